#pragma once

#include <span>
#include <string>

#include "bench/results/results.hpp"

namespace felbench {

/// The winner of a contest, its margin over `std_priority_queue`, those too close to call and what
/// would decide, any doubts, and the line that includes the fastest of our structures.
std::string verdict(std::span<const cell> contest);

}  // namespace felbench
