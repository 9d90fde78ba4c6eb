/// An array in no order.
///
/// The cheapest schedule and cancel there are, paid for by a scan in every pop.
///
///   schedule  O(1)  append
///   pop       O(n)  scan for the minimum
///   cancel    O(1)  the last entry fills the gap
#ifndef FEL_UNSORTED_ARRAY_HPP
#define FEL_UNSORTED_ARRAY_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "detail/basic_list.hpp"
#include "detail/sequence.hpp"

namespace fel {
namespace detail {

template <class Payload, class Time>
struct unsorted_array_order {
  struct node {
    index place;  ///< entries[place].slot is this slot
  };
  using entry = sequenced_entry<Time>;

  slot_pool<Payload, Time, node> pool;
  vector<entry> entries;
  sequence_counter sequence;

  void insert(index i, const Time& time) noexcept {
    const std::uint32_t number = sequence.take([this] { return renumber(); });
    pool[i].place = static_cast<index>(entries.size());
    entries.push_back({time, number, i});
  }

  index front() const noexcept {
    entry best = entries.front();
    for (auto e = entries.begin() + 1; e != entries.end(); ++e) {
      if (detail::displaces(*e, best)) best = *e;
    }
    return best.slot;
  }

  index pop() noexcept {
    const index i = front();
    erase(i);
    return i;
  }

  void erase(index i) noexcept {
    const index gap = pool[i].place;
    entries[gap] = entries.back();
    pool[entries[gap].slot].place = gap;
    entries.pop_back();
  }

  void clear() noexcept { entries.clear(); }
  void reserve(std::size_t count) { entries.reserve(count); }

  template <class Visit>
  void visit(Visit each) const {
    for (const entry& e : entries) each(e.slot, e.sequence);
  }

  FEL_DETAIL_COLD std::uint32_t renumber() noexcept {
    detail::sort_for_firing(entries);
    index place = 0;
    for (entry& e : entries) e.sequence = pool[e.slot].place = place++;
    return place;
  }
};

}  // namespace detail

template <class Payload, class Time = double>
class unsorted_array : public detail::basic_list<Payload, Time, detail::unsorted_array_order> {};

}  // namespace fel

#endif  // FEL_UNSORTED_ARRAY_HPP
