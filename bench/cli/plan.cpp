#include "bench/cli/plan.hpp"

#include <absl/strings/str_format.h>

#include <algorithm>
#include <set>

#include "bench/measure/machine.hpp"
#include "bench/results/table.hpp"
#include "workloads/names.hpp"
#include "workloads/usage_error.hpp"

namespace felbench {
namespace {

struct preset {
  std::vector<std::string> workloads;
  std::vector<std::uint64_t> sizes;
};

preset preset_named(const std::string& name) {
  if (name == "quick") {
    return {{"hold:exponential", "cancel:exponential", "timesharing", "mmc"},
            {10, 100, 1'000, 10'000, 100'000}};
  }
  if (name == "full") {
    return {{"hold:*", "updown:exponential", "markov:exponential", "cancel:exponential",
             "reschedule:exponential", "timers:exponential", "timesharing", "mmc", "reneging"},
            {10, 100, 1'000, 10'000, 100'000, 1'000'000}};
  }
  throw usage_error(unknown_name("preset", name, {"quick", "full"}));
}

}  // namespace

std::vector<planned_contest> plan_run(const structure_table& table, const run_options& options) {
  const preset defaults = preset_named(options.preset);
  const auto workloads =
      select_workloads(options.workloads.empty() ? defaults.workloads : options.workloads);
  const auto& sizes = options.sizes.empty() ? defaults.sizes : options.sizes;
  const structure_table entrants = select_structures(table, options.structures);
  check_settings(workloads, options.values);

  std::vector<planned_contest> plan;
  for (const std::string& workload : workloads) {
    for (const std::uint64_t size : std::set(sizes.begin(), sizes.end())) {
      plan.push_back({{workload, size, options.seed, options.values}, entrants});
      require_memory(plan.back().request);
    }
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
