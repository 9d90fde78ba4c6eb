#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "workloads/any_list.hpp"
#include "workloads/parameters.hpp"
#include "workloads/statistics/report.hpp"
#include "workloads/workload.hpp"

namespace felbench {

// A live run beyond these would exhaust the memory or take days, so it is surely a slip.
inline constexpr double most_live_pending = 1e8;
inline constexpr double most_live_events = 1e12;

/// A simulation model, which runs live or as a benchmark. Each function throws `usage_error` for
/// values that make no sense together, before it does any work.
struct model_entry {
  description about;

  /// Runs from the model's usual start to its end.
  std::vector<statistic> (*simulate)(const arguments&, std::uint64_t seed, any_list<double>&);

  /// Checks that there is a benchmark with about `size` events pending. Null if there always is.
  void (*check_benchmark)(const arguments&, std::uint64_t size);

  /// Scales the model to about `size` pending events and starts it in steady state.
  std::unique_ptr<workload> (*start_benchmark)(const arguments&, std::uint64_t size,
                                               std::uint64_t seed, any_list<double>&);
};

}  // namespace felbench
