#include "bench/measure/contest.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <deque>
#include <random>

#include "bench/measure/cycle_clock.hpp"
#include "bench/measure/entrant.hpp"
#include "bench/measure/load_watch.hpp"
#include "bench/measure/one_processor.hpp"
#include "bench/results/machine.hpp"
#include "bench/results/paired.hpp"
#include "bench/results/ranking.hpp"

namespace felbench {
namespace {

constexpr std::size_t most_rounds = 300;

/// Whatever the children share must be ready before the first is started.
void prepare_to_fork() {
  cycle_clock::ns_per_tick();
#ifdef __GLIBC__
  ::malloc_trim(0);  // The recording's freed pages would be handed to the lists.
#endif
}

class contest {
 public:
  contest(const structure_table& entrants, const any_trace& operations, const contest_rules& rules,
          const std::function<void(double)>& progress)
      : rules_(rules),
        progress_(progress),
        forms_(operations),
        idle_(idle_structure(), operations, {.entity_bytes = rules.entity_bytes}, waiting()),
        further_time_(time_for_further_rounds(operations, rules)),
        random_(length_of(operations)) {
    for (const structure& which : entrants) {
      if (const std::string why = which.objection_to(operations); why.empty()) {
        playing_.push_back(&field_.emplace_back(which, forms_.taken_by(which), rules, waiting()));
      } else {
        field_.emplace_back(which, operations, rules, waiting()).pass_over(why);
      }
    }
    // The order of play owes nothing to the order in which they were named.
    std::ranges::sort(playing_, {}, &entrant::name);
  }

  std::vector<cell> run() && {
    prepare_to_fork();
    const load_watch load;
    const double step = 0.75 / (1 + 2 * rules_.repetitions);
    in_turn(&entrant::qualify, step);
    for (unsigned round = 0; round < rules_.repetitions; ++round) {
      in_turn(&entrant::play_round_of_repetition, step);
      in_turn(&entrant::time_each_operation, step);
      idle_.play_round();
    }
    play_further_rounds();

    std::set<std::string> doubts = standing_doubts();
    if (load.loaded()) doubts.insert("the machine was loaded with other work");
    return finish(doubts);
  }

 private:
  std::function<void()> waiting() {
    return [this] { progress_(done_); };
  }

  void in_turn(void (entrant::*pass)(), double share_of_contest) {
    [[maybe_unused]] const one_processor for_this_turn;
    std::ranges::shuffle(playing_, random_);
    for (entrant* one : playing_) {
      (one->*pass)();
      progress_(done_ += share_of_contest / static_cast<double>(playing_.size()));
    }
    std::erase_if(playing_, [](const entrant* one) { return !one->sound(); });
  }

  void play_further_rounds() {
    double left = further_time_;
    for (std::size_t round = rules_.repetitions; round < most_rounds; ++round) {
      retire_settled();
      retire_costly(left, round);
      if (playing_.empty()) return;
      const double cost = round_cost();
      in_turn(&entrant::play_round, 0.25 * cost / further_time_);
      left -= cost;
    }
  }

  double round_cost() const {
    double cost = 0;
    for (const entrant* one : playing_) cost += one->round_cost();
    return cost;
  }

  void retire_settled() {
    const std::vector<entrant*> all = playing_;
    std::erase_if(playing_, [&](const entrant* one) {
      // Against itself, a structure settles after the fewest rounds that any pair can.
      return std::ranges::all_of(all, [&](const entrant* other) {
        return pair_rounds(one->rounds().cpu_ns, other->rounds().cpu_ns).settled();
      });
    });
  }

  /// No structure may take more than an even share of the time that those still playing have, so a
  /// slow one costs the others nothing, and only has the wider interval itself.
  void retire_costly(double left, std::size_t round) {
    std::erase_if(playing_, [](const entrant* one) { return !one->budget_allows_a_round(); });
    std::ranges::sort(playing_, {}, &entrant::round_cost);
    const auto played = static_cast<double>(round - rules_.repetitions);
    while (!playing_.empty()) {
      const double share = (left + played * round_cost()) / static_cast<double>(playing_.size());
      if ((played + 1) * playing_.back()->round_cost() <= share) return;
      playing_.pop_back();
    }
  }

  std::vector<cell> finish(const std::set<std::string>& doubts) {
    std::vector<round_times> rounds;
    for (const entrant& one : field_) rounds.push_back(one.rounds());
    const std::vector<double> pace = machine_pace(rounds);

    std::vector<cell> cells;
    for (entrant& one : field_) {
      cell& result = cells.emplace_back(std::move(one).finish(pace));
      result.doubts.insert(doubts.begin(), doubts.end());
      if (!idle_.sound()) continue;
      const double loop_ns = estimate_of(idle_.rounds().cpu_ns).median;
      for (repetition& row : result.repetitions) {
        row.figures["loop_ns"] = loop_ns;
      }
    }
    return cells;
  }

  const contest_rules& rules_;
  const std::function<void(double)>& progress_;
  double done_ = 0;
  trace_forms forms_;
  std::deque<entrant> field_;
  std::vector<entrant*> playing_;
  entrant idle_;
  double further_time_;
  std::mt19937_64 random_;
};

}  // namespace

std::vector<cell> run_contest(const structure_table& entrants, const any_trace& operations,
                              const contest_rules& rules,
                              const std::function<void(double)>& progress) {
  return contest(entrants, operations, rules, progress).run();
}

}  // namespace felbench
