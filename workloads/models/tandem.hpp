/// Stages in series, each a buffer before exponential machines in parallel, in three world views.
///
/// When a machine ends a job, every view starts that machine's next job before the next stage
/// starts this one. So they draw the same service times, and agree to the last bit.
#pragma once

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "workloads/core/usage_error.hpp"
#include "workloads/random/generator.hpp"
#include "workloads/simulation/birth_death.hpp"
#include "workloads/simulation/model.hpp"
#include "workloads/simulation/station.hpp"
#include "workloads/simulation/views/event_graph.hpp"
#include "workloads/simulation/views/processes.hpp"
#include "workloads/statistics/node_log.hpp"

namespace felbench::models::tandem {

struct layout {
  std::size_t stages;
  station each;
};

/// The draws and the statistics, which are the same whatever the view.
template <class View>
class line : public View {
 public:
  readings read() const final {
    return log_.read(this->now(), this->observed(), static_cast<double>(stages()) * machines());
  }
  named_values state() const final { return log_.state(); }

 protected:
  line(const layout& plan, std::uint64_t jobs, std::uint64_t seed, any_list<double>& list)
      : View(list, {.observations = jobs}),
        plan_(plan),
        gaps_(seed, stream::arrivals),
        services_(seed, stream::service) {}

  std::size_t stages() const { return plan_.stages; }
  double machines() const { return plan_.each.servers; }
  bool more_jobs() const { return this->observed() < this->length().observations; }
  double gap() { return gaps_.exponential() / plan_.each.arrival_rate; }
  double service_time() { return services_.exponential() / plan_.each.service_rate; }

  void note_entry(std::uint64_t jobs = 1) {
    log_.in_queue.set(this->now(), log_.in_queue.level() + jobs);
  }
  void note_start() {
    log_.in_queue.decrement(this->now());
    log_.in_service.increment(this->now());
  }
  void note_finish() { log_.in_service.decrement(this->now()); }

 private:
  layout plan_;
  generator gaps_;
  generator services_;
  node_log log_;  ///< Over all stages.
};

/// The stage at which a job is finished, or none for an arrival.
using event = std::optional<std::size_t>;

class as_events final : public line<kernel<event>> {
 public:
  as_events(const layout& plan, std::uint64_t jobs, std::uint64_t seed, any_list<double>& list)
      : line(plan, jobs, seed, list), present_(plan.stages) {
    schedule(gap(), std::nullopt);
  }

  void populate(std::size_t stage, population found) {
    for (std::uint64_t i = 0; i < found.in_service; ++i) enter_stage(stage);
    present_[stage] += static_cast<double>(found.in_queue);
    note_entry(found.in_queue);
  }

 private:
  void occur(event stage) override { stage ? finish(*stage) : arrive(); }

  std::string label(event stage) const override {
    return stage ? numbered("finish", *stage) : "arrive";
  }

  void arrive() {
    observe();
    if (more_jobs()) schedule(gap(), std::nullopt);
    enter_stage(0);
  }

  void enter_stage(std::size_t stage) {
    note_entry();
    if (++present_[stage] <= machines()) start(stage);
  }

  void start(std::size_t stage) {
    note_start();
    schedule(service_time(), stage);
  }

  void finish(std::size_t stage) {
    note_finish();
    if (--present_[stage] >= machines()) start(stage);
    if (stage + 1 < stages()) enter_stage(stage + 1);
  }

  std::vector<double> present_;  ///< Jobs, by stage.
};

class as_graph final : public line<views::event_graph> {
 public:
  as_graph(const layout& plan, std::uint64_t jobs, std::uint64_t seed, any_list<double>& list)
      : line(plan, jobs, seed, list), present_(plan.stages) {
    // The parameter of each vertex is a stage.
    const auto arrive = add_vertex("arrive", [this](auto) { observe(); });
    const auto join = add_vertex("enter", [this](auto stage) {
      ++present_[stage];
      note_entry();
    });
    const auto start = add_vertex("start", [this](auto) { note_start(); });
    const auto finish = add_vertex("finish", [this](auto stage) {
      --present_[stage];
      note_finish();
    });

    add_edge({arrive, arrive, [this](auto) { return more_jobs(); }, [this] { return gap(); }});
    add_edge({arrive, join});
    add_edge({join, start, [this](auto stage) { return present_[stage] <= machines(); }});
    add_edge({.from = start, .to = finish, .delay = [this] { return service_time(); }});
    add_edge({finish, start, [this](auto stage) { return present_[stage] >= machines(); }});
    add_edge({.from = finish,
              .to = join,
              .condition = [this](auto stage) { return stage + 1 < stages(); },
              .parameter = [](auto stage) { return stage + 1; }});
    begin({arrive, 0}, gap());
  }

 private:
  std::vector<double> present_;  ///< Jobs, by stage.
};

class as_processes final : public line<views::processes> {
 public:
  as_processes(const layout& plan, std::uint64_t jobs, std::uint64_t seed, any_list<double>& list)
      : line(plan, jobs, seed, list), buffers_(plan.stages + 1, buffer(*this)) {
    activate("generator", generate());
    for (std::size_t stage = 0; stage < stages(); ++stage) {
      for (auto left = static_cast<std::uint64_t>(machines()); left > 0; --left) {
        activate("machine", machine(stage));
      }
    }
    activate("exit", leave());
  }

 private:
  using buffer = channel<std::uint64_t>;  ///< Of jobs' numbers.

  views::process generate() {
    while (more_jobs()) {
      co_await delay(gap());
      observe();
      pass_on(observed(), 0);
    }
  }

  views::process machine(std::size_t stage) {
    while (true) {
      const std::uint64_t job = co_await buffers_[stage].take();
      note_start();
      co_await delay(service_time());
      note_finish();
      pass_on(job, stage + 1);
    }
  }

  views::process leave() {
    for (std::uint64_t left = length().observations; left > 0; --left) {
      co_await buffers_.back().take();
    }
    stop();
  }

  void pass_on(std::uint64_t job, std::size_t stage) {
    if (stage < stages()) note_entry();
    buffers_[stage].put(job);
  }

  std::vector<buffer> buffers_;  ///< One before each stage, and one before the exit.
};

inline layout stable_layout(const arguments& values) {
  const station each{values.number("machines"), values.number("arrival_rate"),
                     values.number("service_rate")};
  require_stable(each, "tandem", "machines");
  return {values.count("stages"), each};
}

template <class View>
std::unique_ptr<simulation> start(const arguments& values, std::uint64_t seed,
                                  any_list<double>& list) {
  const layout plan = stable_layout(values);
  if (values.number("stages") * plan.each.servers > most_live_pending) {
    throw usage_error(absl::StrCat("stages * machines must be at most ", most_live_pending));
  }
  limit_events("tandem", values.number("jobs") * values.number("stages"), "lower jobs or stages");
  limit_jobs(plan.each, "tandem", values.number("jobs"));
  return std::make_unique<View>(plan, values.count("jobs"), seed, list);
}

/// By Burke's theorem each stage has Poisson arrivals, and so is an M/M/c queue.
inline named_values exact(const arguments& values) {
  const station each = stable_layout(values).each;
  const double stages = values.number("stages");
  const std::optional<station_means> means = steady_state(each);
  if (!means) return {};
  return long_run_node(stages * means->in_queue, stages * means->in_service, each.arrival_rate,
                       stages * each.servers);
}

inline void check_benchmark(const arguments& values, std::uint64_t /*size*/) {
  stable_layout(values);
}

/// Keeps the load and scales the machines. Stages are dropped only if one machine each is too many.
/// At a random moment the stages are independent (Jackson).
inline std::unique_ptr<workload> start_benchmark(const arguments& values, std::uint64_t size,
                                                 std::uint64_t seed, any_list<double>& list) {
  const layout given = stable_layout(values);
  const double machines = std::max(1.0, static_cast<double>(size - 1) / given.each.load());
  const double stages = std::min(values.number("stages"), std::floor(machines));
  const layout plan{static_cast<std::size_t>(stages),
                    given.each.with_servers(std::round(machines / stages))};

  auto running = std::make_unique<as_events>(plan, endless_count, seed, list);
  generator random(seed, stream::fill);
  for (std::size_t stage = 0; stage < plan.stages; ++stage) {
    running->populate(stage, draw_population(plan.each, random));
  }
  return running;
}

inline model_entry entry() {
  return {{"tandem",
           "stages in series, each an M/M/c queue",
           {{"stages", "3", "the number of stages", parameter_kind::count, 1, 1e6},
            {"machines", "1", "machines in parallel at each stage", parameter_kind::count, 1,
             most_live_pending},
            rate_parameter("arrival_rate", "1", "arrivals in a unit of time"),
            rate_parameter("service_rate", "2", "jobs that a busy machine ends in a unit of time"),
            jobs_parameter("200000")}},
          {{"events", start<as_events>},
           {"processes", start<as_processes>},
           {"graph", start<as_graph>}},
          exact,
          check_benchmark,
          start_benchmark};
}

}  // namespace felbench::models::tandem
