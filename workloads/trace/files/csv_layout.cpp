#include "workloads/trace/files/csv_layout.hpp"

#include <absl/strings/match.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "workloads/core/names.hpp"
#include "workloads/input/fields.hpp"
#include "workloads/input/number_reader.hpp"

namespace felbench {
namespace {

constexpr std::array<std::pair<absl::string_view, operation_kind>, 9> operation_words{{
    {"schedule", operation_kind::schedule},
    {"pop", operation_kind::pop},
    {"cancel", operation_kind::cancel},
    {"reschedule", operation_kind::reschedule},
    {"push", operation_kind::schedule},
    {"insert", operation_kind::schedule},
    {"enqueue", operation_kind::schedule},
    {"dequeue", operation_kind::pop},
    {"remove", operation_kind::cancel},
}};

std::optional<csv_layout> layout_of_header(const line_reader& lines, const text_line& line) {
  for (const char separator : field_separators) {
    const field_row row(line.text, separator);
    const std::array found{
        columns_named(row, {"op", "operation", "action", "kind", "type"}),
        columns_named(row, {"id", "eventid", "event", "uid", "label", "name", "handle"}),
        columns_named(row, {"time", "timestamp", "t", "ts", "when", "eventtime", "simtime", "times",
                            "timems", "timeus", "timens"})};
    if (std::ranges::any_of(found, [](const auto& columns) { return columns.empty(); })) continue;
    for (const std::vector<std::size_t>& columns : found) {
      if (columns.size() == 1 || is_comment(line.text)) continue;
      lines.fail(line.number, "the columns " + in_quotes(row[columns[0]]) + " and " +
                                  in_quotes(row[columns[1]]) +
                                  " may mean the same; name one each op, id and time");
    }
    csv_layout layout{separator,   found[0][0], found[1][0],
                      found[2][0], row.size(),  line.number + 1};
    // Not plain "priority": in some simulators the higher goes first.
    for (const std::size_t column : columns_named(row, {"felpriority"})) {
      if (layout.priority) lines.fail(line.number, "two columns are named fel_priority");
      layout.priority = column;
    }
    return layout;
  }
  return std::nullopt;
}

bool holds_operation(const text_line& line, const csv_layout& layout) {
  return operation_named(field_row(line.text, layout.separator)[layout.op]).has_value();
}

/// A header in a comment, as NumPy writes it, counts only if the rows bear it out.
std::optional<csv_layout> layout_from_header(const line_reader& lines) {
  const std::vector<text_line>& preview = lines.preview();
  std::optional<csv_layout> commented;
  for (auto line = preview.begin(); line != preview.end(); ++line) {
    auto layout = layout_of_header(lines, *line);
    if (!layout) continue;
    const auto is_row = [&](const text_line& other) { return holds_operation(other, *layout); };
    if (const auto row = std::find_if(preview.begin(), line, is_row); row != line) {
      if (layout->separator != ' ') layout->first_line = row->number;
    }
    if (!is_comment(line->text)) return layout;
    const auto next = std::find_if(line, preview.end(),
                                   [](const text_line& other) { return !is_comment(other.text); });
    if (next != preview.end() && is_row(*next)) commented = layout;
  }
  return commented;
}

/// The separator and the column of operations that fit the most rows.
std::optional<csv_layout> place_of_operations(const std::vector<text_line>& preview) {
  constexpr std::size_t columns_tried = 8;
  std::optional<csv_layout> best;
  std::size_t most = 0;
  for (const char separator : field_separators) {
    std::array<std::size_t, columns_tried> fits{};
    for (const text_line& line : preview) {
      if (is_comment(line.text)) continue;
      const field_row row(line.text, separator);
      for (std::size_t n = 0; n < columns_tried; ++n) {
        if (operation_named(row[n])) fits[n] += std::min<std::size_t>(row.size(), 3);
      }
    }
    if (const auto top = std::ranges::max_element(fits); *top > most) {
      most = *top;
      best = csv_layout{separator, static_cast<std::size_t>(top - fits.begin())};
    }
  }
  return best;
}

/// In rising order of likeness to times.
enum class column_content : std::uint8_t { text, integers, fractions };

column_content content_of(const std::vector<text_line>& preview, const csv_layout& layout,
                          std::size_t column) {
  int numbers_less_text = 0;
  bool fractions = false;
  for (const text_line& line : preview) {
    const field_row row(line.text, layout.separator);
    if (operation_named(row[layout.op]) != operation_kind::schedule) continue;
    const auto number = read_number(row[column]);
    numbers_less_text += number ? 1 : -1;
    fractions = fractions || (number && row[column].find_first_of(".,") != std::string_view::npos);
  }
  if (numbers_less_text < 0) return column_content::text;
  return fractions ? column_content::fractions : column_content::integers;
}

void infer_columns(const line_reader& lines, csv_layout& layout) {
  const std::vector<text_line>& preview = lines.preview();
  layout.id = layout.op == 0 ? 1 : 0;
  layout.time = layout.op == 2 ? 1 : 2;
  const column_content ids = content_of(preview, layout, layout.id);
  const column_content times = content_of(preview, layout, layout.time);
  if (ids > times) std::swap(layout.id, layout.time);

  // A row with a misspelt operation must not pass for a title.
  layout.first_line = 0;
  for (const text_line& line : preview) {
    if (is_comment(line.text)) continue;
    const field_row row(line.text, layout.separator);
    const bool named = operation_named(row[layout.op]).has_value();
    if (named) layout.width = std::max(layout.width, row.size());
    if (layout.first_line == 0 && (named || read_number(row[layout.time]))) {
      layout.first_line = line.number;
    }
  }

  // A further number may be the real time, or the decimals of a time with a comma.
  bool in_doubt = layout.op != 0 && (ids == times || layout.width > 3);
  for (std::size_t extra = 3; extra < std::min<std::size_t>(layout.width, 16); ++extra) {
    in_doubt = in_doubt || content_of(preview, layout, extra) >=
                               std::max({ids, times, column_content::integers});
  }
  if (in_doubt) {
    lines.fail(layout.first_line,
               "cannot tell which column is the time; add a header that names op, id and time");
  }
}

}  // namespace

csv_layout find_csv_layout(const line_reader& lines) {
  if (const auto layout = layout_from_header(lines)) return *layout;
  if (auto layout = place_of_operations(lines.preview())) {
    infer_columns(lines, *layout);
    return *layout;
  }
  for (const text_line& line : lines.preview()) {
    if (is_comment(line.text)) continue;
    lines.fail(line.number, "expected the header op,id,time or a known operation, not " +
                                in_quotes(line.text.substr(0, 60)));
  }
  return {};
}

std::optional<operation_kind> operation_named(std::string_view word) {
  const absl::string_view text(word.data(), word.size());
  for (const auto& [name, kind] : operation_words) {
    if (name.size() == text.size() && (name == text || absl::EqualsIgnoreCase(name, text))) {
      return kind;
    }
  }
  return std::nullopt;
}

bool begins_operation(std::string_view word) {
  return std::ranges::any_of(operation_words, [&](const auto& entry) {
    return absl::StartsWithIgnoreCase(entry.first, {word.data(), word.size()});
  });
}

}  // namespace felbench
