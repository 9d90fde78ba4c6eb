/// A trace: the operations that a workload performed on its event list, in order.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <variant>

#include "fel/detail/memory.hpp"
#include "fel/time.hpp"
#include "workloads/core/any_list.hpp"

namespace felbench {

enum class operation_kind : std::uint8_t { schedule, pop, cancel, reschedule };
inline constexpr std::size_t operation_kinds = 4;

/// A pop holds the id and time that it must return. A cancel's time means nothing.
template <class Time>
struct operation {
  Time time;
  event_id id;
  operation_kind kind;
};

/// The operations keep to the contract of `any_list`.
template <class Time>
struct trace {
  using time_type = Time;

  /// On huge pages, since each pass is a child process, which pays for every page that it inherits.
  fel::detail::vector<operation<Time>> operations;
  std::size_t timed_from = 0;   ///< Operations before this one fill the list and warm it up.
  std::size_t id_count = 0;     ///< Every id is below this.
  std::size_t max_pending = 0;  ///< The most events that were pending at once.
  bool uses_handles = false;    ///< Whether any operation is a cancel or a reschedule.

  /// A workload's trace is in steady state, so a part of it can stand for the whole: any multiple
  /// of this many timed operations. 0 for any other trace.
  std::size_t steady_part = 0;
  /// How many operations at the end are there only to complete a list's longest cycle.
  std::size_t extension = 0;

  std::span<const operation<Time>> warm_up() const {
    return std::span(operations).first(timed_from);
  }
  std::span<const operation<Time>> timed() const {
    return std::span(operations).subspan(timed_from);
  }
};

using any_trace = std::variant<trace<double>, trace<std::int64_t>, trace<fel::prioritized<double>>>;

/// Exact before it is rounded, however large the integers.
inline double ticks_between(std::int64_t from, std::int64_t to) {
  const auto gap = static_cast<std::uint64_t>(to) - static_cast<std::uint64_t>(from);
  return to >= from ? static_cast<double>(gap) : -static_cast<double>(-gap);
}

inline const char* time_type_name(const any_trace& operations) {
  return std::array{"double", "int64", "prioritized"}[operations.index()];
}

inline std::size_t length_of(const any_trace& operations) {
  return std::visit([](const auto& one) { return one.operations.size(); }, operations);
}

inline std::size_t most_pending_in(const any_trace& operations) {
  return std::visit([](const auto& one) { return one.max_pending; }, operations);
}

}  // namespace felbench
