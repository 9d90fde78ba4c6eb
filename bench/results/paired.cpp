#include "bench/results/paired.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <vector>

#include "workloads/statistics/interval.hpp"

namespace felbench {
namespace {

double critical_t(std::size_t freedom) {
  static std::map<std::size_t, double> known;
  const auto [place, is_new] = known.try_emplace(freedom);
  if (is_new) place->second = student_quantile(0.995, static_cast<double>(freedom));
  return place->second;
}

}  // namespace

bool paired_ratio::second_is_slower() const {
  const bool routed = least * static_cast<double>(rounds) > std::log(4.0);
  return logarithm > least_difference && (logarithm > margin || routed);
}

bool paired_ratio::surely_tied() const { return std::abs(logarithm) + margin <= least_difference; }

bool paired_ratio::settled() const {
  constexpr std::size_t least_rounds = 6;  // Fewer can agree by luck.
  return rounds >= least_rounds && margin <= std::clamp(std::abs(logarithm) / 4, 0.015, 0.05);
}

std::size_t paired_ratio::rounds_to_decide() const {
  constexpr double normal_quantiles = 2.58 + 1.28;  // The 99% test then succeeds nine times in ten.
  // A gap must be told from none, and a tie from the least gap that counts.
  const double gap = std::abs(logarithm);
  const double room = gap > least_difference ? gap : std::max(least_difference - gap, 0.002);
  const double lacking = normal_quantiles * error / room;
  const double needed = static_cast<double>(rounds) * std::max(2.0, lacking * lacking);
  return static_cast<std::size_t>(std::ceil(std::clamp(needed, 10.0, 10'000.0)));
}

paired_ratio pair_rounds(std::span<const double> first, std::span<const double> second) {
  const std::size_t rounds = std::min(first.size(), second.size());
  std::vector<double> logs(rounds);
  for (std::size_t n = 0; n < rounds; ++n) logs[n] = std::log(second[n] / first[n]);
  if (rounds == 1) return {rounds, logs[0], 0, std::numeric_limits<double>::infinity(), logs[0]};

  std::ranges::sort(logs);
  const double least = logs.front();
  const std::size_t trimmed = rounds < 3 ? 0 : (rounds - 3) / 5;
  const auto kept = std::span(logs).subspan(trimmed, rounds - 2 * trimmed);
  const auto count = static_cast<double>(kept.size());
  const double mean = std::accumulate(kept.begin(), kept.end(), 0.0) / count;

  // The error comes from all the rounds, with those that were trimmed moved in to the nearest kept.
  for (double& log : logs) log = std::clamp(log, kept.front(), kept.back());
  const double centre =
      std::accumulate(logs.begin(), logs.end(), 0.0) / static_cast<double>(rounds);
  double squares = 0;
  for (const double log : logs) squares += (log - centre) * (log - centre);
  const double error = std::sqrt(squares / (count * (count - 1)));
  return {rounds, mean, error, critical_t(kept.size() - 1) * error, least};
}

}  // namespace felbench
