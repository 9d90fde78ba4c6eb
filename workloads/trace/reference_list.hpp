#pragma once

#include <absl/container/btree_map.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "workloads/any_list.hpp"

namespace felbench {

/// The definition of the right order: an ordered map keyed by (time, order scheduled). It shares no
/// code with the structures that are checked against it.
template <class Time>
class reference_list final : public any_list<Time> {
 public:
  void schedule(event_id id, Time time) override {
    const key position{time, scheduled_++};
    if (id >= keys_.size()) keys_.resize(std::size_t{id} + 1, position);
    keys_[id] = position;
    pending_.emplace(position, id);
  }

  fel::event<event_id, Time> pop() override {
    const auto imminent = peek();
    pending_.erase(pending_.begin());
    return imminent;
  }

  void cancel(event_id id) override { pending_.erase(keys_[id]); }

  void reschedule(event_id id, Time time) override {
    cancel(id);
    schedule(id, time);
  }

  fel::event<event_id, Time> peek() const {
    return {pending_.begin()->first.first, pending_.begin()->second};
  }
  Time time_of(event_id id) const { return keys_[id].first; }
  std::size_t size() const { return pending_.size(); }

 private:
  using key = std::pair<Time, std::uint64_t>;

  struct earlier {
    bool operator()(const key& a, const key& b) const {
      return a.first < b.first || (!(b.first < a.first) && a.second < b.second);
    }
  };

  absl::btree_map<key, event_id, earlier> pending_;
  std::vector<key> keys_;
  std::uint64_t scheduled_ = 0;
};

}  // namespace felbench
