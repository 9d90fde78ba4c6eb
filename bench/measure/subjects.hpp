/// The loops that drive a list. All the code that is compiled once for each structure is here, and
/// it is the same for every one.
///
/// The class needs `schedule(time, payload)`, which returns a handle of any type, `pop()`,
/// `cancel(handle)` and `reschedule(handle&, time)`.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>

#include "bench/measure/counted.hpp"
#include "bench/measure/cycle_clock.hpp"
#include "bench/measure/structure.hpp"
#include "fel/detail/memory.hpp"

// Every list is inlined into its loops alike, whatever the compiler would have chosen. Not in a
// debug build: with their assertions, some peers would take many minutes to compile.
#ifdef NDEBUG
#define FELBENCH_WHOLE_LOOP [[gnu::noinline, gnu::flatten]]
#else
#define FELBENCH_WHOLE_LOOP
#endif

namespace felbench {

using payload_word = std::uint64_t;

/// A list, and the handles of its events by id, as a simulator would keep them in its entities.
template <class List, class Time, bool KeepsHandles>
class list_with_handles {
 public:
  explicit list_with_handles(const auto&... for_list) : list_(for_list...) {}

  void expect_ids(std::size_t count) {
    if (KeepsHandles && handles_.size() < count) handles_.resize(count);
  }

  /// The id must have been expected.
  void schedule(event_id id, const Time& time) {
    const auto handle = list_.schedule(time, payload_word{id});
    if constexpr (KeepsHandles) handles_[id] = handle;
  }

  void schedule_any(event_id id, const Time& time) {
    expect_ids(std::size_t{id} + 1);
    schedule(id, time);
  }

  std::size_t handle_count() const { return handles_.size(); }
  void prefetch_handle(event_id id) const { fel::detail::prefetch(&handles_[id]); }

  auto pop() { return list_.pop(); }
  void cancel(event_id id) { list_.cancel(handles_[id]); }
  void reschedule(event_id id, const Time& time) { list_.reschedule(handles_[id], time); }

 private:
  using handle_type =
      decltype(std::declval<List&>().schedule(std::declval<Time>(), payload_word{}));

  List list_;
  fel::detail::vector<handle_type> handles_;  // On huge pages, to keep the loop's own cost low.
};

inline std::uint64_t bits_of(double time) { return std::bit_cast<std::uint64_t>(time); }
inline std::uint64_t bits_of(std::int64_t time) { return static_cast<std::uint64_t>(time); }
inline std::uint64_t bits_of(fel::prioritized<double> time) { return bits_of(time.time); }

template <class List, class Time, bool Handles>
class plain_subject final : public subject<Time> {
 public:
  using typename subject<Time>::operations;

  explicit plain_subject(const auto&... for_list) : list_(for_list...) {}

  void schedule(event_id id, Time time) override { list_.schedule_any(id, time); }
  fel::event<event_id, Time> pop() override {
    const auto popped = list_.pop();
    return {popped.time, static_cast<event_id>(popped.payload)};
  }
  void cancel(event_id id) override { list_.cancel(id); }
  void reschedule(event_id id, Time time) override { list_.reschedule(id, time); }
  void expect_ids(std::size_t count) override { list_.expect_ids(count); }

  bool replay(operations batch) override { return loop(batch); }
  bool replay_each_timed(operations batch, std::uint64_t* ticks) override {
    return timed_loop(batch, ticks);
  }

 private:
  /// Does one operation inside `around`. Not zero if it was a pop of the wrong event: that costs no
  /// branch, and makes the list produce its answer.
  template <class Around>
  std::uint64_t apply(const operation<Time>& op, Around around) {
    std::uint64_t wrong = 0;
    if (op.kind == operation_kind::schedule) {
      around([&] { list_.schedule(op.id, op.time); });
    } else if (!Handles || op.kind == operation_kind::pop) {
      around([&] {
        const auto popped = list_.pop();
        wrong = (popped.payload ^ op.id) | (bits_of(popped.time) ^ bits_of(op.time));
        asm volatile("" : "+r"(wrong));
      });
    } else if (op.kind == operation_kind::cancel) {
      around([&] { list_.cancel(op.id); });
    } else {
      around([&] { list_.reschedule(op.id, op.time); });
    }
    return wrong;
  }

  /// A simulator has the handle at hand, in the entity that it is working on. Ours lie in one
  /// table, whose cache misses are not the list's: once it is large, handles are prefetched.
  static constexpr std::size_t look_ahead = 24;
  const operation<Time>* looking_ends(operations batch) const {
    const bool worthwhile = list_.handle_count() > 4096 && batch.size() > look_ahead;
    return batch.data() + (worthwhile ? batch.size() - look_ahead : 0);
  }

  FELBENCH_WHOLE_LOOP bool loop(operations batch) {
    const operation<Time>* last_to_look = looking_ends(batch);
    std::uint64_t wrong = 0;
    for (const auto& op : batch) {
      if (Handles && &op < last_to_look) list_.prefetch_handle((&op)[look_ahead].id);
      wrong |= apply(op, [](auto action) { action(); });
    }
    return wrong == 0;
  }

  /// The clock starts after the branch on the kind of operation, whose cost is not the list's.
  FELBENCH_WHOLE_LOOP bool timed_loop(operations batch, std::uint64_t* ticks) {
    const operation<Time>* last_to_look = looking_ends(batch);
    std::uint64_t wrong = 0;
    for (const auto& op : batch) {
      if (Handles && &op < last_to_look) list_.prefetch_handle((&op)[look_ahead].id);
      wrong |= apply(op, [&](auto action) {
        const std::uint64_t start = cycle_clock::now();
        action();
        *ticks++ = cycle_clock::now() - start;
      });
    }
    return wrong == 0;
  }

  list_with_handles<List, Time, Handles> list_;
};

template <class Time>
using counted_time = decltype(with_counting(std::declval<Time>()));

template <class List, class Time, bool Handles>
class counting_subject final : public any_list<Time> {
 public:
  void schedule(event_id id, Time time) override { list_.schedule_any(id, with_counting(time)); }
  fel::event<event_id, Time> pop() override {
    const auto popped = list_.pop();
    return {without_counting(popped.time), static_cast<event_id>(popped.payload)};
  }
  void cancel(event_id id) override { list_.cancel(id); }
  void reschedule(event_id id, Time time) override { list_.reschedule(id, with_counting(time)); }

 private:
  list_with_handles<List, counted_time<Time>, Handles> list_;
};

template <class Base, template <class, class, bool> class Subject, class With, class Without,
          class Time>
std::unique_ptr<Base> make_either(bool uses_handles) {
  if (uses_handles) return std::make_unique<Subject<With, Time, true>>();
  return std::make_unique<Subject<Without, Time, false>>();
}

template <template <class, bool> class ListOf, class Time>
inline constexpr auto make_plain =
    make_either<subject<Time>, plain_subject, ListOf<Time, true>, ListOf<Time, false>, Time>;

template <template <class, bool> class ListOf, class Time>
inline constexpr auto make_counting =
    make_either<any_list<Time>, counting_subject, ListOf<counted_time<Time>, true>,
                ListOf<counted_time<Time>, false>, Time>;

template <template <class, bool> class ListOf, class Time>
factories<Time> factories_of() {
  return {make_plain<ListOf, Time>, make_counting<ListOf, Time>};
}

template <template <class, bool> class ListOf>
all_factories all_factories_of() {
  return {factories_of<ListOf, double>(), factories_of<ListOf, std::int64_t>(),
          factories_of<ListOf, fel::prioritized<double>>()};
}

/// For a list that is the same whether or not its handles are used.
template <template <class, class> class List>
struct one_form {
  template <class Time, bool>
  using type = List<payload_word, Time>;
};

}  // namespace felbench
