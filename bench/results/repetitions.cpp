#include "bench/results/repetitions.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace felbench {
namespace {

/// Geometric, as noise is in proportion to the time. Nothing is trimmed from three values,
/// whose median would be one structure's own noise.
double middle_mean(std::vector<double> values) {
  std::ranges::sort(values);
  const std::size_t trimmed = values.size() / 4;
  const auto kept = std::span(values).subspan(trimmed, values.size() - 2 * trimmed);
  double logs = 0;
  for (const double value : kept) logs += std::log(value);
  return kept.size() == 1 ? kept[0] : std::exp(logs / static_cast<double>(kept.size()));
}

double paced_mean(const std::vector<double>& times, const std::vector<double>& pace,
                  std::size_t first, std::size_t last) {
  std::vector<double> paced;
  for (std::size_t round = first; round < last; ++round)
    paced.push_back(times[round] / pace[round]);
  return middle_mean(std::move(paced));
}

}  // namespace

/// Tukey's polish: a time is the structure's cost times the round's pace, and each is estimated in
/// turn from the other.
std::vector<double> machine_pace(const std::vector<round_times>& field) {
  std::size_t rounds = 0;
  for (const round_times& one : field) rounds = std::max(rounds, one.cpu_ns.size());
  std::vector<double> pace(rounds, 1);
  if (rounds == 0) return pace;

  for (int turn = 0; turn < 10; ++turn) {
    std::vector<std::vector<double>> slowdowns(rounds);
    for (const round_times& one : field) {
      if (one.cpu_ns.empty()) continue;
      const double cost = paced_mean(one.cpu_ns, pace, 0, one.cpu_ns.size());
      for (std::size_t round = 0; round < one.cpu_ns.size(); ++round) {
        slowdowns[round].push_back(one.cpu_ns[round] / cost);
      }
    }
    for (std::size_t round = 0; round < rounds; ++round) {
      // One structure alone cannot tell the machine's noise from its own.
      pace[round] = slowdowns[round].size() > 1 ? middle_mean(slowdowns[round]) : 1;
    }
    const double usual = middle_mean(pace);
    for (double& each : pace) each /= usual;
  }
  return pace;
}

std::vector<repetition> as_repetitions(const round_times& played, const std::vector<double>& pace,
                                       std::size_t count) {
  std::vector<repetition> rows;
  for (std::size_t row = 0; row < count; ++row) {
    const std::size_t first = row * played.cpu_ns.size() / count;
    const std::size_t last = (row + 1) * played.cpu_ns.size() / count;
    const auto measured = std::span(played.cpu_ns).subspan(first, last - first);
    rows.push_back({paced_mean(played.cpu_ns, pace, first, last),
                    paced_mean(played.real_ns, pace, first, last),
                    {measured.begin(), measured.end()}});
  }
  return rows;
}

}  // namespace felbench
