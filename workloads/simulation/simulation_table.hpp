#pragma once

#include <cstddef>
#include <vector>

#include "workloads/simulation/kernel.hpp"
#include "workloads/statistics/report.hpp"

namespace felbench {

/// Runs a model event by event, for at most `most_rows`, and notes how things stand after each. The
/// first row is the start, unless an event occurs at time 0. Throws `usage_error` if the event list
/// is too long to show.
std::vector<snapshot> simulation_table(simulation& running, std::size_t most_rows);

}  // namespace felbench
