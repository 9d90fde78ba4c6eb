/// The type-erased event list that workloads drive.
#pragma once

#include <cstdint>

#include "fel/event.hpp"

namespace felbench {

/// The caller's name for an event. Ids are small and dense, so that tables can be indexed by them,
/// and one may be used again once its event is gone.
using event_id = std::uint32_t;

/// The caller keeps track of what is pending: it never pops an empty list, schedules a pending id,
/// or cancels or reschedules one that is gone. That is all that some peers can bear.
template <class Time>
class any_list {
 public:
  virtual ~any_list() = default;

  virtual void schedule(event_id id, Time time) = 0;
  virtual fel::event<event_id, Time> pop() = 0;
  virtual void cancel(event_id id) = 0;
  virtual void reschedule(event_id id, Time time) = 0;
};

}  // namespace felbench
