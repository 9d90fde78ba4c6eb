#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>
#include <vector>

#include "bench/results/ranking.hpp"
#include "bench/results/table.hpp"

namespace felbench {
namespace {

cell timed_cell(const char* structure, const std::vector<double>& times) {
  cell made;
  made.structure = structure;
  for (const double time : times) made.repetitions.push_back({time, time});
  return made;
}

TEST(estimate, takes_the_order_statistics_that_cover_the_median) {
  // Count, and the rank of the lower end in the sign test's 90% interval.
  for (const auto& [count, lowest] :
       {std::pair(1U, 1), {5U, 1}, {7U, 1}, {8U, 2}, {11U, 3}, {20U, 6}}) {
    std::vector<double> values(count);
    std::iota(values.rbegin(), values.rend(), 1);
    const estimate found = estimate_of(values);
    EXPECT_EQ(found.median, (count + 1) / 2.0);
    EXPECT_EQ(found.low, lowest) << count;
    EXPECT_EQ(found.high, count + 1.0 - lowest) << count;
  }
}

TEST(ranking, shares_a_rank_only_with_its_first_holder) {
  std::vector cells{timed_cell("third", {13, 14, 15}), timed_cell("first", {9, 10, 12}),
                    timed_cell("second", {11, 12, 14}), timed_cell("late", {1})};
  cells.back().fail(failure::over_budget, "");
  const auto standings = rank(cells);
  ASSERT_EQ(standings.size(), 3U);
  EXPECT_EQ(standings[1].entry->structure, "second");
  EXPECT_TRUE(standings[0].shared && standings[1].shared && !standings[2].shared);
  EXPECT_EQ(standings[1].rank, 1U);
  EXPECT_EQ(standings[2].rank, 3U);
}

TEST(table, shows_hardware_counters_only_where_there_are_some) {
  std::vector cells{timed_cell("heap", {10})};
  cells[0].figures = {{"page_faults_per_op", 0}};
  EXPECT_EQ(contest_table(cells).find("cycles"), std::string::npos);
  cells[0].figures["cycles_per_op"] = 31.5;
  EXPECT_THAT(contest_table(cells),
              testing::ContainsRegex("cycles +instructions.*\n +heap +31.5 +- "));
}

}  // namespace
}  // namespace felbench
