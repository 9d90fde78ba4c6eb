#include "bench/plan/plan.hpp"

#include <absl/strings/str_format.h>

#include <algorithm>
#include <set>

#include "bench/plan/presets.hpp"
#include "bench/results/machine.hpp"
#include "bench/results/table.hpp"
#include "bench/structures/selection.hpp"
#include "workloads/core/usage_error.hpp"

namespace felbench {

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

  std::vector<planned_contest> all;
  for (const std::string& workload : workloads) {
    for (const std::uint64_t size : std::set(sizes.begin(), sizes.end())) {
      planned_contest contest{{workload, size, asked.seed, asked.values}, structures};
      std::erase_if(contest.entrants, [&](const structure& entry) {
        const bool named = std::ranges::count(asked.structures, listed_name(entry.name)) > 0;
        return economise && !named && entry.listed.from != origin::own &&
               !chosen.includes(workload, entry, size);
      });
      if (!contest.entrants.empty()) all.push_back(std::move(contest));
    }
  }
  if (all.empty()) {
    throw usage_error("the preset leaves out all those structures; give --sizes");
  }

  std::vector<trace_request> requests;
  for (const planned_contest& contest : all) requests.push_back(contest.request);
  run_plan plan{{}, asked.rules(economise ? chosen.rules : contest_rules())};
  for (const std::size_t n : share_of(requests, asked.part)) {
    require_memory(all[n].request);
    plan.contests.push_back(std::move(all[n]));
  }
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
