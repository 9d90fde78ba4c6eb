/// The M/M/c queue with impatient jobs. Each waiting job has a patience timer on the list, which
/// the start of its service cancels.
#pragma once

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <list>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "workloads/core/usage_error.hpp"
#include "workloads/random/generator.hpp"
#include "workloads/simulation/birth_death.hpp"
#include "workloads/simulation/kernel.hpp"
#include "workloads/simulation/model.hpp"
#include "workloads/simulation/station.hpp"
#include "workloads/simulation/views/event_graph.hpp"

namespace felbench::models::reneging {

/// The waiting jobs' timers, oldest first. Linked, because a job may leave from anywhere.
using queue = std::list<event_id>;

struct event {
  enum : std::uint8_t { arrival, departure, abandonment } kind;
  queue::iterator job = {};  ///< The one that abandons.
};

class model final : public kernel<event> {
 public:
  model(const station& rates, std::uint64_t jobs, std::uint64_t seed, any_list<double>& list)
      : kernel(list, {.observations = jobs}),
        rates_(rates),
        gaps_(seed, stream::arrivals),
        services_(seed, stream::service),
        patience_(seed, stream::patience) {
    schedule_arrival();
  }

  /// Service and patience are memoryless, so the jobs present are as good as new. The two kinds are
  /// shuffled, lest the order of the fill favour some structure.
  void populate(population left, generator& random) {
    while (left.in_service + left.in_queue > 0) {
      if (random.below(left.in_service + left.in_queue) < left.in_service) {
        --left.in_service;
        start_service();
      } else {
        --left.in_queue;
        join_queue();
      }
    }
  }

  readings read() const override { return log_.read(rates_, now()); }
  named_values state() const override { return log_.state(); }

 private:
  void occur(event next) override {
    switch (next.kind) {
      case event::arrival:
        return arrive();
      case event::departure:
        return depart();
      case event::abandonment:
        return abandon(next.job);
    }
  }

  std::string label(event next) const override {
    if (next.kind == event::abandonment) return "abandonment";
    return next.kind == event::arrival ? "arrival" : "departure";
  }

  void arrive() {
    observe();
    schedule_arrival();
    const bool all_busy = static_cast<double>(log_.in_service.level()) == rates_.servers;
    log_.delayed.add(all_busy ? 1 : 0);
    if (all_busy) {
      join_queue();
    } else {
      start_service();
    }
  }

  void depart() {
    log_.in_service.decrement(now());
    if (queue_.empty()) return;
    cancel(queue_.front());
    leave_queue(queue_.begin());
    start_service();
  }

  void abandon(queue::iterator job) {
    ++log_.abandoned;
    leave_queue(job);
  }

  void schedule_arrival() {
    if (observed() == length().observations) return;
    schedule(gaps_.exponential() / rates_.arrival_rate, {event::arrival});
  }

  void start_service() {
    log_.in_service.increment(now());
    schedule(services_.exponential() / rates_.service_rate, {event::departure});
  }

  void join_queue() {
    log_.in_queue.increment(now());
    const auto job = queue_.emplace(queue_.end());
    *job = schedule(patience_.exponential() / rates_.abandon_rate, {event::abandonment, job});
  }

  void leave_queue(queue::iterator job) {
    log_.in_queue.decrement(now());
    queue_.erase(job);
  }

  station rates_;
  generator gaps_;
  generator services_;
  generator patience_;
  queue queue_;
  station_log log_;
};

/// The same as an event graph, in which a cancelling edge stops a job's patience timer.
class as_graph final : public views::event_graph {
 public:
  as_graph(const station& rates, std::uint64_t jobs, std::uint64_t seed, any_list<double>& list)
      : event_graph(list, {.observations = jobs}),
        rates_(rates),
        gaps_(seed, stream::arrivals),
        services_(seed, stream::service),
        patience_(seed, stream::patience) {
    // The parameter of each vertex is a job's number.
    const auto arrive = add_vertex("arrive", [this](auto job) { admit(job); });
    const auto start = add_vertex("start", [this](auto) { log_.in_service.increment(now()); });
    const auto depart = add_vertex("depart", [this](auto) { release_server(); });
    const auto abandon = add_vertex("abandon", [this](auto job) {
      ++log_.abandoned;
      leave_queue(job);
    });

    const auto gap = [this] { return gaps_.exponential() / rates_.arrival_rate; };
    const auto service = [this] { return services_.exponential() / rates_.service_rate; };
    const auto patience = [this] { return patience_.exponential() / rates_.abandon_rate; };
    const auto one_is_called = [this](auto) { return called_ != nobody; };
    const auto the_one_called = [this](auto) { return called_; };

    add_edge({arrive, arrive, [jobs](auto job) { return job < jobs; }, gap,
              [](auto job) { return job + 1; }});
    add_edge({arrive, start, one_is_called});
    add_edge({arrive, abandon, [this](auto) { return called_ == nobody; }, patience});
    add_edge({.from = start, .to = depart, .delay = service});
    add_edge({.from = depart,
              .to = abandon,
              .condition = one_is_called,
              .parameter = the_one_called,
              .cancels = true});
    add_edge(
        {.from = depart, .to = start, .condition = one_is_called, .parameter = the_one_called});
    begin({arrive, 1}, gap());
  }

  readings read() const override { return log_.read(rates_, now()); }
  named_values state() const override { return log_.state(); }

 private:
  static constexpr std::uint64_t nobody = 0;

  void admit(std::uint64_t job) {
    observe();
    const bool all_taken = servers_taken_ == rates_.servers;
    log_.delayed.add(all_taken ? 1 : 0);
    called_ = all_taken ? nobody : job;
    if (all_taken) {
      waiting_.insert(job);
      log_.in_queue.increment(now());
    } else {
      ++servers_taken_;
    }
  }

  void release_server() {
    log_.in_service.decrement(now());
    called_ = waiting_.empty() ? nobody : *waiting_.begin();
    if (called_ == nobody) {
      --servers_taken_;
    } else {
      leave_queue(called_);
    }
  }

  void leave_queue(std::uint64_t job) {
    waiting_.erase(job);
    log_.in_queue.decrement(now());
  }

  station rates_;
  generator gaps_;
  generator services_;
  generator patience_;
  std::set<std::uint64_t> waiting_;
  double servers_taken_ = 0;
  std::uint64_t called_ = nobody;  ///< The job to which the latest vertex gave a server.
  station_log log_;
};

inline station impatient_station(const arguments& values) {
  station rates = read_station(values);
  rates.abandon_rate = values.number("abandon_rate");
  return rates;
}

/// The next arrival, and an event for each job present.
inline double mean_pending(const station& rates) {
  const std::optional<station_means> means = steady_state(rates);
  return means ? 1 + means->in_service + means->in_queue : std::numeric_limits<double>::infinity();
}

/// Bisects for the number of servers that brings the pending events nearest to `size`.
inline station scaled_to(const station& given, double size) {
  const auto pending = [&given](double servers) {
    return mean_pending(given.with_servers(servers));
  };
  double few = 1;
  double many = 1;
  while (pending(many) < size) few = std::exchange(many, 2 * many);
  while (many - few > std::max(1.0, many / 1e4)) {
    const double middle = std::floor((few + many) / 2);
    (pending(middle) < size ? few : many) = middle;
  }
  return given.with_servers(size - pending(few) < pending(many) - size ? few : many);
}

template <class View>
std::unique_ptr<simulation> start(const arguments& values, std::uint64_t seed,
                                  any_list<double>& list) {
  const station rates = impatient_station(values);
  limit_jobs(rates, "reneging", values.number("jobs"));
  // An overload piles up until as many abandon, or until the arrivals end.
  const double overload = std::max(0.0, 1 - 1 / rates.load());
  const double waiting =
      overload * std::min(rates.arrival_rate / rates.abandon_rate, values.number("jobs"));
  limit_waiting("reneging", waiting, "lower jobs or raise abandon_rate");
  return std::make_unique<View>(rates, values.count("jobs"), seed, list);
}

inline named_values exact(const arguments& values) {
  return exact_means(impatient_station(values));
}

inline void check_benchmark(const arguments& values, std::uint64_t size) {
  const double fewest = mean_pending(impatient_station(values).with_servers(1));
  if (fewest > 2 * static_cast<double>(size) + 2) {
    throw usage_error(absl::StrCat(
        "reneging at these rates keeps ",
        std::isinf(fewest) ? "millions of" : absl::StrCat("about ", std::round(fewest)),
        " events pending even with one server; raise abandon_rate or the size"));
  }
}

inline std::unique_ptr<workload> start_benchmark(const arguments& values, std::uint64_t size,
                                                 std::uint64_t seed, any_list<double>& list) {
  const station rates = scaled_to(impatient_station(values), static_cast<double>(size));
  generator random(seed, stream::fill);
  auto running = std::make_unique<model>(rates, endless_count, seed, list);
  running->populate(draw_population(rates, random), random);
  return running;
}

inline model_entry entry() {
  std::vector<parameter> parameters = station_parameters("4");
  parameters.insert(parameters.end() - 1, rate_parameter("abandon_rate", "0.5",
                                                         "1 / the mean patience of a waiting job"));
  return {.about = {"reneging", "M/M/c with patience timers, cancelled when service starts",
                    parameters},
          .views = {{"events", start<model>}, {"graph", start<as_graph>}},
          .exact = exact,
          .check_benchmark = check_benchmark,
          .start_benchmark = start_benchmark,
          .uses_handles = true};
}

}  // namespace felbench::models::reneging
