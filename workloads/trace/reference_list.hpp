#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "workloads/core/any_list.hpp"

namespace felbench {

/// The definition of the right order: by time, then by the order scheduled. It uses nothing but
/// that comparison and the standard library, and shares no code with the structures that are
/// checked against it.
///
/// It is a `std::priority_queue`, kept small enough for the cache by leaving later events in
/// unsorted piles, which are halved at their median when their turn comes.
template <class Time>
class reference_list final : public any_list<Time> {
 public:
  void schedule(event_id id, Time time) override {
    const entry fresh{time, ++scheduled_, id};
    if (id >= latest_.size()) latest_.resize(std::size_t{id} + 1, fresh);
    latest_[id] = fresh;
    ++size_;
    if (piles_.empty() && next_.empty()) piles_.emplace_back();
    const auto home = std::ranges::find_if(
        piles_, [&](const pile& p) { return !p.from || later()(fresh, *p.from); });
    if (home == piles_.end()) {
      next_.push(fresh);
    } else {
      home->entries.push_back(fresh);
    }
  }

  fel::event<event_id, Time> pop() override {
    const auto imminent = peek();
    next_.pop();
    --size_;
    return imminent;
  }

  void cancel(event_id id) override {
    latest_[id].number = 0;
    --size_;
  }

  void reschedule(event_id id, Time time) override {
    cancel(id);
    schedule(id, time);
  }

  fel::event<event_id, Time> peek() const {
    while (next_.empty() || gone(next_.top())) {
      if (next_.empty()) {
        open_nearest_pile();
      } else {
        next_.pop();
      }
    }
    return {next_.top().time, next_.top().id};
  }

  Time time_of(event_id id) const { return latest_[id].time; }
  std::size_t size() const { return size_; }

 private:
  struct entry {
    Time time;
    std::uint64_t number;
    event_id id;
  };

  struct later {
    bool operator()(const entry& a, const entry& b) const {
      return b.time < a.time || (!(a.time < b.time) && a.number > b.number);
    }
  };

  /// Holds the entries from `from` on that no pile before it holds.
  struct pile {
    std::optional<entry> from;
    std::vector<entry> entries;
  };

  bool gone(const entry& e) const { return latest_[e.id].number != e.number; }

  void open_nearest_pile() const {
    std::vector<entry>& entries = piles_.back().entries;
    if (entries.size() <= 2048) {
      std::erase_if(entries, [this](const entry& e) { return gone(e); });
      next_ = queue(later(), std::move(entries));
      piles_.pop_back();
      return;
    }
    const auto median = entries.begin() + static_cast<std::ptrdiff_t>(entries.size() / 2);
    std::ranges::nth_element(entries, median, later());
    pile nearer{std::exchange(piles_.back().from, *median), {median + 1, entries.end()}};
    entries.erase(median + 1, entries.end());
    piles_.push_back(std::move(nearer));
  }

  using queue = std::priority_queue<entry, std::vector<entry>, later>;

  mutable queue next_;               ///< earlier than every pile
  mutable std::vector<pile> piles_;  ///< latest first
  std::vector<entry> latest_;        ///< by id; an entry with another number has been cancelled
  std::uint64_t scheduled_ = 0;
  std::size_t size_ = 0;
};

}  // namespace felbench
