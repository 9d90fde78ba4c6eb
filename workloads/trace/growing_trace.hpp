#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "workloads/core/id_pool.hpp"
#include "workloads/trace/reference_list.hpp"
#include "workloads/trace/trace.hpp"

namespace felbench {

/// A trace so far, and the list that it leaves. It chooses the ids, and works out what pops return.
template <class Time>
class growing_trace {
 public:
  void reserve(std::size_t operations) { trace_.operations.reserve(operations); }

  event_id schedule(Time time) {
    const event_id id = ids_.acquire();
    trace_.operations.push_back({time, id, operation_kind::schedule});
    list_.schedule(id, time);
    trace_.id_count = trace_.max_pending = std::max(trace_.max_pending, list_.size());
    return id;
  }

  event_id pop() {
    const auto [time, id] = list_.pop();
    trace_.operations.push_back({time, id, operation_kind::pop});
    ids_.release(id);
    return id;
  }

  void cancel(event_id id) {
    trace_.operations.push_back({Time{}, id, operation_kind::cancel});
    list_.cancel(id);
    ids_.release(id);
    trace_.uses_handles = true;
  }

  void reschedule(event_id id, Time time) {
    trace_.operations.push_back({time, id, operation_kind::reschedule});
    list_.reschedule(id, time);
    trace_.uses_handles = true;
  }

  std::size_t length() const { return trace_.operations.size(); }
  const reference_list<Time>& list() const { return list_; }
  trace<Time> take() { return std::move(trace_); }

 private:
  trace<Time> trace_;
  reference_list<Time> list_;
  id_pool ids_;
};

}  // namespace felbench
