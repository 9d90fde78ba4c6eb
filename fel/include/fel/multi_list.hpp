/// k sorted linked lists, where k follows the square root of n.
///
/// That k balances the walk along one list against the scan over all heads.
///
///   schedule  O(sqrt n)  into the shortest list, from its head
///   pop       O(sqrt n)  compare the heads
///   cancel    O(sqrt n)  walk to the predecessor
#ifndef FEL_MULTI_LIST_HPP
#define FEL_MULTI_LIST_HPP

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "detail/basic_list.hpp"
#include "detail/forward_chain.hpp"
#include "detail/sequence.hpp"

namespace fel {
namespace detail {

template <class Payload, class Time>
struct multi_list_order {
  struct node {
    index next;
    std::uint32_t sequence;
    index list;
  };
  using entry = sequenced_entry<Time>;

  slot_pool<Payload, Time, node> pool;
  /// Each list's first event, side by side for the scan. An empty list's `slot` is `none`.
  vector<entry> heads;
  vector<index> lengths;
  sequence_counter sequence;

  void insert(index i, const Time& time) noexcept {
    const std::uint32_t number = sequence.take([this] { return renumber(); });
    if (heads.size() * heads.size() <= pool.size()) {
      heads.push_back({time, number, none});
      lengths.push_back(0);
    }
    const index list = shortest(heads.size());
    pool[i].sequence = number;
    pool[i].list = list;
    ++lengths[list];
    detail::insert_from_head(pool, heads[list].slot, i, time);
    if (heads[list].slot == i) heads[list] = {time, number, i};
  }

  index front() const noexcept {
    auto head = heads.begin();
    while (head->slot == none) ++head;
    entry best = *head;
    while (++head != heads.end()) {
      if (head->slot != none && detail::displaces(*head, best)) best = *head;
    }
    return best.slot;
  }

  index pop() noexcept {
    const index i = front();
    erase(i);
    return i;
  }

  void erase(index i) noexcept {
    unlink(i);
    // Twice the square root leaves a margin, so that k does not flutter.
    if (heads.size() * heads.size() > 4 * pool.size()) merge_last_list();
  }

  void clear() noexcept {
    heads.clear();
    lengths.clear();
  }

  void reserve(std::size_t count) {
    const auto lists = static_cast<std::size_t>(std::sqrt(static_cast<double>(count))) + 2;
    heads.reserve(lists);
    lengths.reserve(lists);
  }

  template <class Visit>
  void visit(Visit each) const {
    for (const entry& head : heads) {
      for (index i = head.slot; i != none; i = pool[i].next) each(i, pool[i].sequence);
    }
  }

  /// Of the first `count` lists.
  index shortest(std::size_t count) const noexcept {
    index least = none;
    for (std::size_t list = 0; list < count; ++list) least = std::min(least, lengths[list]);
    return static_cast<index>(std::find(lengths.begin(), lengths.end(), least) - lengths.begin());
  }

  void unlink(index i) noexcept {
    const index list = pool[i].list;
    detail::erase_from_head(pool, heads[list].slot, i);
    --lengths[list];
    refresh_head(list);
  }

  void refresh_head(index list) noexcept {
    const index i = heads[list].slot;
    if (i != none) heads[list] = {pool[i].time, pool[i].sequence, i};
  }

  void merge_last_list() noexcept {
    const index list = shortest(heads.size() - 1);
    index* link = &heads[list].slot;
    for (index i = heads.back().slot; i != none;) {
      while (*link != none && fires_before()(pool[*link], pool[i])) link = &pool[*link].next;
      const index next = pool[i].next;
      pool[i].list = list;
      pool[i].next = *link;
      *link = i;
      i = next;
    }
    lengths[list] += lengths.back();
    refresh_head(list);
    heads.pop_back();
    lengths.pop_back();
  }

  /// Drains the lists onto a stack, and puts each event back at the head of its own.
  FEL_DETAIL_COLD std::uint32_t renumber() noexcept {
    index stack = none;
    std::uint32_t count = 0;
    while (std::any_of(lengths.begin(), lengths.end(), [](index n) { return n != 0; })) {
      const index i = front();
      unlink(i);
      pool[i].sequence = count++;
      pool[i].next = std::exchange(stack, i);
    }
    while (stack != none) {
      const index i = std::exchange(stack, pool[stack].next);
      const index list = pool[i].list;
      pool[i].next = std::exchange(heads[list].slot, i);
      ++lengths[list];
      refresh_head(list);
    }
    return count;
  }
};

}  // namespace detail

template <class Payload, class Time = double>
class multi_list : public detail::basic_list<Payload, Time, detail::multi_list_order> {};

}  // namespace fel

#endif  // FEL_MULTI_LIST_HPP
