/// The kinds of fault that show only after very many operations. faults_test.cpp has the others.

#include <pthread.h>

#include <algorithm>
#include <functional>
#include <random>

#include "bench/measure/heap_meter.hpp"
#include "tests/fel/structures.hpp"

namespace fel::test {
namespace {

void on_small_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, std::size_t{256} << 10), 0);
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t thread;
  ASSERT_EQ(pthread_create(&thread, &attributes, start, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

}  // namespace

TYPED_TEST(every_list, fault_buckets_never_retune) {
  list_of<TypeParam, std::size_t> list;
  std::mt19937_64 random(1);
  std::size_t number = 0;
  const auto hold = [&](double now) {
    const double scale = number / 5000 % 2 == 0 ? 1e-3 : 1e-9;
    list.schedule(now + scale * static_cast<double>(random() % 1000), number++);
  };
  for (int n = 0; n < 1000; ++n) hold(0);
  EXPECT_TRUE(pops_in_order(list, 30'000, hold));
}

TYPED_TEST(every_list, fault_cancelled_events_pile_up) {
  const felbench::heap_meter heap;
  list_of<TypeParam, std::size_t> list;
  list.schedule(1, 1);
  for (unsigned n = 0; n < most_repeats; ++n) list.cancel(list.schedule(1e9 + n, 0));
  const handle moving = list.schedule(2, 2);
  for (unsigned n = 0; n < most_repeats; ++n) list.reschedule(moving, 1e9 + n);
  EXPECT_LT(heap.peak_bytes(), 16'384);
  EXPECT_TRUE(list.pop().payload == 1 && list.pop().payload == 2 && list.empty());
}

TYPED_TEST(every_list, fault_recursion_overflows_the_stack) {
  on_small_stack([] {
    for (const double slope : {1, -1, 0}) {
      list_of<TypeParam, std::size_t> list;
      for (std::size_t n = 0; n < TypeParam::large; ++n) {
        list.schedule(slope * static_cast<double>(n), n);
      }
      const auto copy = list;
      EXPECT_TRUE(drains_in_order(list)) << slope;
      EXPECT_EQ(copy.size(), TypeParam::large);
    }
  });
}

TYPED_TEST(every_list, fault_few_distinct_times) {
  list_of<TypeParam, std::size_t> list;
  std::mt19937_64 random(1);
  std::size_t number = 0;
  const auto add = [&](double now) {
    const double other = std::max(now, static_cast<double>(random() % 50));
    list.schedule(random() % 4 == 0 ? other : now, number++);
  };
  for (std::size_t n = 0; n < TypeParam::large; ++n) add(0);
  EXPECT_TRUE(pops_in_order(list, TypeParam::large, add));
  EXPECT_TRUE(drains_in_order(list));
}

}  // namespace fel::test
