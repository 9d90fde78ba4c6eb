/// A binary heap for the events that buckets cannot part.
#ifndef FEL_DETAIL_ADAPTIVE_LAST_RESORT_HPP
#define FEL_DETAIL_ADAPTIVE_LAST_RESORT_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../sequence.hpp"
#include "buckets.hpp"

namespace fel::detail::adaptive {

template <class Key, class Time>
class last_resort {
 public:
  bool empty() const noexcept { return items_.empty(); }
  std::size_t size() const noexcept { return items_.size(); }

  /// After this, `count` pushes cannot fail.
  void reserve(std::size_t count) {
    if (items_.capacity() - items_.size() < count) items_.reserve(items_.size() * 3 / 2 + count);
  }

  void push(const entry<Key>& e, const Time& time) noexcept {
    if (empty()) pushes_ = 0;
    items_.push_back({time, pushes_++, e});
    std::push_heap(items_.begin(), items_.end(), fires_after);
  }

  const entry<Key>& top() const noexcept { return items_.front().event; }

  void pop() noexcept {
    std::pop_heap(items_.begin(), items_.end(), fires_after);
    items_.pop_back();
  }

  /// Keeps the entries that are `alive`, and returns how many were not.
  template <class Alive>
  std::size_t keep_if(Alive alive) noexcept {
    const std::size_t before = items_.size();
    const auto dead = [&](const item& one) { return !alive(one.event); };
    items_.erase(std::remove_if(items_.begin(), items_.end(), dead), items_.end());
    std::make_heap(items_.begin(), items_.end(), fires_after);
    return before - items_.size();
  }

  template <class Visit>
  void for_each_in_order(Visit visit) const {
    for (last_resort rest = *this; !rest.empty(); rest.pop()) visit(rest.top());
  }

  void clear() noexcept { items_.clear(); }

 private:
  struct item {
    Time time;
    std::uint64_t sequence;  ///< The heap is emptied long before this could wrap.
    entry<Key> event;
  };

  static constexpr auto fires_after = [](const item& a, const item& b) {
    return fires_before()(b, a);
  };

  std::vector<item> items_;
  std::uint64_t pushes_ = 0;  ///< since the heap was last empty
};

}  // namespace fel::detail::adaptive

#endif  // FEL_DETAIL_ADAPTIVE_LAST_RESORT_HPP
