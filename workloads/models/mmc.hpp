/// The M/M/c queue. The list holds the next arrival and a departure for each busy server.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <string>

#include "workloads/random/generator.hpp"
#include "workloads/simulation/birth_death.hpp"
#include "workloads/simulation/kernel.hpp"
#include "workloads/simulation/model.hpp"
#include "workloads/simulation/station.hpp"

namespace felbench::models::mmc {

enum class event : std::uint8_t { arrival, departure };

class model final : public kernel<event> {
 public:
  model(const station& rates, std::uint64_t jobs, std::uint64_t seed, any_list<double>& list)
      : kernel(list, {.observations = jobs}),
        rates_(rates),
        gaps_(seed, stream::arrivals),
        services_(seed, stream::service) {
    schedule_arrival();
  }

  /// Service is memoryless, so a job found in service is as good as new.
  void populate(population present) {
    for (std::uint64_t i = 0; i < present.in_service; ++i) start_service();
    log_.in_queue.set(0, present.in_queue);
  }

  readings read() const override {
    readings all = log_.read(rates_, now());
    all.insert(all.begin() + 1, {"events", static_cast<double>(occurred())});
    return all;
  }

  named_values state() const override { return log_.state(); }

 private:
  void occur(event next) override { next == event::arrival ? arrive() : depart(); }

  std::string label(event next) const override {
    return next == event::arrival ? "arrival" : "departure";
  }

  void arrive() {
    observe();
    schedule_arrival();
    const bool all_busy = static_cast<double>(log_.in_service.level()) == rates_.servers;
    log_.delayed.add(all_busy ? 1 : 0);
    if (all_busy) {
      log_.in_queue.increment(now());
    } else {
      start_service();
    }
  }

  void depart() {
    log_.in_service.decrement(now());
    if (log_.in_queue.level() == 0) return;
    log_.in_queue.decrement(now());
    start_service();
  }

  void schedule_arrival() {
    if (observed() == length().observations) return;
    schedule(gaps_.exponential() / rates_.arrival_rate, event::arrival);
  }

  void start_service() {
    log_.in_service.increment(now());
    schedule(services_.exponential() / rates_.service_rate, event::departure);
  }

  station rates_;
  generator gaps_;
  generator services_;
  station_log log_;  ///< Jobs are alike, so its counts are all the state there is.
};

inline station stable_station(const arguments& values) {
  const station rates = read_station(values);
  require_stable(rates, "mmc", "servers");
  return rates;
}

inline std::unique_ptr<simulation> start(const arguments& values, std::uint64_t seed,
                                         any_list<double>& list) {
  const station rates = stable_station(values);
  limit_jobs(rates, "mmc", values.number("jobs"));
  return std::make_unique<model>(rates, values.count("jobs"), seed, list);
}

inline named_values exact(const arguments& values) { return exact_means(stable_station(values)); }

inline void check_benchmark(const arguments& values, std::uint64_t /*size*/) {
  stable_station(values);
}

inline std::unique_ptr<workload> start_benchmark(const arguments& values, std::uint64_t size,
                                                 std::uint64_t seed, any_list<double>& list) {
  const station given = stable_station(values);
  const auto busy = static_cast<double>(size - 1);
  const station rates = given.with_servers(std::max(1.0, std::round(busy / given.load())));

  generator random(seed, stream::fill);
  auto running = std::make_unique<model>(rates, endless_count, seed, list);
  running->populate(draw_population(rates, random));
  return running;
}

inline model_entry entry() {
  return {{"mmc", "the M/M/c queue, beside Erlang's C formula", station_parameters("3")},
          {{"events", start}},
          exact,
          check_benchmark,
          start_benchmark};
}

}  // namespace felbench::models::mmc
