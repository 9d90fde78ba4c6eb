#pragma once

#include <string>
#include <vector>

namespace felbench {

/// Reads one or more non-negative numbers, separated by whitespace. Throws `std::runtime_error`
/// with the file, the line and the cause.
std::vector<double> read_delays(const std::string& path);

}  // namespace felbench
