#pragma once

#include <cstdint>
#include <vector>

#include "workloads/simulation/kernel.hpp"
#include "workloads/statistics/report.hpp"

namespace felbench {

/// Runs a model from its start to its end, and estimates its steady state. The means leave out the
/// first `warmup` observations and the final draining. What lies between is cut into equal batches,
/// of jobs or of time, which give intervals if there are two or more. Counts cover the whole run.
///
/// Throws `usage_error` if the run is too short for that.
std::vector<statistic> batch_means(simulation& running, std::uint64_t warmup,
                                   std::uint64_t batches);

}  // namespace felbench
