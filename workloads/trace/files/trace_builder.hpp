#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>

#include "workloads/input/number_reader.hpp"
#include "workloads/trace/files/label_table.hpp"
#include "workloads/trace/files/trace_file.hpp"
#include "workloads/trace/growing_trace.hpp"

namespace felbench {

/// Turns the operations that a file names into a trace that keeps the contract of `any_list`, in
/// one pass. Times are integers until one is not. A line that throws `line_fault` adds nothing.
class trace_builder {
 public:
  /// A guess, which spares copying the trace as it grows.
  void expect(std::uint64_t operations);

  /// Before any operation: makes the times prioritized doubles. Without it, priorities are ignored.
  void use_priorities() { growing_.emplace<2>(); }

  void schedule(std::string_view label, const written_number& time, int priority = 0);
  /// The label may be empty.
  void pop(std::string_view label, const std::optional<written_number>& time);
  void cancel(std::string_view label);
  void reschedule(std::string_view label, const written_number& time, int priority = 0);

  bool is_pending(std::string_view label) const;
  bool is_due_at(std::string_view label, const written_number& time);
  bool has_event_before(const written_number& time);

  /// Whether a time that was written as an integer has lost digits.
  bool rounded_integers() const { return saw_long_integer_ && growing_.index() != 0; }
  loaded_trace finish() &&;

 private:
  template <class Act>
  auto with_time(const written_number& time, int priority, Act act);
  template <class Time>
  void pop_from(growing_trace<Time>& growing, std::string_view label, const Time* time);
  void switch_to_doubles();

  std::variant<growing_trace<std::int64_t>, growing_trace<double>,
               growing_trace<fel::prioritized<double>>>
      growing_;
  label_table labels_;
  loaded_trace result_;
  bool saw_long_integer_ = false;
};

}  // namespace felbench
