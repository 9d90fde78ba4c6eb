#include "bench/cli/plan.hpp"

#include <absl/strings/numbers.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <set>

#include "bench/cli/presets.hpp"
#include "bench/measure/machine.hpp"
#include "bench/results/table.hpp"
#include "workloads/names.hpp"
#include "workloads/usage_error.hpp"

namespace felbench {

namespace {

/// Whole contests go to a shard, so that the structures being compared share a host. The largest
/// are dealt first, each to the shard that has least so far. Only the workloads and sizes decide,
/// since hosts may differ in which peers they have.
std::vector<planned_contest> share_of(const std::vector<planned_contest>& all, shard part) {
  std::vector<std::pair<std::uint64_t, std::size_t>> by_work;
  for (std::size_t n = 0; n < all.size(); ++n) {
    by_work.emplace_back(recording_bytes(all[n].request), n);
  }
  std::ranges::sort(by_work, std::greater());

  std::vector<double> loads(std::min<std::uint64_t>(part.count, all.size()));
  std::set<std::size_t> ours;
  for (const auto& [work, n] : by_work) {
    const auto least = std::ranges::min_element(loads);
    *least += static_cast<double>(work);
    if (static_cast<std::uint64_t>(least - loads.begin()) + 1 == part.number) ours.insert(n);
  }
  std::vector<planned_contest> share;
  for (const std::size_t n : ours) share.push_back(all[n]);
  return share;
}

}  // namespace

shard parse_shard(const std::string& text) {
  const std::vector<std::string> numbers = absl::StrSplit(text, '/');
  shard part;
  if (numbers.size() != 2 || !absl::SimpleAtoi(numbers[0], &part.number) ||
      !absl::SimpleAtoi(numbers[1], &part.count) || part.number < 1 || part.number > part.count) {
    throw usage_error("--shard takes I/N with I from 1 to N, not " + in_quotes(text));
  }
  return part;
}

double work_of(const planned_contest& contest) {
  return static_cast<double>(recording_bytes(contest.request)) *
         static_cast<double>(contest.entrants.size());
}

run_plan plan_run(const structure_table& table, const run_request& asked) {
  const preset& chosen = preset_named(asked.preset.empty() ? "quick" : asked.preset);
  // A preset's economies suit its own sizes, and would surprise one who chose what to measure.
  const bool economise = asked.sizes.empty() && (!asked.preset.empty() || asked.workloads.empty());
  const auto workloads =
      select_workloads(asked.workloads.empty() ? chosen.workloads : asked.workloads);
  const auto& sizes = asked.sizes.empty() ? chosen.sizes : asked.sizes;
  const structure_table structures = select_structures(table, asked.structures);
  check_settings(workloads, asked.values);

  run_plan plan{{}, asked.rules(economise ? chosen.rules : contest_rules())};
  for (const std::string& workload : workloads) {
    for (const std::uint64_t size : std::set(sizes.begin(), sizes.end())) {
      planned_contest contest{{workload, size, asked.seed, asked.values}, structures};
      std::erase_if(contest.entrants, [&](const structure& entry) {
        const bool named = std::ranges::count(asked.structures, listed_name(entry.name)) > 0;
        return economise && !named && !entry.own() && !chosen.includes(workload, entry.name, size);
      });
      if (!contest.entrants.empty()) plan.contests.push_back(std::move(contest));
    }
  }
  if (plan.contests.empty()) {
    throw usage_error("the preset leaves out all those structures; give --sizes");
  }
  plan.contests = share_of(plan.contests, asked.part);
  for (const planned_contest& contest : plan.contests) require_memory(contest.request);
  return plan;
}

void require_memory(const trace_request& request) {
  constexpr double hungriest_list = 200;  // bytes an event, with its handle
  const double needed = static_cast<double>(recording_bytes(request)) +
                        hungriest_list * static_cast<double>(request.size);
  const auto usable = static_cast<double>(usable_memory());
  if (needed > usable) {
    throw usage_error(absl::StrFormat(
        "size %s of %s needs about %s GB of memory, and there are %s GB", with_commas(request.size),
        request.workload, three_digits(needed / 1e9), three_digits(usable / 1e9)));
  }
}

}  // namespace felbench
