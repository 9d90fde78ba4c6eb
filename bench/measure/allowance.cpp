#include "bench/measure/allowance.hpp"

#include <algorithm>
#include <variant>

namespace felbench {
namespace {

constexpr std::size_t shortest_timed_part = 1024;

/// The usual timed part, after its half, its quarter and so on.
template <class Time>
std::vector<std::size_t> possible_ends(const trace<Time>& recorded, bool whole_cycles) {
  const std::size_t unit = std::max<std::size_t>(recorded.steady_part, 1);
  std::vector<std::size_t> ends;
  std::size_t length = recorded.timed().size() - recorded.extension;
  do {
    ends.insert(ends.begin(), recorded.timed_from + length);
    length = length / 2 / unit * unit;
  } while (length >= shortest_timed_part);
  if (whole_cycles && recorded.extension > 0) ends.push_back(recorded.operations.size());
  return ends;
}

template <class Time>
std::size_t sufficient_end(const trace<Time>& recorded, cycle longest) {
  if (recorded.steady_part == 0 || (longest == cycle::generation && recorded.extension > 0)) {
    return recorded.operations.size();
  }
  return recorded.timed_from + (longest == cycle::none ? 0 : 2 * recorded.max_pending);
}

/// A part of a workload's trace is as good as the whole, so it is cut to what a round needs, unless
/// that would cut into a cycle. Any other trace is cut only as a last resort.
template <class Time>
double time_for_timed_part(const trace<Time>& recorded, cycle longest) {
  if (recorded.steady_part == 0) return 0.1 + 2e-6 * static_cast<double>(recorded.timed().size());
  const double usual = std::max(0.006, 0.3e-6 * static_cast<double>(recorded.max_pending));
  return usual * (longest == cycle::generation ? 60 : longest == cycle::turnover ? 15 : 1);
}

}  // namespace

allowance allowance_for(const structure& which, const any_trace& operations,
                        const contest_rules& rules) {
  const auto allow = [&](const auto& recorded) -> allowance {
    const std::vector<std::size_t> ends =
        possible_ends(recorded, which.longest_cycle == cycle::generation);
    const std::size_t enough = std::min(ends.back(), sufficient_end(recorded, which.longest_cycle));
    if (rules.budget) {
      // The check and the count, and for each repetition a round and the single operations.
      const double share = *rules.budget / (2 + 2 * rules.repetitions);
      return {ends, enough, share / 3, 1.25 * share, rules.budget};
    }
    const double timed = time_for_timed_part(recorded, which.longest_cycle);
    const double warm_up = 2 + 5e-6 * static_cast<double>(recorded.timed_from);
    return {ends, enough, timed, warm_up + 2 * timed, std::nullopt};
  };
  return std::visit(allow, operations);
}

division divide(const structure& which, const any_trace& operations, std::size_t checked_end) {
  const auto divide_one = [&](const auto& recorded) -> division {
    // A large list takes longer to fill than to time, so one list serves both purposes.
    constexpr std::size_t large = 5000;
    const std::size_t unit = recorded.steady_part;
    const bool shares =
        unit != 0 && recorded.max_pending >= large && which.longest_cycle == cycle::none;
    const std::size_t half = shares ? (checked_end - recorded.timed_from) / 2 / unit * unit : 0;
    return {half > 0 ? recorded.timed_from + half : checked_end, checked_end};
  };
  return std::visit(divide_one, operations);
}

double time_for_further_rounds(const any_trace& operations, const contest_rules& rules) {
  const std::size_t length = std::visit(
      [](const auto& recorded) { return recorded.operations.size() - recorded.extension; },
      operations);
  return rules.patience * std::min(30.0, 15e-6 * static_cast<double>(length) + 0.1);
}

}  // namespace felbench
