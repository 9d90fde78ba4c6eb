/// The M/M/c queue. The list holds the next arrival and a departure for each busy server.
#pragma once

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>

#include "workloads/models/birth_death.hpp"
#include "workloads/models/kernel.hpp"
#include "workloads/models/model.hpp"
#include "workloads/models/station.hpp"
#include "workloads/random/generator.hpp"
#include "workloads/usage_error.hpp"

namespace felbench::models::mmc {

class model final : public workload {
 public:
  model(const station& rates, std::uint64_t jobs, std::uint64_t seed, any_list<double>& list)
      : rates_(rates),
        jobs_left_(jobs),
        kernel_(list),
        gaps_(seed, stream::arrivals),
        services_(seed, stream::service) {
    schedule_arrival();
  }

  /// Service is memoryless, so a job found in service is as good as new.
  void populate(population present) {
    for (std::uint64_t i = 0; i < present.in_service; ++i) start_service();
    log_.in_queue.set(0, present.in_queue);
  }

  void step() override {
    switch (kernel_.advance()) {
      case event::arrival:
        return arrive();
      case event::departure:
        return depart();
    }
  }

  std::vector<statistic> run() {
    while (!kernel_.empty()) step();
    return log_.statistics(rates_, kernel_.now(), kernel_.occurred());
  }

 private:
  enum class event : std::uint8_t { arrival, departure };

  void arrive() {
    schedule_arrival();
    const bool all_busy = static_cast<double>(log_.in_service.level()) == rates_.servers;
    log_.delayed.add(all_busy ? 1 : 0);
    if (all_busy) {
      log_.in_queue.increment(kernel_.now());
    } else {
      start_service();
    }
  }

  void depart() {
    log_.in_service.decrement(kernel_.now());
    if (log_.in_queue.level() == 0) return;
    log_.in_queue.decrement(kernel_.now());
    start_service();
  }

  void schedule_arrival() {
    if (jobs_left_ == 0) return;
    --jobs_left_;
    kernel_.schedule(gaps_.exponential() / rates_.arrival_rate, event::arrival);
  }

  void start_service() {
    log_.in_service.increment(kernel_.now());
    kernel_.schedule(services_.exponential() / rates_.service_rate, event::departure);
  }

  station rates_;
  std::uint64_t jobs_left_;
  kernel<event> kernel_;
  generator gaps_;
  generator services_;
  station_log log_;  ///< Jobs are alike, so its counts are all the state there is.
};

inline station stable_station(const arguments& values) {
  const station rates = read_station(values);
  // The margin catches a load of 1 that rounding has put just below, such as 0.3 / (3 * 0.1).
  if (rates.load() > 1 - 1e-12) {
    throw usage_error(absl::StrCat("mmc is unstable: arrival_rate (", rates.arrival_rate,
                                   ") must be below servers * service_rate (",
                                   rates.servers * rates.service_rate, ")"));
  }
  return rates;
}

inline std::vector<statistic> simulate(const arguments& values, std::uint64_t seed,
                                       any_list<double>& list) {
  return model(stable_station(values), values.count("jobs"), seed, list).run();
}

inline void check_benchmark(const arguments& values, std::uint64_t /*size*/) {
  stable_station(values);
}

inline std::unique_ptr<workload> start_benchmark(const arguments& values, std::uint64_t size,
                                                 std::uint64_t seed, any_list<double>& list) {
  const station given = stable_station(values);
  const auto busy = static_cast<double>(size - 1);
  const station rates = given.with_servers(std::max(1.0, std::round(busy / given.load())));

  generator random(seed, stream::fill);
  auto running = std::make_unique<model>(rates, endless_jobs, seed, list);
  running->populate(draw_population(rates, random));
  return running;
}

inline model_entry entry() {
  return {{"mmc", "the M/M/c queue, beside Erlang's C formula", station_parameters("3")},
          simulate,
          check_benchmark,
          start_benchmark};
}

}  // namespace felbench::models::mmc
