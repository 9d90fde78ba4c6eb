/// Plays a trace by one virtual call an operation, for the passes that look at each by itself.
#pragma once

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include <cstddef>
#include <cstdint>
#include <string>

#include "bench/measure/isolate.hpp"
#include "bench/measure/structure.hpp"

namespace felbench {

inline std::string spell_time(double time) { return absl::StrFormat("%.15g", time); }
inline std::string spell_time(std::int64_t time) { return absl::StrCat(time); }
inline std::string spell_time(fel::prioritized<double> time) {
  return absl::StrCat(spell_time(time.time), " priority ", time.priority);
}

template <class Time>
[[noreturn, gnu::cold]] void report_wrong_pop(std::size_t n, const operation<Time>& wanted,
                                              fel::event<event_id, Time> got) {
  throw wrong_order(absl::StrCat("operation ", n + 1, " popped event ", got.payload, " at ",
                                 spell_time(got.time), ", not ", wanted.id, " at ",
                                 spell_time(wanted.time)));
}

/// Does operations `first` to `last`, each as `around(n, action)`. The action is the list's own
/// work: the branch on the kind of operation, the check of a pop and its entity lie outside it.
template <class Time, class Around>
void step_through(metered_list<Time>& list, const trace<Time>& recorded, std::size_t first,
                  std::size_t last, Around around) {
  for (std::size_t n = first; n < last; ++n) {
    const operation<Time> op = recorded.operations[n];
    if (op.kind == operation_kind::schedule) {
      around(n, [&] { list.schedule(op.id, op.time); });
    } else if (op.kind == operation_kind::cancel) {
      around(n, [&] { list.cancel(op.id); });
    } else if (op.kind == operation_kind::reschedule) {
      around(n, [&] { list.reschedule(op.id, op.time); });
    } else {
      fel::event<event_id, Time> got{};
      around(n, [&] { got = list.pop(); });
      if (got.payload != op.id || got.time != op.time) report_wrong_pop(n, op, got);
      if (list.entities.in_use()) list.entities.visit(op.id);
    }
  }
}

}  // namespace felbench
