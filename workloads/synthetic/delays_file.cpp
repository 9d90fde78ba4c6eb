#include "workloads/synthetic/delays_file.hpp"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include <cerrno>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "workloads/names.hpp"

namespace felbench {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

// Within these, a clock made of the delays neither overflows nor stalls, however long it runs.
constexpr double shortest_delay = 1e-100;
constexpr double longest_delay = 1e100;

/// Why this is no delay; null if it is one.
const char* fault_in(std::optional<double> delay) {
  if (!delay || std::isnan(*delay)) return "is not a number";
  if (*delay < 0) return "is negative";
  if (std::isinf(*delay)) return "is not finite";
  if (*delay > longest_delay) return "is too large: the limit is 1e100";
  if (*delay > 0 && *delay < shortest_delay) return "is too small: use 0, or 1e-100 and up";
  return nullptr;
}

std::runtime_error unreadable(const std::string& path, const char* cause) {
  return std::runtime_error(absl::StrCat("cannot read delays from ", in_quotes(path), ": ", cause));
}

}  // namespace

std::vector<double> read_delays(const std::string& path) {
  // Each recording reads the file afresh, which a pipe cannot bear.
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) {
    throw unreadable(path, error ? error.message().c_str() : "it is not a regular file");
  }
  std::ifstream file(path);
  if (!file) throw unreadable(path, std::strerror(errno));

  std::vector<double> delays;
  std::string line;
  for (std::size_t number = 1; std::getline(file, line); ++number) {
    if (number == 1 && line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    for (const auto piece : absl::StrSplit(line, absl::ByAnyChar(" \t\r\v\f"), absl::SkipEmpty())) {
      const std::string_view word(piece.data(), piece.size());
      const std::optional<double> delay = parse_number(word);
      if (const char* fault = fault_in(delay)) {
        throw std::runtime_error(
            absl::StrCat(path, ":", number, ": the delay ", in_quotes(word), " ", fault));
      }
      delays.push_back(delay.value_or(0));
    }
  }
  if (file.bad()) throw unreadable(path, std::strerror(errno));
  if (delays.empty()) throw unreadable(path, "it holds no numbers");
  return delays;
}

}  // namespace felbench
