/// Which column of a trace file is which.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "workloads/input/line_reader.hpp"
#include "workloads/trace/trace.hpp"

namespace felbench {

struct csv_layout {
  char separator = ',';
  std::size_t op = 0;
  std::size_t id = 1;
  std::size_t time = 2;
  std::size_t width = 3;         ///< No row has more fields.
  std::uint64_t first_line = 1;  ///< What comes before is the title and the header.
  std::optional<std::size_t> priority = std::nullopt;
};

/// From the header, or else from the first rows. Fails where that would take a guess.
csv_layout find_csv_layout(const line_reader& lines);

/// In any letter case, and by any of its names.
std::optional<operation_kind> operation_named(std::string_view word);

/// Whether `word` is the start of an operation's name.
bool begins_operation(std::string_view word);

}  // namespace felbench
