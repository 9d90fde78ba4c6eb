#include <gtest/gtest.h>

#include <vector>

#include "bench/measure/heap_meter.hpp"
#include "bench/measure/latencies.hpp"

namespace felbench {
namespace {

TEST(latencies, gives_exact_quantiles_less_the_clock_cost) {
  latencies times;
  for (std::uint64_t ticks = 10'000; ticks > 0; --ticks) times.add(ticks / 2 + ticks % 2);
  const latency_summary found = times.summarise(100, 0.5);
  EXPECT_EQ(found.mean, (2500.5 - 100) / 2);
  EXPECT_EQ(found.p50, (2500 - 100) / 2);
  EXPECT_EQ(found.p99, (4950 - 100) / 2);
  EXPECT_EQ(found.p999, (4995 - 100) / 2.0);
  EXPECT_EQ(found.max, (5000 - 100) / 2);
}

TEST(heap_meter, sees_old_and_new_arrays_at_once) {
  const heap_meter heap;
  std::vector<char> bytes(1000);
  bytes.reserve(3000);
  EXPECT_EQ(heap.bytes(), 3000);
  EXPECT_EQ(heap.peak_bytes(), 4000);
}

}  // namespace
}  // namespace felbench
