#pragma once

#include <cstdint>
#include <vector>

#include "workloads/trace/trace.hpp"

namespace felbench {

/// Traces made to catch a list out, one for each type of time: every operation, at sizes from
/// nothing to a few thousand, with ties, rewinds, sorted runs, jumps in scale and extreme times.
std::vector<any_trace> random_traces(std::uint64_t seed);

}  // namespace felbench
