#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>

#include "workloads/id_pool.hpp"
#include "workloads/input/number_reader.hpp"
#include "workloads/trace/label_table.hpp"
#include "workloads/trace/reference_list.hpp"
#include "workloads/trace/trace_file.hpp"

namespace felbench {

/// A trace so far, and the list that it leaves.
template <class Time>
class growing_trace {
 public:
  void reserve(std::size_t operations) { trace_.operations.reserve(operations); }
  event_id schedule(Time time);
  event_id pop();
  void cancel(event_id id);
  void reschedule(event_id id, Time time);

  const reference_list<Time>& list() const { return list_; }
  trace<Time> take() { return std::move(trace_); }

 private:
  void append(const operation<Time>& op);

  trace<Time> trace_;
  reference_list<Time> list_;
  id_pool ids_;
};

/// Turns the operations that a file names into a trace that keeps the contract of `any_list`, in
/// one pass. Times are integers until one is not. What cannot be done throws `line_fault`, and adds
/// nothing.
class trace_builder {
 public:
  /// A guess, which spares copying the trace as it grows.
  void expect(std::uint64_t operations);

  void schedule(std::string_view label, const written_number& time);
  /// The label may be empty.
  void pop(std::string_view label, const std::optional<written_number>& time);
  void cancel(std::string_view label);
  void reschedule(std::string_view label, const written_number& time);

  bool is_pending(std::string_view label) const;
  bool is_due_at(std::string_view label, const written_number& time);
  bool has_event_before(const written_number& time);

  /// Whether a time that was written as an integer has lost digits.
  bool rounded_integers() const { return saw_long_integer_ && growing_.index() == 1; }
  loaded_trace finish() &&;

 private:
  template <class Act>
  auto with_time(const written_number& time, Act act);
  template <class Time>
  void pop_from(growing_trace<Time>& growing, std::string_view label, const Time* time);
  void switch_to_doubles();

  std::variant<growing_trace<std::int64_t>, growing_trace<double>> growing_;
  label_table labels_;
  loaded_trace result_;
  bool saw_long_integer_ = false;
};

}  // namespace felbench
