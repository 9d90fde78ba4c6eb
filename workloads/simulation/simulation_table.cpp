#include "workloads/simulation/simulation_table.hpp"

#include <absl/strings/str_cat.h>

#include <string>
#include <utility>

#include "workloads/core/usage_error.hpp"

namespace felbench {
namespace {

constexpr std::size_t longest_list_shown = 200;

/// As by hand, the table keeps running totals, and leaves the means for the end.
snapshot take_snapshot(const simulation& running, std::string event) {
  if (running.pending() > longest_list_shown) {
    throw usage_error(absl::StrCat("--snapshots shows up to ", longest_list_shown,
                                   " pending events, and this run has ", running.pending()));
  }
  snapshot row{running.now(), std::move(event), running.state(), running.event_list(), {}};
  for (const reading& each : running.read()) {
    if (!each.weight) row.statistics.emplace_back(each.name, each.sum);
  }
  return row;
}

}  // namespace

std::vector<snapshot> simulation_table(simulation& running, std::size_t most_rows) {
  std::vector<snapshot> rows{take_snapshot(running, "start")};
  while (!running.finished() && rows.size() < most_rows) {
    const std::uint64_t next = running.occurred() + 1;
    running.run({.events = next});
    if (running.occurred() < next) break;
    rows.push_back(take_snapshot(running, rows.back().event_list.front().first));
    if (next == 1 && running.now() == 0) rows.erase(rows.begin());
  }
  return rows;
}

}  // namespace felbench
