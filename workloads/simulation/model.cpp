#include "workloads/simulation/model.hpp"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include <utility>

#include "workloads/core/usage_error.hpp"

namespace felbench {

void limit_events(const char* model, double events, const char* cure) {
  if (events <= most_live_events) return;
  throw usage_error(absl::StrCat(model, " would take about ", events, " events, and the limit is ",
                                 most_live_events, "; ", cure));
}

void limit_waiting(const char* model, double jobs, const char* cure) {
  if (jobs <= most_live_pending) return;
  throw usage_error(absl::StrCat(model, " would have about ", jobs,
                                 " jobs waiting at once, and the limit is ", most_live_pending,
                                 "; ", cure));
}

void limit_clock(const char* model, double end, double duration, const char* cure) {
  // Doubles there are under a quarter of the duration apart, and the errors of rounding cancel out.
  if (end <= 1e15 * duration) return;
  throw usage_error(absl::StrCat(model, " would run its clock to about ", end, ", where a time of ",
                                 duration, " is lost in rounding; ", cure));
}

parameter stop_parameter(const char* default_value, const char* meaning) {
  parameter stop{"stop", default_value, meaning, parameter_kind::number, 1e-9, 1e10};
  stop.live_only = "the size sets the length of the run";
  return stop;
}

parameter time_parameter(const char* name, const char* default_value, const char* meaning) {
  return {name, default_value, meaning, parameter_kind::number, 1e-9, 1e9};
}

parameter choice_parameter(const char* name, const char* meaning,
                           std::vector<std::string> choices) {
  parameter choice{name, choices.front(), absl::StrCat(meaning, ": ", absl::StrJoin(choices, ", ")),
                   parameter_kind::choice};
  choice.choices = std::move(choices);
  return choice;
}

parameter script_parameter() {
  parameter script =
      choice_parameter("script", "fixed draws, for the hand-worked table", {"none", "textbook"});
  script.live_only = "every time is drawn at random";
  return script;
}

}  // namespace felbench
