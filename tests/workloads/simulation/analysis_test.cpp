/// Output analysis, and the agreement of the world views.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "tests/workloads/live_run.hpp"
#include "workloads/random/generator.hpp"
#include "workloads/statistics/interval.hpp"

namespace felbench {
namespace {

TEST(Interval, UsesStudentsT) {
  interval means;
  for (const double mean : {0.995, 1.002, 0.959, 1.037, 0.902, 1.011, 1.125, 1.007, 1.075, 1.044}) {
    means.add(mean);
  }
  EXPECT_NEAR(means.mean(), 1.0157, 5e-5);
  EXPECT_NEAR(means.half_width(), 0.0437, 5e-5);
}

/// Of 400 seeds. The share's standard error is 0.011.
double coverage(experiment asked, const char* name) {
  double covered = 0;
  for (asked.seed = 1; asked.seed <= 400; ++asked.seed) {
    const statistic seen = run(asked).at(name);
    if (std::abs(seen.value - seen.exact.value_or(NAN)) <= seen.half_width.value_or(0)) ++covered;
  }
  return covered / 400;
}

TEST(Interval, CoversTheExactValue95TimesIn100) {
  const auto queue = [](const char* jobs) {
    return settings{{"servers", "2"}, {"arrival_rate", "0.8"}, {"jobs", jobs}};
  };
  EXPECT_NEAR(
      coverage({.model = "mmc", .values = queue("400"), .replications = 5, .warmup = 40}, "wait"),
      0.95, 0.03);
  EXPECT_NEAR(
      coverage({.model = "mmc", .values = queue("2000"), .batches = 5, .warmup = 40}, "wait"), 0.95,
      0.03);
  EXPECT_NEAR(coverage({.model = "single_server",
                        .values = {{"stop", "4000"}, {"mean_gap", "4"}},
                        .batches = 4,
                        .warmup = 20},
                       "utilization"),
              0.95, 0.03);
}

TEST(Warmup, LeavesOutExactlyTheFirstObservations) {
  generator gaps(7, stream::arrivals);
  generator services(7, stream::service);
  gaps.exponential();
  double delay = 0;
  double delayed = 0;
  for (int job = 1; job <= 1000; ++job) {
    if (job > 300 && delay > 0) ++delayed;
    delay = std::max(delay + services.exponential() - gaps.exponential() / 0.5, 0.0);
  }
  experiment asked{"mmc", {{"servers", "1"}, {"arrival_rate", "0.5"}, {"jobs", "1000"}}, 7};
  asked.warmup = 300;
  for (const std::uint64_t batches : {1U, 7U}) {
    asked.batches = batches;
    const statistics seen = run(asked);
    EXPECT_NEAR(seen.at("prob_delay").value, delayed / 700, 1e-12);
    EXPECT_EQ(seen.at("prob_delay").half_width.has_value(), batches > 1);
    EXPECT_EQ(seen.at("jobs").value, 1000);
    EXPECT_NEAR(seen.at("delay").exact.value_or(0), 1, 1e-12);
  }
}

TEST(Batches, OfEqualTimeAverageToTheWholeRun) {
  experiment asked{"breakdown", {{"stop", "1000"}}};
  const statistics whole = run(asked);
  asked.batches = 7;
  for (const auto& [name, each] : run(asked)) {
    EXPECT_NEAR(each.value, whole.at(name).value, 1e-12) << name;
  }
}

void expect_views_agree(experiment asked, const std::vector<const char*>& views) {
  for (asked.seed = 1; asked.seed <= 4; ++asked.seed) {
    asked.batches = asked.seed % 2 == 0 ? 7 : 1;
    asked.warmup = asked.seed > 2 ? 33 : 0;
    asked.view = "events";
    const statistics expected = run(asked);
    for (const char* view : views) {
      asked.view = view;
      const statistics seen = run(asked);
      ASSERT_EQ(seen.size(), expected.size());
      for (const auto& [name, each] : expected) {
        EXPECT_EQ(seen.at(name).value, each.value) << view << ' ' << name;
        EXPECT_EQ(seen.at(name).half_width, each.half_width) << view << ' ' << name;
      }
    }
  }
}

TEST(Views, AgreeToTheLastBit) {
  expect_views_agree({"tandem", {{"jobs", "1000"}}}, {"processes", "graph"});
  expect_views_agree({"tandem", {{"jobs", "1000"}, {"machines", "3"}, {"arrival_rate", "5.5"}}},
                     {"processes", "graph"});
  expect_views_agree({"reneging", {{"jobs", "2000"}, {"arrival_rate", "6"}}}, {"graph"});
  expect_views_agree({"dump_truck", {}}, {"three-phase", "activity-scan"});
  expect_views_agree(
      {"dump_truck", {{"trucks", "40"}, {"loaders", "4"}, {"scales", "6"}, {"stop", "999.5"}}},
      {"three-phase", "activity-scan"});
}

}  // namespace
}  // namespace felbench
