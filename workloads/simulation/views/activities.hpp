/// Three ways to run a model that is written as activities, each of which starts when its condition
/// holds and ends after a time. They differ in when they test conditions and what the list holds.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "workloads/simulation/kernel.hpp"

namespace felbench::views {

/// What such a model supplies. An event is the end of an activity, or else a scan.
template <class Activity>
class activities : public kernel<std::optional<Activity>> {
 protected:
  using kernel<std::optional<Activity>>::kernel;

  virtual void end(Activity ended) = 0;
  /// Calls the view's `start` for every activity whose condition holds.
  virtual void start_all_possible() = 0;
  virtual std::string name(Activity activity) const = 0;

 private:
  std::string label(std::optional<Activity> event) const final {
    return event ? name(*event) : "scan";
  }
};

/// Event scheduling: each event starts at once whatever it has made possible.
template <class Activity>
class event_scheduling : public activities<Activity> {
 protected:
  using activities<Activity>::activities;

  void start(Activity activity, double duration) { this->schedule(duration, activity); }

 private:
  void occur(std::optional<Activity> ended) final {
    if (ended) this->end(*ended);
    this->start_all_possible();
  }
};

/// Tocher's three phases. A: move the clock to the imminent event. B: end all that is due then.
/// C: start what can start. Phase C is an event for the present time, which the tie rule puts
/// behind all of phase B.
template <class Activity>
class three_phase : public activities<Activity> {
 protected:
  using activities<Activity>::activities;

  void start(Activity activity, double duration) { this->schedule(duration, activity); }

 private:
  void occur(std::optional<Activity> ended) final {
    if (ended) {
      if (!std::exchange(in_phase_b_, true)) this->schedule(0, std::nullopt);
      this->end(*ended);
    } else {
      in_phase_b_ = false;
      this->start_all_possible();
    }
  }

  bool in_phase_b_ = false;
};

/// Activity scanning: the clock moves in steps of 1, and at each step every activity is looked at.
/// The list holds nothing but the next step. Durations must be whole, or their ends are seen late.
template <class Activity>
class activity_scan : public activities<Activity> {
 protected:
  activity_scan(any_list<double>& list, const stop_rule& length)
      : activities<Activity>(list, length) {
    this->schedule(1, std::nullopt);
  }

  void start(Activity activity, double duration) {
    under_way_.emplace_back(activity, this->now() + duration);
  }

 private:
  void occur(std::optional<Activity> /*scan*/) final {
    for (const auto& [activity, due] : std::exchange(under_way_, {})) {
      if (due <= this->now()) {
        this->end(activity);
      } else {
        under_way_.emplace_back(activity, due);
      }
    }
    this->start_all_possible();
    this->schedule(1, std::nullopt);
  }

  std::vector<std::pair<Activity, double>> under_way_;
};

}  // namespace felbench::views
