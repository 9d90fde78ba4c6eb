#include "bench/measure/passes/passes.hpp"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include <algorithm>
#include <ctime>
#include <limits>
#include <string>
#include <utility>
#include <variant>

#include "bench/measure/heap_meter.hpp"
#include "bench/measure/meters/counted.hpp"
#include "bench/measure/meters/cycle_clock.hpp"
#include "bench/measure/meters/pending_count.hpp"
#include "bench/measure/passes/new_subject.hpp"
#include "bench/measure/thresholds.hpp"

namespace felbench {
namespace {

std::string spell(double time) { return absl::StrFormat("%.15g", time); }
std::string spell(std::int64_t time) { return absl::StrCat(time); }
std::string spell(fel::prioritized<double> time) {
  return absl::StrCat(spell(time.time), " priority ", time.priority);
}

/// Does operations `first` to `last` of the trace, one virtual call each.
template <class Time>
void step_through(any_list<Time>& list, const trace<Time>& recorded, std::size_t first,
                  std::size_t last) {
  for (std::size_t n = first; n < last; ++n) {
    const operation<Time>& op = recorded.operations[n];
    if (op.kind == operation_kind::schedule) {
      list.schedule(op.id, op.time);
    } else if (op.kind == operation_kind::cancel) {
      list.cancel(op.id);
    } else if (op.kind == operation_kind::reschedule) {
      list.reschedule(op.id, op.time);
    } else if (const auto got = list.pop(); got.payload != op.id || got.time != op.time) {
      throw wrong_order(absl::StrCat("operation ", n + 1, " popped event ", got.payload, " at ",
                                     spell(got.time), ", not ", op.id, " at ", spell(op.time)));
    }
  }
}

/// Passes each operation on, and notes the comparisons that it took.
template <class Time>
class comparison_tally final : public any_list<Time> {
 public:
  explicit comparison_tally(any_list<Time>& list) : list_(list) {}

  void schedule(event_id id, Time time) override {
    list_.schedule(id, time);
    note(operation_kind::schedule);
  }
  fel::event<event_id, Time> pop() override {
    const auto popped = list_.pop();
    note(operation_kind::pop);
    return popped;
  }
  void cancel(event_id id) override {
    list_.cancel(id);
    note(operation_kind::cancel);
  }
  void reschedule(event_id id, Time time) override {
    list_.reschedule(id, time);
    note(operation_kind::reschedule);
  }

  void restart() {
    totals_ = {};
    comparisons = 0;
  }
  const kind_totals& totals() const { return totals_; }

 private:
  void note(operation_kind kind) {
    totals_.counted[static_cast<std::size_t>(kind)] += std::exchange(comparisons, 0);
    ++totals_.operations[static_cast<std::size_t>(kind)];
  }

  any_list<Time>& list_;
  kind_totals totals_;
};

/// Plays a trace on from where it stands, with a meter on the heap and a clock on each group.
template <class Time>
class watched_play {
 public:
  watched_play(any_list<Time>& list, const trace<Time>& recorded, std::size_t end)
      : list_(list), recorded_(recorded), ticks_(end / threshold::operations_per_group + 1) {}

  void play_to(std::size_t end) {
    while (played_ < end) {
      const std::size_t group = played_ / threshold::operations_per_group;
      const std::size_t last = std::min((group + 1) * threshold::operations_per_group, end);
      const std::uint64_t start = cycle_clock::now();
      step_through(list_, recorded_, std::exchange(played_, last), last);
      const std::uint64_t ticks = cycle_clock::now() - start;
      ticks_[group] = static_cast<std::uint32_t>(std::min<std::uint64_t>(
          ticks_[group] + ticks, std::numeric_limits<std::uint32_t>::max()));
      if (played_ >= recorded_.timed_from) held_ = std::max(held_, heap_.bytes());
      if (played_ > recorded_.timed_from) longest_ = std::max(longest_, ticks);
    }
  }

  /// The seconds that the slowest group of the timed part has taken.
  double longest_pause() const {
    return static_cast<double>(longest_) * cycle_clock::ns_per_tick() * 1e-9;
  }

  /// The fill and the warm-up have been played. Goes from each end to the next for as long as it
  /// `affords(played, next)`, where both are numbers of timed operations.
  check_result play_timed_part(std::span<const std::size_t> earlier_ends, std::size_t end,
                               const auto& affords) && {
    const auto timed = [&](std::size_t to) {
      return static_cast<double>(to - recorded_.timed_from);
    };
    check_result found;
    for (std::size_t n = 0; n <= earlier_ends.size(); ++n) {
      const std::size_t next = n < earlier_ends.size() ? earlier_ends[n] : end;
      if (n > 0 && !affords(timed(played_), timed(next))) break;
      play_to(next);
      found.memory.at(found.ends_reached++) = {static_cast<double>(heap_.peak_bytes()),
                                               static_cast<double>(held_)};
    }
    // Only now, so that a clock in `affords` sees the list's time alone.
    pending_count pending;
    for (std::size_t n = 0; n < found.ends_reached; ++n) {
      const std::size_t first =
          std::exchange(found.end, n < earlier_ends.size() ? earlier_ends[n] : end);
      const auto further = std::span(recorded_.operations).subspan(first, found.end - first);
      const auto events = static_cast<double>(pending.after(further));
      found.memory[n].peak /= events;
      found.memory[n].held /= events;
    }
    ticks_.resize(played_ / threshold::operations_per_group + 1);
    found.group_ticks = std::move(ticks_);
    return found;
  }

 private:
  any_list<Time>& list_;
  const trace<Time>& recorded_;
  std::vector<std::uint32_t> ticks_;
  heap_meter heap_;  // After the ticks, so that they are not counted.
  std::size_t played_ = 0;
  std::int64_t held_ = 0;
  std::uint64_t longest_ = 0;
};

template <class Time>
check_result check(const assignment& job, const trace<Time>& recorded,
                   const time_allowed& allowed) {
  watched_play<Time> play(new_subject(job, recorded), recorded, job.end);
  play.play_to(recorded.timed_from);
  const std::clock_t start = std::clock();
  const auto affords = [&](double played, double next) {
    const double spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    return (spent - play.longest_pause()) * next <= allowed.seconds * played;
  };
  return std::move(play).play_timed_part(allowed.earlier_ends, job.end, affords);
}

template <class Time>
std::optional<comparison_counts> count(const assignment& job, const trace<Time>& recorded,
                                       std::span<const std::size_t> earlier_ends) {
  if (job.which.make<Time>().counting == nullptr) return std::nullopt;
  auto& list = never_destroyed(job.which.make<Time>().counting(recorded.uses_handles));
  list.expect_ids(recorded.id_count);
  comparison_tally<Time> tally(list);
  watched_play<Time> play(tally, recorded, job.end);
  list.reserve(pending_count().after(std::span(recorded.operations).first(job.end)));
  play.play_to(recorded.timed_from);
  tally.restart();
  const auto affords = [&](double played, double next) {
    return threshold::comparisons.affords(tally.totals().all_counted(), played, next);
  };
  const check_result found = std::move(play).play_timed_part(earlier_ends, job.end, affords);
  return comparison_counts{found.ends_reached, tally.totals(), found.last_memory().held};
}

}  // namespace

const any_trace& trace_forms::taken_by(const structure& which) {
  if (which.translate == nullptr) return *original_;
  const auto [place, is_new] = translations_.try_emplace(which.translate);
  std::optional<any_trace>& translation = place->second;
  if (is_new) translation = which.translate(*original_);
  return translation ? *translation : *original_;
}

check_result check_order(const assignment& job, const time_allowed& allowed) {
  return std::visit([&](const auto& recorded) { return check(job, recorded, allowed); },
                    job.operations);
}

std::optional<comparison_counts> count_comparisons(const assignment& job,
                                                   std::span<const std::size_t> earlier_ends) {
  return std::visit([&](const auto& recorded) { return count(job, recorded, earlier_ends); },
                    job.operations);
}

}  // namespace felbench
