#include "bench/commands/simulate/race.hpp"

#include <absl/strings/str_format.h>

#include <algorithm>
#include <iostream>
#include <tuple>

#include "bench/measure/isolate.hpp"

namespace felbench {
namespace {

void require_agreement(const simulation_report& seen, const simulation_report& expected) {
  for (std::size_t i = 0; i < expected.statistics.size(); ++i) {
    const statistic& wanted = expected.statistics[i];
    const statistic& got = seen.statistics.at(i);
    if (got.value != wanted.value || got.half_width != wanted.half_width) {
      throw wrong_order(absl::StrFormat("disagrees on %s", wanted.name));
    }
  }
  if (seen.digest != expected.digest) throw wrong_order("disagrees on the order of events");
}

live_time time_live(const structure& entry, const experiment& asked,
                    const simulation_report& expected, double budget) {
  const outcome ended = isolate({budget}, [&] {
    const simulation_report seen = simulate_on(entry, asked);
    require_agreement(seen, expected);
    return to_bytes(seen.seconds);
  });
  if (ended.how == outcome::ending::done) return {entry.name, from_bytes<double>(ended.bytes)};
  if (ended.how == outcome::ending::out_of_time) {
    return {entry.name, 0, absl::StrFormat("over budget (%.3g s)", budget)};
  }
  if (ended.how == outcome::ending::unsupported) {
    return {entry.name, 0, "passed over: " + ended.bytes};
  }
  return {entry.name, 0, ended.bytes, entry.listed.from != origin::peer};
}

}  // namespace

simulation_report simulate_on(const structure& entry, const experiment& asked) {
  const auto make_list = entry.make<double>().plain;
  if (make_list == nullptr) throw unsupported("it takes no double times");
  return simulate(asked, make_list);
}

simulate_result race(const structure_table& table, const experiment& asked,
                     std::optional<double> budget) {
  simulate_result result{simulate_on_reference(asked), {}};
  const double allowed = budget.value_or(std::max(5.0, 10 * result.report.seconds));
  experiment timed = asked;
  timed.snapshots = false;
  for (const structure& entry : table) {
    result.ranking.push_back(time_live(entry, timed, result.report, allowed));
  }
  std::ranges::sort(result.ranking, {}, [](const live_time& each) {
    return std::tuple(!each.error.empty(), each.seconds, each.structure);
  });
  if (result.ranking.front().error.empty()) result.report.seconds = result.ranking.front().seconds;
  return result;
}

bool report_failures(const std::vector<live_time>& ranking) {
  bool any = false;
  for (const live_time& each : ranking) {
    if (!each.our_failure) continue;
    std::cerr << "felbench: " << each.structure << ": " << each.error << '\n';
    any = true;
  }
  return any;
}

}  // namespace felbench
