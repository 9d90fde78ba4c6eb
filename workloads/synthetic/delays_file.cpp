#include "workloads/synthetic/delays_file.hpp"

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <iostream>
#include <optional>
#include <set>
#include <span>
#include <stdexcept>
#include <string_view>

#include "workloads/input/fields.hpp"
#include "workloads/input/number_reader.hpp"
#include "workloads/names.hpp"

namespace felbench {
namespace {

// Within these, a clock made of the delays neither overflows nor stalls, however long it runs.
constexpr double shortest_delay = 1e-100;
constexpr double longest_delay = 1e100;
constexpr std::size_t most_delays = 100'000'000;

/// Why this is no delay; null if it is one.
const char* fault_in(const std::optional<written_number>& number) {
  if (!number || std::isnan(number->real)) return "is not a number";
  const double delay = number->real;
  if (delay < 0) return "is negative";
  if (std::isinf(delay)) return "is not finite";
  if (delay > longest_delay) return "is too large: the limit is 1e100";
  if (delay > 0 && delay < shortest_delay) return "is too small: use 0, or 1e-100 and up";
  return nullptr;
}

struct delays_layout {
  char separator = ' ';
  std::uint64_t first_line = 1;
  std::optional<std::size_t> column{};  ///< Without one, every field is a delay.
  std::size_t width = 0;
};

bool starts_with_number(std::string_view line) {
  const field_row row(line.substr(0, line.find_first_of(",;|")), ' ');
  return read_number(row[0]).has_value();
}

std::vector<std::size_t> delay_columns(const field_row& titles) {
  return columns_named(titles, {"delay", "delays", "delayms", "delayus", "delayns", "duration",
                                "interval", "interarrival"});
}

bool heads_lone_column(std::string_view line) {
  const field_row titles(line, ',');
  return titles.size() == 1 && line.find_first_of(";\t|") == std::string_view::npos &&
         !delay_columns(titles).empty();
}

std::optional<delays_layout> layout_of_table(const line_reader& lines, const text_line& header,
                                             const text_line& next) {
  for (const char separator : field_separators) {
    const field_row titles(header.text, separator);
    const field_row row(next.text, separator);
    const auto found = delay_columns(titles);
    if (titles.size() < 2 || found.empty()) continue;
    // A title may hold the word too, but the line under it does not line up with it.
    if (separator == ' ' && row.size() != titles.size()) continue;
    if (!read_number(row[found[0]]) && !starts_with_number(next.text)) continue;
    if (found.size() > 1) lines.fail(header.number, "two columns may hold the delays; keep one");
    return delays_layout{separator, next.number, found[0], titles.size()};
  }
  return std::nullopt;
}

/// One comma between digits is a decimal comma; others separate.
char separator_of_list(std::span<const text_line> rows) {
  char separator = ' ';
  for (const text_line& line : rows) {
    if (line.text.find(';') != std::string_view::npos) return ';';
    const field_row words(line.text, ' ');
    for (std::size_t n = 0; n < words.size(); ++n) {
      if (words[n].find(',') == std::string_view::npos) continue;
      if (words[n].ends_with(',') || !read_number(words[n])) separator = ',';
    }
  }
  return separator;
}

/// Rows that are numbered, or that line up under a header, are a table and not a list.
bool looks_like_table(const text_line* title, std::span<const text_line> rows) {
  return std::ranges::any_of(field_separators, [&](char separator) {
    const field_row first(rows.front().text, separator);
    if (first.size() < 2) return false;
    if (title != nullptr) {
      const std::size_t titles = field_row(title->text, separator).size();
      if (separator != ' ') return titles == first.size();
    }
    const auto start = read_number(first[0]);
    if (!start || !start->whole || rows.size() < 3) return false;
    double expected = start->real;
    return std::ranges::all_of(rows, [&](const text_line& line) {
      const auto number = read_number(field_row(line.text, separator)[0]);
      return number && number->real == expected++;
    });
  });
}

delays_layout find_delays_layout(const line_reader& lines) {
  constexpr std::string_view which_column =
      "cannot tell which column holds the delays; head it 'delay'";
  std::vector<text_line> rows = lines.preview();
  std::erase_if(rows, [](const text_line& line) { return is_comment(line.text); });
  if (rows.empty()) return {};

  std::size_t first = 0;
  for (; first < rows.size() && !starts_with_number(rows[first].text); ++first) {
    if (first + 1 == rows.size()) {
      lines.fail(rows[0].number, "expected a number, or a header with 'delay' over numbers, not " +
                                     in_quotes(rows[0].text.substr(0, 60)));
    }
    if (const auto table = layout_of_table(lines, rows[first], rows[first + 1])) return *table;
    // Whatever is under the header is a delay, and no further title.
    if (heads_lone_column(rows[first].text) && !heads_lone_column(rows[first + 1].text)) {
      return {separator_of_list(std::span(rows).subspan(first + 1)), rows[first + 1].number};
    }
  }
  const auto list = std::span(rows).subspan(first);
  const char separator = separator_of_list(list);
  const auto has_columns = [&](const text_line& line) {
    return field_row(line.text, separator).size() > 1;
  };
  if (looks_like_table(first > 0 ? &rows[first - 1] : nullptr, list) ||
      (separator != ' ' && list.size() > 1 && std::ranges::all_of(list, has_columns))) {
    lines.fail(list.front().number, which_column);
  }
  return {separator, list.front().number};
}

class delay_rows {
 public:
  explicit delay_rows(const line_reader& lines)
      : layout_(find_delays_layout(lines)), marks_(layout_.separator) {}

  void read(const text_line& line) {
    if (line.number < layout_.first_line || is_comment(line.text)) return;
    if (!row_.split(line.text, layout_.separator)) throw unfinished_line("a quote is not closed");
    if (layout_.column) {
      if (row_.size() > layout_.width) throw line_fault("the row has more fields than the header");
      return add(row_[*layout_.column], line.number);
    }
    for (std::size_t n = 0; n < row_.size() && !is_comment(row_[n]); ++n) {
      if (layout_.separator == ' ' && row_.size() > 1 && !is_comment(row_[1]) &&
          row_[n].find(',') != std::string_view::npos) {
        throw line_fault("the delay " + in_quotes(row_[n]) +
                         " is not a number; with decimal commas, write one a line");
      }
      if (!row_[n].empty()) add(row_[n], line.number);
    }
  }

  std::vector<double> finish(const line_reader& lines) && {
    marks_.finish(lines);
    if (delays_.empty()) lines.fail(0, "the file holds no numbers");
    return std::move(delays_);
  }

 private:
  void add(std::string_view word, std::uint64_t line) {
    const std::optional<written_number> number = read_number(word);
    if (const char* fault = fault_in(number)) {
      const std::string cause = absl::StrCat("the delay ", in_quotes(word), " ", fault);
      if (is_unfinished_number(word)) throw unfinished_line(cause);
      throw line_fault(cause);
    }
    if (delays_.size() == most_delays)
      throw line_fault("too many delays: the limit is 100,000,000");
    marks_.note(word, line);
    delays_.push_back(number.value_or(written_number{}).real);
  }

  delays_layout layout_;
  decimal_marks marks_;
  field_row row_;
  std::vector<double> delays_;
};

}  // namespace

std::vector<double> read_delays(line_reader& lines) {
  delay_rows rows(lines);
  lines.for_each([&](const text_line& line) { rows.read(line); });
  return std::move(rows).finish(lines);
}

std::vector<double> read_delays(const std::string& path) {
  // Each recording reads the file afresh, which a pipe cannot bear.
  std::error_code error;
  if (path == "-" || !std::filesystem::is_regular_file(path, error)) {
    throw std::runtime_error(absl::StrCat("cannot read delays from ", in_quotes(path), ": ",
                                          error ? error.message() : "it is not a regular file"));
  }
  line_reader lines(path);
  std::vector<double> delays = read_delays(lines);
  static std::set<std::string> said;
  for (const std::string& warning : lines.warnings()) {
    if (said.insert(warning).second) std::cerr << "warning: " << warning << '\n';
  }
  return delays;
}

}  // namespace felbench
