#include "workloads/trace/files/csv_trace.hpp"

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "workloads/core/names.hpp"
#include "workloads/input/fields.hpp"
#include "workloads/trace/files/csv_layout.hpp"

namespace felbench {
namespace {

class csv_rows {
 public:
  csv_rows(const line_reader& lines, trace_builder& builder)
      : layout_(find_csv_layout(lines)), marks_(layout_.separator), builder_(builder) {
    if (layout_.priority) builder_.use_priorities();
  }

  void read(const text_line& line) {
    if (line.number < layout_.first_line) return;
    const bool closed = row_.split(line.text, layout_.separator);
    const std::optional<operation_kind> kind = operation_named(row_[layout_.op]);
    // In the first column, "#1" may be an id.
    if ((!kind || layout_.id != 0) && is_comment(line.text)) return;
    if (!closed) throw unfinished_line("a quote is not closed");
    if (!kind) return pass_header_or_refuse();
    if (row_.size() > layout_.width && !is_comment(row_[layout_.width])) {
      throw line_fault(absl::StrCat("the row has ", row_.size(), " fields, not ", layout_.width,
                                    "; quote any that holds the separator"));
    }
    perform(*kind, line.number);
  }

  void finish(const line_reader& lines) const { marks_.finish(lines); }

 private:
  /// A program that appends to its file writes the header each time.
  void pass_header_or_refuse() const {
    if (columns_named(row_, {"op", "operation"}) == std::vector{layout_.op} &&
        columns_named(row_, {"id"}) == std::vector{layout_.id}) {
      return;
    }
    const std::string_view word = row_[layout_.op];
    const std::string cause =
        "unknown operation " + in_quotes(word) + "; expected schedule, pop, cancel or reschedule";
    if (row_.size() <= layout_.op + 1 && begins_operation(word)) throw unfinished_line(cause);
    throw line_fault(cause);
  }

  void perform(operation_kind kind, std::uint64_t line) {
    const std::string_view id = row_[layout_.id];
    if (kind == operation_kind::pop) return builder_.pop(id, time(line));
    if (id.empty()) throw unfinished_line(in_quotes(row_[layout_.op]) + " needs an id");
    if (kind == operation_kind::cancel) return builder_.cancel(id);

    const std::optional<written_number> when = time(line);
    if (!when) throw unfinished_line(in_quotes(row_[layout_.op]) + " needs a time");
    if (kind == operation_kind::reschedule) return builder_.reschedule(id, *when, priority());
    if (layout_.id + 1 == row_.size() && builder_.is_pending(id)) {
      throw unfinished_line("the id " + in_quotes(id) + " is scheduled while it is still pending");
    }
    builder_.schedule(id, *when, priority());
  }

  int priority() const {
    if (!layout_.priority) return 0;
    const std::string_view text = row_[*layout_.priority];
    if (text.empty()) throw unfinished_line(in_quotes(row_[layout_.op]) + " needs a priority");
    const std::optional<written_number> number = read_number(text);
    // "2.0" will do: a data frame writes a column with gaps that way.
    if (number && number->real == std::clamp(std::trunc(number->real), -0x1p31, 0x1p31 - 1)) {
      return static_cast<int>(number->real);
    }
    const std::string cause = "the priority " + in_quotes(text) + " is not a 32-bit integer";
    if (is_unfinished_number(text)) throw unfinished_line(cause);
    throw line_fault(cause);
  }

  std::optional<written_number> time(std::uint64_t line) {
    const std::string_view text = row_[layout_.time];
    if (text.empty()) return std::nullopt;
    const std::optional<written_number> number = read_number(text);
    if (!number) {
      const std::string cause =
          "the time " + in_quotes(text) + " is not a number that a double holds";
      if (is_unfinished_number(text)) throw unfinished_line(cause);
      throw line_fault(cause);
    }
    if (std::isnan(number->real)) throw line_fault("the time is NaN, which has no order");
    if (!number->whole) marks_.note(text, line);
    return number;
  }

  csv_layout layout_;
  decimal_marks marks_;
  trace_builder& builder_;
  field_row row_;
};

}  // namespace

void read_csv_trace(line_reader& lines, trace_builder& builder) {
  csv_rows rows(lines, builder);
  builder.expect(lines.likely_lines());
  lines.for_each([&](const text_line& line) { rows.read(line); });
  rows.finish(lines);
}

}  // namespace felbench
