/// The two-pass pairing heap of Fredman, Sedgewick, Sleator and Tarjan (1986).
///
/// A tree in which no child fires before its parent. All the sorting is put off until a pop.
///
///   schedule  O(1)                link with the root
///   pop       O(log n) amortised  pair the root's children left to right, then link right to left
///   cancel    O(log n) amortised  the same with the node's children, which then take its place
#ifndef FEL_PAIRING_HEAP_HPP
#define FEL_PAIRING_HEAP_HPP

#include <cstdint>
#include <utility>

#include "detail/basic_list.hpp"
#include "detail/sequence.hpp"

namespace fel {
namespace detail {

template <class Payload, class Time>
struct pairing_heap_order {
  /// `next` and `previous` mean nothing in a root.
  struct node {
    index child;     ///< the leftmost
    index next;      ///< the sibling to the right
    index previous;  ///< the sibling to the left, or else the parent
    std::uint32_t sequence;
  };

  slot_pool<Payload, Time, node> pool;
  index root = none;
  sequence_counter sequence;

  void insert(index i, const Time& time) noexcept {
    pool[i].sequence = sequence.take([this] { return renumber(); });
    pool[i].child = none;
    if (root == none) {
      root = i;
    } else if (time < pool[root].time) {
      add_child(i, std::exchange(root, i));
    } else {
      add_child(root, i);
    }
  }

  index front() const noexcept { return root; }
  index pop() noexcept { return std::exchange(root, combine(pool[root].child)); }

  void erase(index i) noexcept {
    const index heir = combine(pool[i].child);
    if (i == root) {
      root = heir;
      return;
    }
    const index previous = pool[i].previous;
    const index next = pool[i].next;
    index& link = pool[previous].child == i ? pool[previous].child : pool[previous].next;
    if (heir != none) {
      pool[heir].previous = previous;
      pool[heir].next = next;
    }
    link = heir != none ? heir : next;
    if (next != none) pool[next].previous = heir != none ? heir : previous;
  }

  void clear() noexcept { root = none; }

  index upcoming() const noexcept { return root; }

  template <class Visit>
  void visit(Visit each) const {
    // Down to a child, else right to a sibling, else back by `previous` until one can go right.
    for (index i = root; i != none;) {
      each(i, pool[i].sequence);
      index next = pool[i].child;
      while (next == none && i != root) {
        next = pool[i].next;
        if (next == none) i = parent_of(i);
      }
      i = next;
    }
  }

  index parent_of(index i) const noexcept {
    while (pool[pool[i].previous].child != i) i = pool[i].previous;
    return pool[i].previous;
  }

  void add_child(index parent, index i) noexcept {
    const index sibling = std::exchange(pool[parent].child, i);
    // Without a sibling this writes to i, and is overwritten: cheaper than a branch.
    pool[sibling == none ? i : sibling].previous = i;
    pool[i].next = sibling;
    pool[i].previous = parent;
  }

  index link(index a, index b) noexcept {
    const index swap = (a ^ b) * static_cast<index>(fires_before()(pool[b], pool[a]));
    add_child(a ^ swap, b ^ swap);
    return a ^ swap;
  }

  /// Makes one tree of `first` and its siblings.
  index combine(index first) noexcept {
    if (first == none) return none;
    index pairs = none;  // A stack, linked through `next`.
    while (first != none) {
      const index second = pool[first].next;
      const index rest = second == none ? none : pool[second].next;
      const index pair = second == none ? first : link(first, second);
      pool[pair].next = std::exchange(pairs, pair);
      first = rest;
    }
    index tree = pairs;
    for (index rest = pool[tree].next; rest != none;) {
      tree = link(tree, std::exchange(rest, pool[rest].next));
    }
    return tree;
  }

  /// Drains the heap into a path, each event the only child of the one before.
  FEL_DETAIL_COLD std::uint32_t renumber() noexcept {
    const index first = root;
    std::uint32_t count = 0;
    for (index last = none; root != none;) {
      const index i = pop();
      pool[i].sequence = count++;
      pool[i].child = none;
      if (last != none) add_child(last, i);
      last = i;
    }
    root = first;
    return count;
  }
};

}  // namespace detail

template <class Payload, class Time = double>
class pairing_heap : public detail::basic_list<Payload, Time, detail::pairing_heap_order> {};

}  // namespace fel

#endif  // FEL_PAIRING_HEAP_HPP
