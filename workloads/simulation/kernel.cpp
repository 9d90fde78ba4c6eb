#include "workloads/simulation/kernel.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

namespace felbench {

void simulation::run(const stop_rule& until) {
  const double last_time = std::min(until.time, stop_time_);
  while (!finished() && observed_ < until.observations && occurred_ < until.events) {
    const popped next = held_ ? *held_ : list_.pop();
    held_.reset();
    if (next.time > last_time) {
      held_ = next;
      now_ = last_time;
      stopped_ = last_time == stop_time_;
      return;
    }
    take(next);
  }
}

void simulation::take(popped next) {
  const event_id id = next.payload;
  if (id >= notices_.size() || notices_[id].number == 0) {
    throw std::runtime_error("the list popped an event that was not pending");
  }
  now_ = next.time;
  ++occurred_;
  digest_ = digest_ * 0x100'0000'01b3 + id;
  forget(id);
  dispatch(id);
}

named_values simulation::event_list() const {
  std::map<std::pair<double, std::uint64_t>, event_id> in_order;
  for (event_id id = 0; id < notices_.size(); ++id) {
    if (notices_[id].number != 0) in_order[{notices_[id].time, notices_[id].number}] = id;
  }
  named_values events;
  for (const auto& [place, id] : in_order) events.emplace_back(label_of(id), place.first);
  return events;
}

std::string numbered(const char* name, std::uint64_t number) {
  return std::string(name) + ' ' + std::to_string(number);
}

}  // namespace felbench
