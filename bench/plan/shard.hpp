/// One of the parts of a run that is split between machines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "workloads/catalogue/catalogue.hpp"

namespace felbench {

struct shard {
  std::uint64_t number = 1;
  std::uint64_t count = 1;
};

/// Reads "I/N". Throws `usage_error` unless 1 <= I <= N.
shard parse_shard(const std::string& text);

/// Which of all the contests are this shard's.
///
/// Whole contests go to a shard, so that the structures being compared share a host. The largest
/// are dealt first, each to the shard that has least so far. Only the workloads and sizes decide,
/// since hosts may differ in which peers they have.
std::set<std::size_t> share_of(const std::vector<trace_request>& all, shard part);

}  // namespace felbench
