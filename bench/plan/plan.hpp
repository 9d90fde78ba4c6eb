#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/plan/measuring_request.hpp"
#include "bench/plan/shard.hpp"
#include "workloads/catalogue/catalogue.hpp"

namespace felbench {

struct run_request : measuring_request {
  std::string preset;
  std::vector<std::string> workloads;
  std::vector<std::uint64_t> sizes;
  settings values;
  std::uint64_t seed = 0;
  shard part;
  bool resume = false;
};

struct planned_contest {
  trace_request request;
  structure_table entrants;
};

/// Roughly in proportion to the time that it takes.
double work_of(const planned_contest& contest);

struct run_plan {
  std::vector<planned_contest> contests;  ///< each workload's in order of size
  contest_rules rules;
};

/// Throws `usage_error` for whatever could not be measured, so that no run fails halfway for a
/// cause that was plain at its start.
run_plan plan_run(const structure_table& table, const run_request& asked);

/// Throws `usage_error` if the trace, and a list of its size, would not fit in memory.
void require_memory(const trace_request& request);

}  // namespace felbench
