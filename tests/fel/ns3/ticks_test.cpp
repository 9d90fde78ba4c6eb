#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "bench/structures/peers/ns3_ticks.hpp"

namespace felbench {
namespace {

template <class Time>
trace<Time> schedules_at(const std::vector<Time>& times) {
  trace<Time> made;
  for (const Time time : times) made.operations.push_back({time, 0, operation_kind::schedule});
  return made;
}

template <class Time>
std::vector<std::int64_t> ticks_for(const std::vector<Time>& times) {
  const any_trace ticked = in_ns3_ticks(schedules_at(times)).value_or(any_trace());
  std::vector<std::int64_t> ticks;
  for (const auto& op : std::get<trace<std::int64_t>>(ticked).operations) ticks.push_back(op.time);
  return ticks;
}

template <class Time>
void expect_order_and_ties_kept(const std::vector<Time>& times) {
  const std::vector<std::int64_t> ticks = ticks_for(times);
  for (std::size_t a = 0; a < times.size(); ++a) {
    EXPECT_GE(ticks[a], 0);
    for (std::size_t b = 0; b < times.size(); ++b) {
      EXPECT_EQ(times[a] < times[b], ticks[a] < ticks[b]) << times[a] << " and " << times[b];
    }
  }
}

TEST(ns3_ticks, keep_the_order_and_ties_of_extreme_times) {
  using real = std::numeric_limits<double>;
  expect_order_and_ties_kept<double>({1, std::nextafter(1.0, 2), 0.0, -0.0, real::denorm_min(), 1,
                                      real::infinity(), -real::infinity(), real::infinity(),
                                      real::max(), real::lowest(), 1e15, -3});
  using whole = std::numeric_limits<std::int64_t>;
  expect_order_and_ties_kept<std::int64_t>(
      {whole::max(), whole::min(), whole::max() - 1, 0, -1, 0});
}

TEST(ns3_ticks, keep_gaps_in_proportion_beside_an_outlier) {
  const std::vector<std::int64_t> ticks = ticks_for<double>({0, 1, 2, 3, 3.5, 1000, 1e300});
  EXPECT_EQ(std::vector(ticks.begin(), ticks.end() - 1),
            (std::vector<std::int64_t>{0, 1000, 2000, 3000, 3500, 1'000'000}));
}

TEST(ns3_ticks, are_left_alone_where_a_trace_has_them) {
  EXPECT_FALSE(in_ns3_ticks(schedules_at<std::int64_t>({0, 7, 5})).has_value());
}

}  // namespace
}  // namespace felbench
