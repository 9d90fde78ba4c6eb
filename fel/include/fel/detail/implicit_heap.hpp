/// An implicit heap of any arity, with an index from slots to places in it.
#ifndef FEL_DETAIL_IMPLICIT_HEAP_HPP
#define FEL_DETAIL_IMPLICIT_HEAP_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "memory.hpp"
#include "sequence.hpp"
#include "slot_pool.hpp"
#include "time_key.hpp"

namespace fel::detail {

template <class Payload, class Time, std::size_t Arity>
struct implicit_heap_order {
  struct node {};

  /// Each step of a sift waits for a comparison, and integers load and compare sooner.
  static constexpr bool by_ordinal = std::is_floating_point_v<Time> && fits_ordinal<Time>;
  using entry = sequenced_entry<std::conditional_t<by_ordinal, std::uint64_t, Time>>;

  slot_pool<Payload, Time, node> pool;
  /// The children of entry p start at Arity * p + 1, and none of them fires before it.
  vector<entry> heap;
  /// heap[places[i]].slot == i. Every step of a sift writes here, so it is apart from the slots.
  vector<index> places;
  sequence_counter sequence;

  void insert(index i, const Time& time) noexcept {
    const entry fresh = entry_for(i, time);
    heap.push_back(fresh);
    sift_up_newest(heap.size() - 1, fresh);
  }

  index front() const noexcept { return heap.front().slot; }

  index pop() noexcept {
    const index i = front();
    remove(0);
    return i;
  }

  void erase(index i) noexcept { remove(places[i]); }

  void move(index i, const Time& time) noexcept {
    const entry moved = entry_for(i, time);
    fill(places[i], moved);
  }

  void clear() noexcept { heap.clear(); }

  void reserve(std::size_t count) {
    heap.reserve(count);
    if (places.size() < count) places.resize(count);
  }

  index upcoming() const noexcept { return front(); }

  template <class Visit>
  void visit(Visit each) const {
    for (const entry& e : heap) each(e.slot, e.sequence);
  }

  entry entry_for(index i, const Time& time) noexcept {
    const std::uint32_t number = sequence.take([this] { return renumber(); });
    if constexpr (by_ordinal) {
      return {ordinal(time), number, i};
    } else {
      return {time, number, i};
    }
  }

  void remove(std::size_t hole) noexcept {
    const entry last = heap.back();
    heap.pop_back();
    if (hole < heap.size()) fill(hole, last);
  }

  /// Floyd's way: sink the hole to a leaf, then let the entry rise. Most entries belong near the
  /// leaves, so this saves a comparison a level. It also serves an entry that belongs above the
  /// hole, as one may after a cancel.
  void fill(std::size_t hole, const entry& e) noexcept {
    const std::size_t size = heap.size();
    std::size_t child = Arity * hole + 1;
    for (; child + Arity <= size; child = Arity * hole + 1) {
      prefetch_below(child);
      child = earliest_of<Arity>(child);
      put(hole, heap[child]);
      hole = child;
    }
    if (child < size) {
      for (std::size_t other = child + 1; other < size; ++other) child = earlier_of(child, other);
      put(hole, heap[child]);
      hole = child;
    }
    sift_up(hole, e, fires_before());
  }

  /// The newest event loses every tie, so its time alone decides.
  void sift_up_newest(std::size_t hole, const entry& e) noexcept {
    sift_up(hole, e, [](const entry& a, const entry& b) { return a.time < b.time; });
  }

  template <class Before>
  void sift_up(std::size_t hole, const entry& e, Before before) noexcept {
    while (hole > 0) {
      const std::size_t parent = (hole - 1) / Arity;
      if (!before(e, heap[parent])) break;
      put(hole, heap[parent]);
      hole = parent;
    }
    put(hole, e);
  }

  void put(std::size_t place, const entry& e) noexcept {
    heap[place] = e;
    places[e.slot] = static_cast<index>(place);
  }

  std::size_t earlier_of(std::size_t a, std::size_t b) const noexcept {
    return a + (b - a) * static_cast<std::size_t>(fires_before()(heap[b], heap[a]));
  }

  template <std::size_t Count>
  std::size_t earliest_of(std::size_t first) const noexcept {
    if constexpr (Count == 1) {
      return first;
    } else {
      return earlier_of(earliest_of<Count / 2>(first), earliest_of<Count / 2>(first + Count / 2));
    }
  }

  /// The choice of child is arithmetic, so the processor cannot run ahead down a guessed path. This
  /// fetches the sixteen entries, a few levels down, among which the path must pass.
  void prefetch_below(std::size_t first_child) const noexcept {
    constexpr std::size_t width = 16;
    std::size_t first = first_child;
    for (std::size_t count = Arity; count < width; count *= Arity) first = Arity * first + 1;
    if (first + width > heap.size()) return;
    for (std::size_t i = 0; i < width; i += 4) detail::prefetch(&heap[first + i]);
    detail::prefetch(&heap[first + width - 1]);
  }

  /// A sorted array is a heap.
  FEL_DETAIL_COLD std::uint32_t renumber() noexcept {
    detail::sort_for_firing(heap);
    index place = 0;
    for (entry& e : heap) e.sequence = places[e.slot] = place++;
    return place;
  }
};

}  // namespace fel::detail

#endif  // FEL_DETAIL_IMPLICIT_HEAP_HPP
