#include "bench/measure/passes/passes.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <ctime>

#include "bench/measure/contests/allowance.hpp"
#include "bench/measure/process/isolate.hpp"
#include "fel/binary_heap.hpp"
#include "tests/bench/measure/lists/structure_of.hpp"
#include "workloads/catalogue/catalogue.hpp"

namespace felbench {
namespace {

constexpr double pause_seconds = 0.5;
std::ptrdiff_t pops_before_pause = 0;

template <class Payload, class Time>
struct pausing_heap : fel::binary_heap<Payload, Time> {
  auto pop() {
    if (pops_before_pause-- == 0) {
      const std::clock_t start = std::clock();
      while (static_cast<double>(std::clock() - start) < pause_seconds * CLOCKS_PER_SEC) {
      }
    }
    return fel::binary_heap<Payload, Time>::pop();
  }
};

TEST(the_order_check, does_not_cut_the_timed_part_for_one_long_pause) {
  const any_trace holds = record({"hold:exponential", 10, 1, {}, 0, false});
  const structure heap = structure_of<pausing_heap>();
  const std::vector<std::size_t> ends = allowance_for(heap, holds, {}).ends;
  ASSERT_GT(ends.size(), 2U);
  pops_before_pause = std::ranges::count(std::get<trace<double>>(holds).warm_up(),
                                         operation_kind::pop, &operation<double>::kind);
  // A pass never destroys its list, and so belongs in a process of its own.
  const outcome ended = isolate({60}, [&] {
    return to_bytes(
        check_order({heap, holds, ends[2]}, {std::span(ends).first(2), pause_seconds}).end);
  });
  ASSERT_EQ(ended.how, outcome::ending::done) << ended.bytes;
  EXPECT_GE(ended.seconds, pause_seconds);
  EXPECT_EQ(from_bytes<std::size_t>(ended.bytes), ends[2]);
}

}  // namespace
}  // namespace felbench
