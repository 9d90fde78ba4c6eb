/// Running out of memory, at each place where that can happen.

#include <cstdint>
#include <new>

#include "bench/measure/heap_meter.hpp"
#include "tests/fel/random_operations.hpp"
#include "tests/fel/structures.hpp"

namespace fel::test {
namespace {

/// Repeats each operation with its first allocation failing, then its second, and so on until it
/// goes through. After each failure the list must still agree with the reference.
template <class Time>
void survives_failing_allocations(checker<Time>&& checked) {
  std::uint64_t failures = 0;
  checked.around_list = [&](absl::FunctionRef<void()> operation) {
    for (std::uint64_t n = 1;; ++n, ++failures) {
      try {
        felbench::heap_meter heap;
        heap.fail_allocation(n);
        return operation();
      } catch (const std::bad_alloc&) {
        checked.check();
      }
    }
  };
  ASSERT_NO_THROW(run_phases(checked, 3, 30, 3000));
  EXPECT_GT(failures, 5U);
}

/// Grows, turns over, copies and drains a list.
template <class List>
void live_a_life() {
  List list;
  const handle moving = list.schedule(1'000'000, bulky(0));
  for (std::int64_t n = 0; n < 700; ++n) list.schedule(n * 7919 % 1000, bulky(0));
  list.reserve(1100);
  for (std::int64_t n = 0; n < 200; ++n) list.reschedule(moving, list.pop().time + 500);
  List copy = list;
  while (!copy.empty()) copy.pop();
}

}  // namespace

TYPED_TEST(every_list, holds_what_it_held_when_memory_runs_out) {
  survives_failing_allocations(checked_list<list_of<TypeParam, tracked>>());
  survives_failing_allocations(checked_list<list_of<TypeParam, tracked, coarse_time>>());
  survives_failing_allocations(checked_list<list_of<TypeParam, bulky, std::int64_t>>());
  EXPECT_EQ(tracked::objects, 0);
}

TYPED_TEST(every_list, leaks_nothing_when_memory_runs_out) {
  std::uint64_t failing = 0;
  for (bool finished = false; !finished;) {
    felbench::heap_meter heap;
    heap.fail_allocation(++failing);
    try {
      live_a_life<list_of<TypeParam, bulky, std::int64_t>>();
      finished = heap.allocations() < failing;
    } catch (const std::bad_alloc&) {
      finished = false;
    }
    ASSERT_EQ(heap.bytes(), 0) << "when allocation " << failing << " fails";
    ASSERT_EQ(tracked::objects, 0);
  }
  EXPECT_GT(failing, 8U);
}

TYPED_TEST(every_list, keeps_both_lists_whole_when_a_payload_cannot_be_copied) {
  checked_list<list_of<TypeParam, bulky, std::int64_t>> source;
  decltype(source) target;
  for (int n = 0; n < 40; ++n) source.schedule(n * 7 % 11);
  source.cancel(3);
  target.schedule(5);
  for (std::int64_t failing = 1; failing < 40; ++failing) {
    copyable::copies_left = failing;
    ASSERT_THROW(target.list = source.list, std::bad_alloc);
    ASSERT_EQ(tracked::objects, 40);
    source.check();
    target.check();
  }
}

}  // namespace fel::test
