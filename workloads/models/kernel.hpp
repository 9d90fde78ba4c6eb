#pragma once

#include <cstdint>
#include <vector>

#include "workloads/any_list.hpp"
#include "workloads/id_pool.hpp"

namespace felbench {

/// The clock and the pending events of a model, kept on any list. `Event` says what is to happen.
template <class Event>
class kernel {
 public:
  explicit kernel(any_list<double>& list) : list_(list) {}

  /// The id names the event until it occurs or is cancelled.
  event_id schedule(double delay, const Event& event) {
    const event_id id = ids_.acquire();
    if (id == events_.size()) events_.emplace_back();
    events_[id] = event;
    list_.schedule(id, now_ + delay);
    return id;
  }

  void cancel(event_id id) {
    list_.cancel(id);
    ids_.release(id);
  }

  /// Moves the clock to the imminent event and hands it over.
  Event advance() {
    const auto [time, id] = list_.pop();
    now_ = time;
    ++occurred_;
    ids_.release(id);
    return events_[id];
  }

  double now() const { return now_; }
  bool empty() const { return ids_.in_use() == 0; }
  std::uint64_t occurred() const { return occurred_; }

 private:
  any_list<double>& list_;
  id_pool ids_;
  std::vector<Event> events_;  ///< By id.
  double now_ = 0;
  std::uint64_t occurred_ = 0;
};

}  // namespace felbench
