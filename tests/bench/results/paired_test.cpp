/// The paired test on simulated noise, with rounds that stop as a contest's do.

#include "bench/results/paired.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "workloads/random/generator.hpp"

namespace felbench {
namespace {

/// As on a shared virtual machine: spells in which all runs half as long again, a few percent of
/// jitter, and now and then a pass that is badly disturbed.
class noisy_machine {
 public:
  double time(double cost) {
    if (random_.uniform() < 0.05) slow_spell_ = !slow_spell_;
    const double jitter = std::exp(0.03 * (random_.exponential() - random_.exponential()) / 1.41);
    const double disturbance = random_.uniform() < 0.03 ? 1 + random_.exponential() : 1;
    return cost * (slow_spell_ ? 1.5 : 1) * jitter * disturbance;
  }

 private:
  generator random_{1, stream::arrivals};
  bool slow_spell_ = false;
};

/// The share of contests in which the two are told apart, where time allows `most` rounds.
double share_told_apart(double ratio, std::size_t most) {
  constexpr int contests = 1000;
  noisy_machine machine;
  int told = 0;
  for (int contest = 0; contest < contests; ++contest) {
    std::vector<double> first;
    std::vector<double> second;
    while (first.size() < most && (first.empty() || !pair_rounds(first, second).settled())) {
      first.push_back(machine.time(1));
      second.push_back(machine.time(ratio));
    }
    const bool backwards = pair_rounds(second, first).second_is_slower();
    EXPECT_FALSE(backwards && ratio > 1);
    told += backwards || pair_rounds(first, second).second_is_slower() ? 1 : 0;
  }
  return static_cast<double>(told) / contests;
}

TEST(paired, tells_equals_apart_at_most_one_time_in_twenty) {
  for (const std::size_t most : {2U, 3U, 5U, 10U, 40U}) {
    EXPECT_LE(share_told_apart(1, most), 0.05) << most;
  }
}

TEST(paired, nearly_always_finds_a_tenth) { EXPECT_GE(share_told_apart(1.1, 40), 0.98); }

TEST(paired, asks_for_enough_rounds_to_show_a_tie_just_under_the_least_difference) {
  const paired_ratio now{40, 0.015, 0.005, 2.7 * 0.005};
  const double shrinking = std::sqrt(40 / static_cast<double>(now.rounds_to_decide()));
  EXPECT_FALSE(now.surely_tied());
  EXPECT_TRUE((paired_ratio{0, now.logarithm, 0, now.margin * shrinking}.surely_tied()));
}

TEST(paired, is_students_t_until_there_are_rounds_to_trim) {
  const std::vector<double> ones(3, 1);
  const paired_ratio found =
      pair_rounds(ones, std::vector{std::exp(0.1), std::exp(0.2), std::exp(0.3)});
  EXPECT_NEAR(found.logarithm, 0.2, 1e-12);
  EXPECT_NEAR(found.margin, 9.925 * 0.1 / std::sqrt(3), 1e-4);
}

}  // namespace
}  // namespace felbench
