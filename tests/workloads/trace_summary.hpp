/// Plays a trace on the reference list, to check it and to see what it does.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "workloads/catalogue/catalogue.hpp"
#include "workloads/trace/reference_list.hpp"

namespace felbench {

inline trace<double> record_plain(const std::string& workload, std::uint64_t size,
                                  const settings& values = {}) {
  return std::get<trace<double>>(record({workload, size, 1, values}));
}

/// Of the timed operations.
struct trace_summary {
  std::array<double, operation_kinds> counts{};
  double mean_pending = 0;
  std::size_t min_pending = SIZE_MAX;
  std::size_t max_pending = 0;

  double count(operation_kind kind) const { return counts[static_cast<std::size_t>(kind)]; }
  double removals() const {
    return count(operation_kind::pop) + count(operation_kind::cancel) +
           count(operation_kind::reschedule);
  }
  double share_of_removals(operation_kind kind) const { return count(kind) / removals(); }
};

inline void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(std::string("broken trace: ") + what);
}

template <class Time>
void apply_checked(const operation<Time>& op, reference_list<Time>& list,
                   std::vector<bool>& pending) {
  require(op.id < pending.size(), "an id beyond id_count");
  require(pending[op.id] == (op.kind != operation_kind::schedule), "an id in the wrong state");
  pending[op.id] = op.kind == operation_kind::schedule || op.kind == operation_kind::reschedule;
  switch (op.kind) {
    case operation_kind::schedule:
      return list.schedule(op.id, op.time);
    case operation_kind::cancel:
      return list.cancel(op.id);
    case operation_kind::reschedule:
      return list.reschedule(op.id, op.time);
    case operation_kind::pop:
      const auto [time, id] = list.pop();
      return require(id == op.id && time == op.time, "a pop of another than the imminent event");
  }
}

/// Throws if the trace breaks the contract of `any_list` or misdescribes itself.
template <class Time>
trace_summary summarize(const trace<Time>& recorded) {
  reference_list<Time> list;
  std::vector<bool> pending(recorded.id_count);
  trace_summary summary;
  std::size_t peak = 0;
  bool uses_handles = false;
  for (std::size_t i = 0; i < recorded.operations.size(); ++i) {
    const operation<Time>& op = recorded.operations[i];
    apply_checked(op, list, pending);
    peak = std::max(peak, list.size());
    uses_handles |= op.kind == operation_kind::cancel || op.kind == operation_kind::reschedule;
    if (i < recorded.timed_from) continue;
    ++summary.counts[static_cast<std::size_t>(op.kind)];
    summary.mean_pending += static_cast<double>(list.size());
    summary.min_pending = std::min(summary.min_pending, list.size());
    summary.max_pending = std::max(summary.max_pending, list.size());
  }
  summary.mean_pending /= static_cast<double>(recorded.timed().size());
  require(peak == recorded.max_pending, "a wrong max_pending");
  require(uses_handles == recorded.uses_handles, "a wrong uses_handles");
  return summary;
}

inline trace_summary summarize(const any_trace& recorded) {
  return std::visit([](const auto& typed) { return summarize(typed); }, recorded);
}

inline trace_summary summarize(const std::string& workload, std::uint64_t size,
                               const settings& values = {}) {
  return summarize(record({workload, size, 1, values}));
}

}  // namespace felbench
