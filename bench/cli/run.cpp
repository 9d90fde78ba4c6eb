#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include <algorithm>
#include <memory>

#include "bench/cli/commands.hpp"
#include "bench/cli/plan.hpp"
#include "bench/cli/progress.hpp"
#include "bench/cli/session.hpp"
#include "bench/results/table.hpp"
#include "workloads/names.hpp"

namespace felbench {
namespace {

/// In proportion to the time that a contest takes, roughly.
double work_of(const planned_contest& contest) {
  return static_cast<double>(recording_bytes(contest.request) * contest.entrants.size());
}

/// The cell of a smaller size in which this structure ran out of time, if there is one.
const cell* earlier_overrun(const std::vector<cell>& cells, const trace_request& request,
                            const std::string& structure) {
  const auto found = std::ranges::find_if(cells, [&](const cell& one) {
    return one.workload == request.workload && one.structure == structure &&
           one.size < request.size && one.error.starts_with(failure::over_budget);
  });
  return found == cells.end() ? nullptr : &*found;
}

std::vector<cell> measure(const planned_contest& contest, const std::vector<cell>& so_far,
                          const contest_rules& rules, progress& bar) {
  structure_table entrants;
  std::vector<cell> passed_over;
  for (const structure& entry : contest.entrants) {
    if (const cell* overrun = earlier_overrun(so_far, contest.request, entry.name)) {
      passed_over.emplace_back().structure = entry.name;
      passed_over.back().fail(failure::passed_over,
                              "over budget at size " + with_commas(overrun->size));
    } else {
      entrants.push_back(entry);
    }
  }

  std::vector<cell> cells;
  if (!entrants.empty()) {
    cells = run_contest(entrants, record(contest.request), rules,
                        [&](double share) { bar.update(share); });
  }
  cells.insert(cells.end(), passed_over.begin(), passed_over.end());
  for (cell& one : cells) {
    one.workload = contest.request.workload;
    one.size = contest.request.size;
  }
  return cells;
}

int run(const invocation& call, const run_request& asked) {
  const auto [plan, rules] = plan_run(call.table, asked);
  session current(asked.output,
                  {asked.seed, absl::StrJoin(asked.values, " ", absl::PairFormatter("=")),
                   rules.repetitions, rules.budget.value_or(0), call.line});
  session::announce();

  double total = 0;
  for (const planned_contest& contest : plan) total += work_of(contest);
  progress bar(total);
  for (const planned_contest& contest : plan) {
    bar.begin_step(
        absl::StrCat(contest.request.workload, ", size ", with_commas(contest.request.size)),
        work_of(contest));
    const std::vector<cell> cells = measure(contest, current.cells(), rules, bar);
    bar.hide();
    current.add(cells);
  }
  return current.finish(call.table);
}

}  // namespace

action run_command(options& declare) {
  const auto asked = std::make_shared<run_request>();
  declare.text("--preset", "quick|full",
               "a ready choice of the rest; quick, unless workloads or sizes are given",
               asked->preset);
  declare.names("--workloads", "PATTERN:DISTRIBUTION or MODEL", asked->workloads);
  declare.list(
      "--sizes", "10,1k,1M", "typical numbers of pending events",
      [asked](const std::string& size) { asked->sizes.push_back(parse_count("a size", size)); });
  declare.set(asked->values);
  declare.seed(asked->seed);
  asked->declare_measuring(declare);
  return [asked](const invocation& call) { return run(call, *asked); };
}

}  // namespace felbench
