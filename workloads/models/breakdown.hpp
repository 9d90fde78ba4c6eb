/// Machines that always have work, and that break down. A failure puts off the end of the job in
/// service by the time of the repair. Run times, repairs and jobs are exponential.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "workloads/random/generator.hpp"
#include "workloads/simulation/model.hpp"
#include "workloads/statistics/time_average.hpp"

namespace felbench::models::breakdown {

struct event {
  enum : std::uint8_t { completion, failure, repair } kind;
  std::uint32_t machine;
};

inline double availability(const arguments& values) {
  return values.number("up") / (values.number("up") + values.number("down"));
}

class model final : public kernel<event> {
 public:
  model(const arguments& values, double stop, std::uint64_t seed, any_list<double>& list)
      : kernel(list, {.time = stop}),
        mean_up_(values.number("up")),
        mean_down_(values.number("down")),
        mean_service_(values.number("service")),
        spells_(seed, stream::delays),
        services_(seed, stream::service) {
    stop_at(stop);
  }

  void add_machine(bool running) {
    const auto machine = static_cast<std::uint32_t>(completions_.size());
    completions_.emplace_back();
    start_job(machine);
    running ? start_running(machine) : start_repair(machine);
  }

  readings read() const override {
    const auto jobs = static_cast<double>(observed());
    const double machine_time = now() * static_cast<double>(completions_.size());
    return {{"jobs", jobs},
            {"failures", failures_},
            {"availability", running_.area(now()), machine_time},
            {"throughput", jobs, machine_time}};
  }

  named_values state() const override { return {{"running", running_.level()}}; }

 private:
  void occur(event next) override {
    switch (next.kind) {
      case event::completion:
        observe();
        return start_job(next.machine);
      case event::failure:
        ++failures_;
        running_.decrement(now());
        return start_repair(next.machine);
      case event::repair:
        return start_running(next.machine);
    }
  }

  std::string label(event next) const override {
    if (next.kind == event::completion) return numbered("completion", next.machine + 1);
    return numbered(next.kind == event::failure ? "failure" : "repair", next.machine + 1);
  }

  void start_job(std::uint32_t machine) {
    completions_[machine] =
        schedule(mean_service_ * services_.exponential(), {event::completion, machine});
  }

  void start_running(std::uint32_t machine) {
    running_.increment(now());
    schedule(mean_up_ * spells_.exponential(), {event::failure, machine});
  }

  void start_repair(std::uint32_t machine) {
    const double down_time = mean_down_ * spells_.exponential();
    schedule(down_time, {event::repair, machine});
    postpone(completions_[machine], down_time);
  }

  double mean_up_;
  double mean_down_;
  double mean_service_;
  generator spells_;
  generator services_;
  std::vector<event_id> completions_;  ///< By machine.
  time_average running_;
  double failures_ = 0;
};

inline std::unique_ptr<simulation> start(const arguments& values, std::uint64_t seed,
                                         any_list<double>& list) {
  const double stop = values.number("stop");
  const double time_up = values.number("machines") * stop * availability(values);
  limit_events("breakdown", time_up * (1 / values.number("service") + 2 / values.number("up")),
               "lower machines or stop");
  limit_clock("breakdown", stop, std::min(values.number("service"), values.number("up")),
              "lower stop, or raise service and up");
  auto running = std::make_unique<model>(values, stop, seed, list);
  for (std::uint64_t left = values.count("machines"); left > 0; --left) running->add_machine(true);
  return running;
}

inline named_values exact(const arguments& values) {
  return {{"availability", availability(values)},
          {"throughput", availability(values) / values.number("service")}};
}

inline std::unique_ptr<workload> start_benchmark(const arguments& values, std::uint64_t size,
                                                 std::uint64_t seed, any_list<double>& list) {
  auto running = std::make_unique<model>(values, endless_time, seed, list);
  generator random(seed, stream::fill);
  const double share_up = availability(values);
  for (std::uint64_t left = std::max<std::uint64_t>(1, size / 2); left > 0; --left) {
    running->add_machine(random.chance(share_up));
  }
  return running;
}

inline model_entry entry() {
  return {.about = {"breakdown",
                    "machines that fail, which reschedules the job in service",
                    {{"machines", "4", "the number of machines", parameter_kind::count, 1,
                      most_live_pending / 2, "the size sets the number of machines"},
                     time_parameter("up", "9", "the mean run time between failures"),
                     time_parameter("down", "1", "the mean time of a repair"),
                     time_parameter("service", "3", "the mean run time that a job needs"),
                     stop_parameter("100000", "end at this time")}},
          .views = {{"events", start}},
          .exact = exact,
          .start_benchmark = start_benchmark,
          .uses_handles = true};
}

}  // namespace felbench::models::breakdown
