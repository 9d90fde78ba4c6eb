#include "bench/commands/simulate/race.hpp"

#include <absl/strings/str_format.h>

#include <algorithm>
#include <deque>
#include <iostream>

#include "bench/measure/contest.hpp"
#include "bench/measure/isolate.hpp"
#include "bench/measure/load_watch.hpp"
#include "bench/measure/round_robin.hpp"
#include "bench/results/ranking.hpp"
#include "bench/results/repetitions.hpp"
#include "bench/results/verdict.hpp"
#include "bench/terminal/progress.hpp"

namespace felbench {
namespace {

double events(const simulation_report& report) {
  return static_cast<double>(std::max<std::uint64_t>(report.events, 1));
}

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

/// One structure's runs of the model. Its times are for one event.
class runner {
 public:
  runner(const structure& entry, const experiment& asked, const simulation_report& expected,
         double budget)
      : entry_(entry), asked_(asked), expected_(expected), budget_(budget) {}

  /// The budget can stop only the first run. A later one is left out if it would not fit.
  bool sits_out() const { return !rounds_.cpu_ns.empty() && !budget_allows_a_round(); }

  void play_round() {
    const outcome ended = isolate({budget_}, [&] {
      const simulation_report seen = simulate_on(entry_, asked_);
      require_agreement(seen, expected_);
      return to_bytes(seen.seconds);
    });
    spent_ += round_cost_ = ended.seconds;
    if (ended.how != outcome::ending::done) return fail(ended);
    const double ns = std::max(1.0, 1e9 * from_bytes<double>(ended.bytes)) / events(expected_);
    rounds_.cpu_ns.push_back(ns);
    rounds_.real_ns.push_back(ns);
  }

  struct mark {
    double spent;
    double round_cost;
    std::size_t rounds;
  };
  mark bookmark() const { return {spent_, round_cost_, rounds_.cpu_ns.size()}; }
  void go_back_to(const mark& earlier) {
    spent_ = earlier.spent;
    round_cost_ = earlier.round_cost;
    rounds_.keep_first(earlier.rounds);
  }

  const std::string& name() const { return entry_.name; }
  bool sound() const { return failure_.error.empty(); }
  const live_time& failure() const { return failure_; }
  const round_times& rounds() const { return rounds_; }
  double round_cost() const { return round_cost_; }
  bool budget_allows_a_round() const { return spent_ + round_cost_ < budget_; }

  cell as_cell(const std::vector<double>& pace, std::size_t repetitions) const {
    cell made;
    made.structure = entry_.name;
    made.listed = entry_.listed;
    made.repetitions = as_repetitions(rounds_, pace, std::min(repetitions, rounds_.cpu_ns.size()));
    made.doubts = entry_.doubts();
    return made;
  }

 private:
  void fail(const outcome& ended) {
    rounds_ = {};
    failure_ = {.structure = entry_.name, .error = ended.bytes};
    if (ended.how == outcome::ending::out_of_time) {
      failure_.error = absl::StrFormat("over budget (%.3g s)", budget_);
    } else if (ended.how == outcome::ending::unsupported) {
      failure_.error.insert(0, "passed over: ");
    } else {
      failure_.our_failure = entry_.listed.from != origin::peer;
    }
  }

  const structure& entry_;
  const experiment& asked_;
  const simulation_report& expected_;
  double budget_;
  double spent_ = 0;
  double round_cost_ = 0;
  round_times rounds_;
  live_time failure_;
};

/// Returns its doubts.
std::set<std::string> play_rounds(std::deque<runner>& runners, const simulation_report& expected,
                                  unsigned repetitions) {
  std::vector<runner*> players;
  for (runner& one : runners) players.push_back(&one);
  progress bar(1);
  bar.begin_step("every structure", 1);
  double done = 0;
  const double patience = patience_for(repetitions);
  const double further = patience * std::min(30.0, 100 * expected.seconds);
  const load_watch load;
  const crowding_watch watch(probes_for(expected.most_pending, 0),
                             time_to_spare(further, patience));
  round_robin<runner> turns(players, expected.events, watch,
                            [&](double share) { bar.update(done += share); });
  for (unsigned round = 0; round < repetitions; ++round) {
    turns.in_turn(&runner::play_round, 0.75 / repetitions, &runner::sits_out);
  }
  turns.play_further_rounds(repetitions, further, 0.25);
  bar.hide();
  std::set<std::string> doubts = load.doubts();
  doubts.merge(turns.doubts());
  return doubts;
}

}  // namespace

simulation_report simulate_on(const structure& entry, const experiment& asked) {
  const auto make_list = entry.make<double>().hinting();
  if (make_list == nullptr) throw unsupported("it takes no double times");
  return simulate(asked, make_list);
}

simulate_result race(const structure_table& table, const experiment& asked,
                     const race_rules& rules) {
  simulate_result result{simulate_on_reference(asked)};
  simulation_report& report = result.report;
  const unsigned repetitions = rules.repetitions.value_or(contest_rules().repetitions);
  const double budget = rules.budget.value_or(std::max(5.0, 10 * report.seconds * repetitions));
  experiment timed = asked;
  timed.snapshots = false;

  std::deque<runner> runners;
  for (const structure& entry : table) runners.emplace_back(entry, timed, report, budget);
  result.doubts = play_rounds(runners, report, repetitions);

  std::vector<round_times> rounds;
  for (const runner& one : runners) rounds.push_back(one.rounds());
  const std::vector<double> pace = machine_pace(rounds);
  std::vector<cell> cells;
  for (const runner& one : runners) {
    if (!one.sound()) continue;
    cells.push_back(one.as_cell(pace, repetitions));
    result.doubts.merge(cells.back().doubts);
  }
  for (cell& one : cells) one.doubts = result.doubts;

  for (const standing& one : rank(cells)) {
    result.ranking.push_back(
        {one.entry->structure, 1e-9 * one.ns_per_op.median * events(report), one.rank, one.shared});
  }
  if (!cells.empty()) report.seconds = result.ranking.front().seconds;
  for (const runner& one : runners) {
    if (!one.sound()) result.ranking.push_back(one.failure());
  }
  std::ranges::sort(std::span(result.ranking).subspan(cells.size()), {}, &live_time::structure);
  result.verdict = verdict(cells, report.events, "event");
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
