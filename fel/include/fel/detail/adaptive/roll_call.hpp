/// Finding every pending event with its stamp, and giving all of them new ones.
#ifndef FEL_DETAIL_ADAPTIVE_ROLL_CALL_HPP
#define FEL_DETAIL_ADAPTIVE_ROLL_CALL_HPP

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "../census.hpp"
#include "placing.hpp"
#include "state.hpp"

namespace fel::detail::adaptive {

/// Out of line, or each of the many places that keep entries would have its own copy.
template <class State, class Entry, class Visit>
FEL_DETAIL_NOINLINE void call_names(const State& q, const Entry* e, const Entry* last, Visit& each,
                                    vector<index>& stood_in_for) {
  for (; e != last; ++e) {
    const auto& slot = q.pool[e->slot];
    if (q.alive(*e)) each(e->slot, e->stamp);
    if (slot.loose() && slot.pending()) stood_in_for.push_back(e->slot);
  }
}

/// Calls `each(slot, stamp)`, in any order.
template <class State, class Visit>
void call_roll(const State& q, Visit each) {
  vector<index> stood_in_for;  // Several stale entries may name one loose slot.
  const auto show = [&](const auto* first, const auto* last) {
    adaptive::call_names(q, first, last, each, stood_in_for);
  };
  show(q.run.begin(), q.run.end());
  if (q.rear) {
    q.rear->crowd.for_each([&](const auto& one) {
      if (q.alive(one)) each(one.slot, one.sequence);
    });
    q.rear->for_each_bucket([&](const auto& one) { one.for_each_chunk(show); });
  }
  std::sort(stood_in_for.begin(), stood_in_for.end());
  stood_in_for.erase(std::unique(stood_in_for.begin(), stood_in_for.end()), stood_in_for.end());
  for (const index i : stood_in_for) each(i, q.pool[i].stamp - 1);
}

/// For when the stamps run out. Whatever can fail comes before the list is cleared.
template <class Order>
FEL_DETAIL_COLD void renumber(Order& q) {
  const auto events = detail::in_firing_order(q);
  if (events.size() >= stamp_counter::exhausted / 2 - 1) {
    fail<std::length_error>("fel: more events than max_size()");
  }
  adaptive::make_rear(q);
  q.rear->chunks.reserve((q.run.size() + q.rear->crowd.size()) / Order::per_chunk + 1);
  q.clear();
  q.rear->set_floor(q.rear->at(0));
  q.sequence = stamp_counter();
  for (index i = 0; i < q.pool.reach(); ++i) q.pool[i].stamp = stamped_node::dead;
  for (const auto& one : events) {
    q.pool[one.slot].stamp = q.sequence.take();
    q.rear->add({Order::keys::of(one.time), one.slot, q.pool[one.slot].stamp});
  }
}

}  // namespace fel::detail::adaptive

#endif  // FEL_DETAIL_ADAPTIVE_ROLL_CALL_HPP
