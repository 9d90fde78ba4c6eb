#include "bench/cli/session.hpp"

#include <absl/strings/match.h>

#include <algorithm>
#include <iostream>

#include "bench/measure/machine.hpp"
#include "bench/results/table.hpp"
#include "workloads/names.hpp"
#include "workloads/usage_error.hpp"

namespace felbench {
namespace {

bool is_csv(const std::string& name) { return absl::EndsWithIgnoreCase(name, ".csv"); }

}  // namespace

session::session(const std::string& output, run_settings asked) : results_{std::move(asked), {}} {
  if (output.empty()) return;
  if (!is_csv(output) && !absl::EndsWithIgnoreCase(output, ".json")) {
    throw usage_error("-o takes a file that ends in .json or .csv, not " + in_quotes(output));
  }
  file_.emplace(output);
}

void session::announce() {
  for (const std::string& warning : noise_warnings()) std::cerr << "warning: " << warning << '\n';
  std::cout << table_legend() << std::flush;
}

void session::add(const std::vector<cell>& contest) {
  results_.cells.insert(results_.cells.end(), contest.begin(), contest.end());
  std::cout << '\n' << contest_table(contest) << std::flush;
  if (!file_) return;
  file_->replace([&](std::ostream& out) {
    out << (is_csv(file_->name()) ? to_csv(results_) : to_json(results_));
  });
}

int session::finish(const structure_table& table) const {
  if (file_) std::cerr << "wrote " << file_->name() << '\n';
  int status = 0;
  for (const cell& one : results_.cells) {
    const auto entry = std::ranges::find(table, one.structure, &structure::name);
    if (!one.faulty() || entry == table.end() || entry->peer) continue;
    std::cerr << "felbench: " << one.structure << " on " << one.workload << ", size " << one.size
              << ": " << one.error << '\n';
    status = 1;
  }
  return status;
}

}  // namespace felbench
