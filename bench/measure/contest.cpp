#include "bench/measure/contest.hpp"

#include <absl/strings/str_format.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <cstring>
#include <random>
#include <variant>

#include "bench/measure/cycle_clock.hpp"
#include "bench/measure/isolate.hpp"
#include "bench/measure/passes.hpp"
#include "bench/results/ranking.hpp"

namespace felbench {
namespace {

/// Besides the repetitions: the check, the single operations and the comparisons.
constexpr unsigned other_passes = 3;

/// A cell in the making. Once a pass has gone wrong, the others are left out.
class entrant {
 public:
  entrant(const structure& which, const any_trace& operations, double budget)
      : which_(&which), operations_(&operations), budget_(budget) {
    result.structure = which.name;
    result.listed = which.listed;
  }

  /// The check runs through virtual calls, so it may take somewhat more than an even share of the
  /// budget. If it needs more than that, the cell cannot fit, and waiting would only prove it.
  void check_and_time_each(unsigned passes) {
    const auto checked = run(1.5 * budget_ / passes, [&] {
      const check_result found = check_order(*which_, *operations_);
      const auto ticks = std::as_bytes(std::span(found.group_ticks));
      return to_bytes(found.bytes_per_event)
          .append(reinterpret_cast<const char*>(ticks.data()), ticks.size());
    });
    if (!checked) return;
    result.figures["bytes_per_event"] = from_bytes<double>(*checked);

    const auto timed = run(budget_, [&] {
      std::vector<std::uint32_t> ticks((checked->size() - sizeof(double)) / sizeof(std::uint32_t));
      std::memcpy(ticks.data(), checked->data() + sizeof(double), checked->size() - sizeof(double));
      return to_bytes(time_each(*which_, *operations_, ticks));
    });
    if (timed) note_latencies(from_bytes<std::array<latency_summary, operation_kinds>>(*timed));
  }

  void count() {
    const auto bytes =
        run(budget_, [&] { return to_bytes(count_comparisons(*which_, *operations_)); });
    if (!bytes) return;
    if (const auto counted = from_bytes<std::optional<double>>(*bytes)) {
      result.figures["comparisons_per_op"] = *counted;
    }
  }

  void repeat() {
    const auto bytes =
        run(budget_, [&] { return to_bytes(time_throughput(*which_, *operations_)); });
    if (!bytes) return;
    const auto measured = from_bytes<throughput>(*bytes);
    result.repetitions.push_back({measured.real_ns, measured.cpu_ns});
    for (std::size_t n = 0; n < counter_names.size(); ++n) {
      const std::optional<double> counted = measured.counters[n];
      if (!counted) continue;
      // Disturbances only add to a count, so the least of the repetitions is the truest.
      double& least =
          result.figures.try_emplace(std::string(counter_names[n]) + "_per_op", *counted)
              .first->second;
      least = std::min(least, *counted);
    }
  }

  cell result;

 private:
  std::optional<std::string> run(double limit, const std::function<std::string()>& pass) {
    if (!result.error.empty()) return std::nullopt;
    outcome ended = isolate(std::min(limit, budget_ - spent_), pass);
    spent_ += ended.seconds;
    switch (ended.how) {
      case outcome::ending::done:
        return std::move(ended.bytes);
      case outcome::ending::wrong_order:
        result.fail(failure::wrong_order, ended.bytes);
        break;
      case outcome::ending::unsupported:
        result.fail(failure::passed_over, ended.bytes);
        break;
      case outcome::ending::failed:
        result.fail(failure::failed, ended.bytes);
        break;
      case outcome::ending::out_of_time:
        result.fail(failure::over_budget, absl::StrFormat("needs more than %.3g s", budget_));
        break;
    }
    return std::nullopt;
  }

  void note_latencies(const std::array<latency_summary, operation_kinds>& by_kind) {
    for (std::size_t kind = 0; kind < operation_kinds; ++kind) {
      const latency_summary& times = by_kind[kind];
      if (times.count == 0) continue;
      const std::string name(operation_names[kind]);
      result.figures[name + "_ns"] = times.mean;
      result.figures[name + "_p50_ns"] = times.p50;
      result.figures[name + "_p99_ns"] = times.p99;
      result.figures[name + "_p999_ns"] = times.p999;
      result.figures[name + "_max_ns"] = times.max;
    }
  }

  const structure* which_;
  const any_trace* operations_;
  double budget_;
  double spent_ = 0;
};

/// Whatever the children share must be ready before the first is started.
void prepare_to_fork() {
  cycle_clock::ns_per_tick();
#ifdef __GLIBC__
  ::malloc_trim(0);  // The recording's freed pages would be handed to the lists.
#endif
}

}  // namespace

std::vector<cell> run_contest(const structure_table& entrants, const any_trace& operations,
                              const contest_rules& rules,
                              const std::function<void(double)>& progress) {
  const auto [length, timed] = std::visit(
      [](const auto& t) { return std::pair(t.operations.size(), t.timed().size()); }, operations);
  const unsigned passes = rules.repetitions + other_passes;
  // Starting a process takes time too, which a very short trace would not cover.
  const double seconds_per_pass = 0.1 + default_seconds_per_operation * static_cast<double>(length);
  const double budget = rules.budget.value_or(passes * seconds_per_pass);

  trace_forms forms(operations);
  std::vector<entrant> field;
  for (const structure& which : entrants) {
    if (const std::string why = which.objection_to(operations); why.empty()) {
      field.emplace_back(which, forms.taken_by(which), budget);
    } else {
      field.emplace_back(which, operations, budget).result.fail(failure::passed_over, why);
    }
  }
  prepare_to_fork();
  double done = 0;
  const auto advance = [&](unsigned count) {
    progress((done += count) / (passes * static_cast<double>(field.size())));
  };
  for (entrant& one : field) {
    one.check_and_time_each(passes);
    one.count();
    advance(other_passes);
  }

  // Each round gives every structure one repetition, so that drift hits all alike. The order is
  // drawn afresh, and owes nothing to the order in which they were named.
  entrant idle(idle_structure(), operations, passes * seconds_per_pass);
  std::vector<entrant*> round;
  for (entrant& one : field) round.push_back(&one);
  std::ranges::sort(round, {}, [](const entrant* one) { return one->result.structure; });
  std::mt19937_64 random(length);
  for (unsigned repetition = 0; repetition < rules.repetitions; ++repetition) {
    idle.repeat();
    std::ranges::shuffle(round, random);
    for (entrant* one : round) {
      one->repeat();
      advance(1);
    }
  }

  std::vector<cell> cells;
  for (entrant& one : field) {
    if (one.result.timed()) {
      one.result.operations = timed;
      if (idle.result.timed()) one.result.figures["loop_ns"] = estimate_of(idle.result).median;
    }
    cells.push_back(std::move(one.result));
  }
  return cells;
}

}  // namespace felbench
