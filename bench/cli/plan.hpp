#pragma once

#include <vector>

#include "bench/cli/commands.hpp"
#include "workloads/catalogue.hpp"

namespace felbench {

struct planned_contest {
  trace_request request;
  structure_table entrants;
};

/// The contests of a run, each workload's in order of size. Throws `usage_error` for whatever could
/// not be measured, so that no run fails halfway for a cause that was plain at its start.
std::vector<planned_contest> plan_run(const structure_table& table, const run_options& options);

/// Throws `usage_error` if the trace, and a list of its size, would not fit in memory.
void require_memory(const trace_request& request);

}  // namespace felbench
