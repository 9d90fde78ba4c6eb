#include "bench/results/verdict.hpp"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include <algorithm>
#include <vector>

#include "bench/results/ranking.hpp"
#include "bench/results/table.hpp"

namespace felbench {
namespace {

std::string margin_over_baseline(const std::vector<standing>& standings) {
  const auto baseline = std::ranges::find_if(
      standings, [](const standing& one) { return one.entry->structure == "std_priority_queue"; });
  if (baseline == standings.begin()) return "";
  if (baseline == standings.end()) return "; std_priority_queue was not timed";
  return absl::StrCat(", ",
                      three_digits(baseline->ns_per_op.median / standings.front().ns_per_op.median),
                      "x as fast as std_priority_queue");
}

std::string close_calls(const std::vector<standing>& standings) {
  if (standings.size() == 1) return "";
  if (standings.front().entry->repetitions.size() == 1) {
    return "One repetition cannot tell which are too close to call.\n";
  }
  std::vector<std::string> names;
  for (const standing& one : std::span(standings).subspan(1)) {
    if (one.rank == 1) names.push_back(one.entry->structure);
  }
  if (names.empty()) return "No other is too close to call.\n";
  return absl::StrCat("Too close to call: ", absl::StrJoin(names, ", "), ".\n");
}

std::string include_line(const std::vector<standing>& standings) {
  const auto ours = std::ranges::find(standings, origin::library,
                                      [](const standing& one) { return one.entry->listed.from; });
  if (ours == standings.end()) return "No fel structure was timed, so there is none to include.\n";
  return absl::StrCat(ours == standings.begin() ? "To use it" : "To use the fastest in fel",
                      ":\n  #include <fel/", listed_name(ours->entry->structure), ".hpp>\n");
}

}  // namespace

std::string verdict(std::span<const cell> contest) {
  const std::vector<standing> standings = rank(contest);
  if (standings.empty()) return "No winner: no structure has a time.\n";
  const standing& winner = standings.front();
  return absl::StrCat(
      "Winner: ", winner.entry->structure, " at ", three_digits(winner.ns_per_op.median), " ns/op",
      margin_over_baseline(standings), ".\n", close_calls(standings), include_line(standings));
}

}  // namespace felbench
