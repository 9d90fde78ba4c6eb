#include "bench/results/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace felbench {
namespace {

/// How many values may be left out at each end. The number that fall below the true median is
/// binomial, and each tail may hold 5%.
std::size_t trimmed_at_each_end(std::size_t count) {
  const auto n = static_cast<double>(count);
  double tail = 0;
  for (std::size_t below = 0;; ++below) {
    const auto k = static_cast<double>(below);
    tail += std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1) -
                     n * std::numbers::ln2);
    if (tail > 0.05) return below == 0 ? 0 : below - 1;
  }
}

}  // namespace

estimate estimate_of(std::vector<double> values) {
  std::ranges::sort(values);
  const std::size_t n = values.size();
  const std::size_t trimmed = trimmed_at_each_end(n);
  return {(values[(n - 1) / 2] + values[n / 2]) / 2, values[trimmed], values[n - 1 - trimmed]};
}

estimate estimate_of(const cell& timed) {
  std::vector<double> values;
  for (const cell::repetition& one : timed.repetitions) values.push_back(one.ns_per_op);
  return estimate_of(std::move(values));
}

std::vector<standing> rank(std::span<const cell> contest) {
  std::vector<standing> standings;
  for (const cell& entry : contest) {
    if (entry.timed()) standings.push_back({&entry, estimate_of(entry), 0, false});
  }
  std::ranges::sort(standings, {}, [](const standing& one) { return one.ns_per_op.median; });
  std::size_t leader = 0;
  for (std::size_t place = 0; place < standings.size(); ++place) {
    if (standings[place].ns_per_op.low > standings[leader].ns_per_op.high) leader = place;
    standings[place].rank = leader + 1;
    if (place != leader) standings[place].shared = standings[leader].shared = true;
  }
  return standings;
}

}  // namespace felbench
