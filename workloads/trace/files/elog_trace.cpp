#include "workloads/trace/files/elog_trace.hpp"

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <string>
#include <utility>

#include "workloads/core/names.hpp"

namespace felbench {
namespace {

/// Takes the next word off the line. One in quotes may hold spaces, and quotes after a backslash.
std::string_view take_elog_word(std::string_view& rest) {
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
  std::size_t length = 0;
  if (rest.starts_with('"')) {
    for (length = 1; length < rest.size() && rest[length] != '"'; ++length) {
      if (rest[length] == '\\') ++length;
    }
  }
  const std::string_view word = rest.substr(0, rest.find_first_of(" \t", length));
  rest.remove_prefix(word.size());
  return word;
}

/// Empty if the entry lacks the key.
std::string_view elog_value(std::string_view pairs, std::string_view key) {
  while (!pairs.empty()) {
    const std::string_view name = take_elog_word(pairs);
    const std::string_view value = take_elog_word(pairs);
    if (name == key) return value;
  }
  return {};
}

std::string_view required_elog_value(std::string_view pairs, std::string_view key) {
  const std::string_view value = elog_value(pairs, key);
  if (value.empty()) throw unfinished_line("the entry has no value for " + in_quotes(key));
  return value;
}

std::int64_t elog_integer(std::string_view pairs, std::string_view key) {
  const std::string_view value = required_elog_value(pairs, key);
  if (const auto number = read_number(value); number && number->whole) return *number->whole;
  throw unfinished_line(in_quotes(key) + " must be an integer, not " + in_quotes(value));
}

/// Moves the decimal point, since multiplying a double would round.
written_number picoseconds(std::string_view seconds) {
  constexpr std::size_t places = 12;
  const std::size_t point = std::min(seconds.find('.'), seconds.size());
  std::string decimals(seconds.substr(std::min(point + 1, seconds.size())));
  decimals.resize(std::max(places, decimals.find_last_not_of('0') + 1), '0');
  if (decimals.size() > places) decimals.insert(places, 1, '.');
  const auto number = read_number(std::string(seconds.substr(0, point)) + decimals);
  if (!number || seconds.find_first_not_of("-.0123456789") != std::string_view::npos ||
      !read_number(seconds)) {
    throw unfinished_line("the time " + in_quotes(seconds) + " is not a decimal number");
  }
  return *number;
}

class elog_entries {
 public:
  explicit elog_entries(trace_builder& builder) : builder_(builder) {}

  void read(std::string_view line) {
    const std::string_view code = take_elog_word(line);
    if (code == "E") {
      process(line);
    } else if (code == "BS") {
      sending_ = required_elog_value(line, "id");
    } else if (code == "ES") {
      end_send(line);
    } else if (code == "CE") {
      builder_.cancel(required_elog_value(line, "id"));
    } else if (code == "DM") {
      const std::string_view id = required_elog_value(line, "id");
      if (builder_.is_pending(id)) builder_.cancel(id);
    }
  }

  std::uint64_t repairs() const { return repairs_; }

 private:
  void end_send(std::string_view pairs) {
    const std::string begun = std::exchange(sending_, {});
    std::string_view id = elog_value(pairs, "id");
    if (id.empty()) id = begun;
    if (id.empty()) throw unfinished_line("a send ends (ES) that did not begin (BS)");
    std::string_view arrival = elog_value(pairs, "t");
    if (arrival.empty()) arrival = required_elog_value(pairs, "at");

    const written_number time = picoseconds(arrival);
    if (has_gaps_ && builder_.is_pending(id)) {
      builder_.reschedule(id, time);
      ++repairs_;
    } else {
      builder_.schedule(id, time);
    }
  }

  void process(std::string_view pairs) {
    const std::int64_t number = elog_integer(pairs, "#");
    const written_number time = picoseconds(required_elog_value(pairs, "t"));
    const bool has_message = elog_integer(pairs, "msg") >= 0;  // Initialisation has none.
    if (number < 0) throw line_fault("the event's number is negative");
    if (number != 0 && number - 1 != last_event_) has_gaps_ = true;
    last_event_ = number;
    if (!has_message) return;

    const std::string_view id = elog_value(pairs, "msg");
    if (has_gaps_ && !catch_up(id, time)) return;
    builder_.pop(id, time);
  }

  /// Makes up for events that were not logged. False if the sending of this message was in one.
  bool catch_up(std::string_view id, const written_number& time) {
    for (; builder_.has_event_before(time); ++repairs_) builder_.pop({}, std::nullopt);
    if (builder_.is_due_at(id, time)) return true;
    if (builder_.is_pending(id)) builder_.cancel(id);
    ++repairs_;
    return false;
  }

  trace_builder& builder_;
  std::string sending_;
  std::int64_t last_event_ = -1;
  bool has_gaps_ = false;  ///< Recording began late, or was limited to some times or modules.
  std::uint64_t repairs_ = 0;
};

}  // namespace

bool is_elog(const std::vector<text_line>& preview) {
  return std::ranges::any_of(preview, [](const text_line& line) {
    std::string_view rest = line.text;
    const std::string_view code = take_elog_word(rest);
    return (code == "SB" && !elog_value(rest, "rid").empty()) ||
           (code == "E" && take_elog_word(rest) == "#");
  });
}

void read_elog_trace(line_reader& lines, trace_builder& builder) {
  elog_entries entries(builder);
  lines.for_each([&](const text_line& line) { entries.read(line.text); });
  if (entries.repairs() == 0) return;
  lines.warn(0, absl::StrCat("the log skips events, so the trace is approximate; sends or arrivals "
                             "without their counterpart: ",
                             entries.repairs()));
}

}  // namespace felbench
