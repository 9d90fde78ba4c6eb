/// What is under every model and every world view: the clock, the pending events, and stopping.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "workloads/core/any_list.hpp"
#include "workloads/core/id_pool.hpp"
#include "workloads/core/workload.hpp"
#include "workloads/statistics/reading.hpp"
#include "workloads/statistics/report.hpp"

namespace felbench {

inline constexpr double endless_time = std::numeric_limits<double>::infinity();
inline constexpr std::uint64_t endless_count = std::numeric_limits<std::uint64_t>::max();

/// Whichever comes first. Counts are from the start of the run.
struct stop_rule {
  double time = endless_time;  ///< Events at this very time still occur.
  std::uint64_t observations = endless_count;
  std::uint64_t events = endless_count;
};

/// A model under way, on any list. It ends when it stops itself or its list is empty.
class simulation : public workload, private event_state {
 public:
  simulation(const simulation&) = delete;
  simulation& operator=(const simulation&) = delete;

  /// For benchmarks, which never end.
  void step() final { take(list_.pop()); }

  /// Runs to the end, or pauses at `until`. Throws if the list pops an event that is not pending.
  void run(const stop_rule& until = {});

  bool finished() const { return stopped_ || ids_.in_use() == 0; }
  double now() const { return now_; }
  std::uint64_t occurred() const { return occurred_; }
  std::uint64_t observed() const { return observed_; }
  std::uint64_t digest() const { return digest_; }
  std::size_t pending() const { return ids_.in_use(); }
  std::size_t most_pending() const { return notices_.size(); }

  /// The time or the observations that the model was asked for. Draining comes after it.
  const stop_rule& length() const { return length_; }

  /// The pending events and their times, in order.
  named_values event_list() const;

  /// The same statistics, in the same order, at any moment.
  virtual readings read() const = 0;
  virtual named_values state() const = 0;

 protected:
  simulation(any_list<double>& list, const stop_rule& length) : list_(list), length_(length) {}

  event_id enter(double time) {
    const event_id id = ids_.acquire();
    if (id == notices_.size()) {
      notices_.emplace_back();
      list_.look_ahead_for(*this, notices_.size());
    }
    notices_[id] = {time, ++scheduled_};
    list_.schedule(id, time);
    return id;
  }

  void cancel(event_id id) {
    list_.cancel(id);
    forget(id);
  }

  void postpone(event_id id, double delay) {
    notices_[id] = {notices_[id].time + delay, ++scheduled_};
    list_.reschedule(id, notices_[id].time);
  }

  void prefetch_notice(event_id id) const noexcept { fel::prefetch(&notices_[id]); }

  /// Counts one of the things, usually jobs, in which a warm-up is measured.
  void observe() { ++observed_; }
  void stop() { stopped_ = true; }
  void stop_at(double time) { stop_time_ = time; }

 private:
  using popped = fel::event<event_id, double>;

  struct notice {
    double time;
    std::uint64_t number;  ///< In the order scheduled; 0 once the event is gone.
  };

  virtual void dispatch(event_id id) = 0;
  virtual std::string label_of(event_id id) const = 0;

  void take(popped next);
  void forget(event_id id) {
    notices_[id].number = 0;
    ids_.release(id);
  }

  any_list<double>& list_;
  stop_rule length_;
  id_pool ids_;
  std::vector<notice> notices_;  ///< By id.
  std::optional<popped> held_;   ///< Popped, and found to lie beyond a pause.
  double now_ = 0;
  double stop_time_ = endless_time;
  bool stopped_ = false;
  std::uint64_t scheduled_ = 0;
  std::uint64_t occurred_ = 0;
  std::uint64_t observed_ = 0;
  std::uint64_t digest_ = 0;
};

/// The base of a model, in which an `Event` says what is to happen.
template <class Event>
class kernel : public simulation {
 protected:
  using simulation::simulation;

  /// The id names the event until it occurs or is cancelled.
  event_id schedule(double delay, const Event& event) {
    const event_id id = enter(now() + delay);
    if (id == events_.size()) events_.emplace_back();
    events_[id] = event;
    return id;
  }

 private:
  virtual void occur(Event event) = 0;
  /// For the simulation table.
  virtual std::string label(Event event) const = 0;

  void prefetch(event_id id) const noexcept final {
    prefetch_notice(id);
    fel::prefetch(&events_[id]);
  }
  void dispatch(event_id id) final { occur(events_[id]); }
  std::string label_of(event_id id) const final { return label(events_[id]); }

  std::vector<Event> events_;  ///< By id.
};

/// "departure 3"
std::string numbered(const char* name, std::uint64_t number);

}  // namespace felbench
