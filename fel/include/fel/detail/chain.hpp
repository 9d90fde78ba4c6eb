/// A doubly linked list of slots.
#ifndef FEL_DETAIL_CHAIN_HPP
#define FEL_DETAIL_CHAIN_HPP

#include "slot_storage.hpp"

namespace fel::detail {

struct chain_node {
  index next;
  index previous;
};

struct chain {
  index head = none;
  index tail = none;

  bool empty() const noexcept { return head == none; }

  /// A `place` of `none` means before the head.
  template <class Slots>
  void insert_after(Slots& slots, index place, index i) noexcept {
    index& link = place == none ? head : slots[place].next;
    const index next = link;
    link = i;
    (next == none ? tail : slots[next].previous) = i;
    slots[i].previous = place;
    slots[i].next = next;
  }

  template <class Slots>
  void append(Slots& slots, index i) noexcept {
    (tail == none ? head : slots[tail].next) = i;
    slots[i].previous = tail;
    slots[i].next = none;
    tail = i;
  }

  /// Keeps a sorted chain sorted. The search starts from the tail, so ties cost one comparison.
  template <class Slots, class Time>
  void insert_sorted(Slots& slots, index i, const Time& time) noexcept {
    index place = tail;
    while (place != none && time < slots[place].time) place = slots[place].previous;
    insert_after(slots, place, i);
  }

  template <class Slots>
  void erase(Slots& slots, index i) noexcept {
    const index next = slots[i].next;
    const index previous = slots[i].previous;
    (previous == none ? head : slots[previous].next) = next;
    (next == none ? tail : slots[next].previous) = previous;
  }

  template <class Slots>
  index pop(Slots& slots) noexcept {
    const index first = head;
    head = slots[first].next;
    (head == none ? tail : slots[head].previous) = none;
    return first;
  }

  /// Moves all of `other` to the end of this chain.
  template <class Slots>
  void splice(Slots& slots, chain& other) noexcept {
    if (other.empty()) return;
    (empty() ? head : slots[tail].next) = other.head;
    slots[other.head].previous = tail;
    tail = other.tail;
    other = chain();
  }

  /// Calls `visit` on each slot from the head on. It may link that slot into another chain.
  template <class Slots, class Visit>
  void for_each(Slots& slots, Visit visit) const {
    for (index i = head; i != none;) {
      const index next = slots[i].next;
      visit(i);
      i = next;
    }
  }
};

}  // namespace fel::detail

#endif  // FEL_DETAIL_CHAIN_HPP
