/// The loops that drive a list. All the code that is compiled once for each structure is here, and
/// it is the same for every one.
///
/// The class needs `schedule(time, payload)`, which returns a handle of any type, `pop()`,
/// `cancel(handle)` and `reschedule(handle&, time)`.
///
/// What is never timed is marked cold, as there are some two hundred of these classes to compile.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>

#include "bench/measure/counted.hpp"
#include "bench/measure/cycle_clock.hpp"
#include "bench/measure/hints.hpp"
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

template <class Handle>
[[gnu::noinline]] void lengthen(fel::detail::vector<Handle>& handles, std::size_t count) {
  handles.resize(count);
}

/// A list, and the handles of its events by id, as a simulator would keep them in its entities.
template <class List, class Time>
class list_with_handles {
 public:
  using handle = decltype(std::declval<List&>().schedule(std::declval<Time>(), payload_word{}));

  explicit list_with_handles(bool uses_handles, const auto&... for_list)
      : list_(for_list...), uses_handles_(uses_handles) {}
  [[gnu::cold, gnu::noinline]] ~list_with_handles() = default;

  bool uses_handles() const { return uses_handles_; }

  void expect_ids(std::size_t count) {
    if (uses_handles_ && handles_.size() < count) lengthen(handles_, count);
  }

  void reserve([[maybe_unused]] std::size_t events) {
    if constexpr (requires { list_.reserve(events); }) list_.reserve(events);
  }

  handle schedule(event_id id, const Time& time) { return list_.schedule(time, payload_word{id}); }
  void keep(event_id id, const handle& h) { handles_[id] = h; }

  void schedule_and_keep(event_id id, const Time& time) {
    expect_ids(std::size_t{id} + 1);
    const auto h = schedule(id, time);
    if (uses_handles_) keep(id, h);
  }

  std::size_t handle_count() const { return handles_.size(); }
  void prefetch_handle(event_id id) const { fel::detail::prefetch(&handles_[id]); }

  auto pop() { return list_.pop(); }
  void hint_at_next(const event_state& state) const { felbench::hint_at_next(list_, state); }
  void cancel(event_id id) { list_.cancel(handles_[id]); }
  void reschedule(event_id id, const Time& time) { list_.reschedule(handles_[id], time); }

 private:
  List list_;
  fel::detail::vector<handle> handles_;  // On huge pages, to keep the loop's own cost low.
  bool uses_handles_;
};

inline std::uint64_t bits_of(double time) { return std::bit_cast<std::uint64_t>(time); }
inline std::uint64_t bits_of(std::int64_t time) { return static_cast<std::uint64_t>(time); }
inline std::uint64_t bits_of(fel::prioritized<double> time) { return bits_of(time.time); }

/// The idle list does not know which event is due, so the loop takes that from the trace.
template <class List>
concept is_idle = List::idle;

/// Whether a loop keeps handles. Only the loops that a form of list can need are compiled for it.
enum class handles : std::uint8_t { never, always, as_asked };

template <class List, class Time, handles Kept = handles::as_asked>
class plain_subject final : public subject<Time> {
 public:
  using typename subject<Time>::operations;

  explicit plain_subject(bool uses_handles, const auto&... for_list)
      : list_(uses_handles, for_list...) {}

  void schedule(event_id id, Time time) override { list_.schedule_and_keep(id, time); }
  fel::event<event_id, Time> pop() override {
    hinted_word::state = this->hinted();
    const auto popped = list_.pop();
    if (this->hinted() != nullptr) list_.hint_at_next(*this->hinted());
    if (this->entities.holds(popped.payload)) this->entities.visit(popped.payload);
    return {popped.time, static_cast<event_id>(popped.payload)};
  }
  void cancel(event_id id) override { list_.cancel(id); }
  void reschedule(event_id id, Time time) override { list_.reschedule(id, time); }
  void expect_ids(std::size_t count) override { list_.expect_ids(count); }

  bool replay(operations batch) override {
    const auto plainly = [](auto action) { action(); };
    if constexpr (Kept == handles::as_asked) {
      return list_.uses_handles() ? loop<handles::always>(batch, plainly)
                                  : loop<handles::never>(batch, plainly);
    } else {
      return loop<Kept>(batch, plainly);
    }
  }

  /// The clock starts after the branch on the kind of operation, whose cost is not the list's.
  bool replay_each_timed(operations batch, std::uint64_t* ticks) override {
    return loop<Kept>(batch, [ticks](auto action) mutable {
      const std::uint64_t start = cycle_clock::now();
      action();
      *ticks++ = cycle_clock::now() - start;
    });
  }

 private:
  /// A simulator has the handle at hand, in the entity that it is working on. Ours lie in one
  /// table, whose cache misses are not the list's: once it is large, handles are prefetched.
  static constexpr std::size_t look_ahead = 24;
  const operation<Time>* looking_ends(operations batch) const {
    const bool worthwhile = list_.handle_count() > 4096 && batch.size() > look_ahead;
    return batch.data() + (worthwhile ? batch.size() - look_ahead : 0);
  }

  /// Does each of the list's operations inside `around`. Checking a pop costs no branch, and makes
  /// the list produce its answer.
  template <handles Mode, class Around>
  FELBENCH_WHOLE_LOOP bool loop(operations batch, Around around) {
    const operation<Time>* last_to_look = looking_ends(batch);
    const bool keeps = Mode == handles::as_asked ? list_.uses_handles() : Mode == handles::always;
    const bool has_entities = this->entities.in_use();
    hinted_word::state = this->hinted();
    std::uint64_t wrong = 0;
    for (const operation<Time>* op = batch.data(); op != batch.data() + batch.size(); ++op) {
      if (keeps && op < last_to_look) list_.prefetch_handle(op[look_ahead].id);
      if (op->kind == operation_kind::schedule) {
        typename list_with_handles<List, Time>::handle h{};
        around([&] { h = list_.schedule(op->id, op->time); });
        if (keeps) list_.keep(op->id, h);
      } else if (Mode == handles::never || op->kind == operation_kind::pop) {
        payload_word id = 0;
        around([&] {
          const auto popped = list_.pop();
          std::uint64_t difference =
              (popped.payload ^ op->id) | (bits_of(popped.time) ^ bits_of(op->time));
          asm volatile("" : "+r"(difference));
          wrong |= difference;
          id = is_idle<List> ? op->id : payload_word{popped.payload};
        });
        if (has_entities) [[unlikely]] {
          if (this->hinted() != nullptr) list_.hint_at_next(this->entities);
          op += this->entities.visit(id);
        }
      } else if (op->kind == operation_kind::cancel) {
        around([&] { list_.cancel(op->id); });
      } else {
        around([&] { list_.reschedule(op->id, op->time); });
      }
    }
    return wrong == 0;
  }

  list_with_handles<List, Time> list_;
};

template <class Time>
using counted_time = decltype(with_counting(std::declval<Time>()));

template <class List, class Time>
class counting_subject final : public counting_list<Time> {
 public:
  explicit counting_subject(bool uses_handles) : list_(uses_handles) {}

  void schedule(event_id id, Time time) override {
    list_.schedule_and_keep(id, with_counting(time));
  }
  fel::event<event_id, Time> pop() override {
    const auto popped = list_.pop();
    return {without_counting(popped.time), static_cast<event_id>(popped.payload)};
  }
  void cancel(event_id id) override { list_.cancel(id); }
  void reschedule(event_id id, Time time) override { list_.reschedule(id, with_counting(time)); }
  void expect_ids(std::size_t count) override { list_.expect_ids(count); }
  [[gnu::cold]] void reserve(std::size_t events) override { list_.reserve(events); }

 private:
  list_with_handles<List, counted_time<Time>> list_;
};

template <template <class, bool> class ListOf, class Time>
std::unique_ptr<subject<Time>> make_plain(bool uses_handles) {
  using with = ListOf<Time, true>;
  using without = ListOf<Time, false>;
  if constexpr (std::is_same_v<with, without>) {
    return std::make_unique<plain_subject<with, Time>>(uses_handles);
  } else {
    if (uses_handles) return std::make_unique<plain_subject<with, Time, handles::always>>(true);
    return std::make_unique<plain_subject<without, Time, handles::never>>(false);
  }
}

template <template <class, bool> class ListOf, class Time>
std::unique_ptr<counting_list<Time>> make_counting(bool uses_handles) {
  using with = counting_subject<ListOf<counted_time<Time>, true>, Time>;
  using without = counting_subject<ListOf<counted_time<Time>, false>, Time>;
  if (uses_handles) return std::make_unique<with>(true);
  return std::make_unique<without>(false);
}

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
template <template <class, class> class List, class Payload = payload_word>
struct one_form {
  template <class Time, bool>
  using type = List<Payload, Time>;
};

}  // namespace felbench
