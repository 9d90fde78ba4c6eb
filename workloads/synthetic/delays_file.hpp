#pragma once

#include <string>
#include <vector>

#include "workloads/input/line_reader.hpp"

namespace felbench {

/// Reads one or more non-negative numbers: a plain list, or the column of a table that is headed
/// "delay". Throws `std::runtime_error` with the file, the line and the cause.
std::vector<double> read_delays(line_reader& lines);

/// The same from a regular file. Warnings go to standard error, each once.
std::vector<double> read_delays(const std::string& path);

}  // namespace felbench
