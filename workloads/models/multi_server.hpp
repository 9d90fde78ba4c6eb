/// Several servers and one queue: Leemis and Park's program msq, with their five rules for choosing
/// among the idle servers.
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
#include "workloads/random/textbook_stream.hpp"
#include "workloads/simulation/birth_death.hpp"
#include "workloads/simulation/idle_servers.hpp"
#include "workloads/simulation/model.hpp"
#include "workloads/simulation/uniform_service.hpp"
#include "workloads/statistics/node_log.hpp"

namespace felbench::models::multi_server {

/// The server at which a job is completed, or none for an arrival.
using event = std::optional<std::size_t>;

inline constexpr std::size_t most_servers_reported = 1000;

struct setup {
  uniform_service law;
  std::size_t servers;
  selection rule;
  double stop = endless_time;

  explicit setup(const arguments& values)
      : law(values),
        servers(values.count("servers")),
        rule(static_cast<selection>(values.choice("selection"))) {}

  double load() const { return law.mean() / law.mean_gap / static_cast<double>(servers); }
};

class model final : public kernel<event> {
 public:
  template <class Generator>
  model(const setup& given, const Generator& gaps, const Generator& services,
        const Generator& choices, any_list<double>& list)
      : kernel(list, {.time = given.stop}),
        law_(given.law),
        gaps_(gaps),
        services_(services),
        idle_(given.rule, textbook_stream(choices)),
        busy_(given.servers) {
    for (std::size_t server = 0; server < given.servers; ++server) idle_.add(server, 0, 0);
    // As in msq, the first job comes even if that is after the stop.
    schedule(gaps_.exponential(law_.mean_gap), std::nullopt);
  }

  /// A remainder of service is as likely as a fresh service is to reach it.
  void populate(population present, generator& random) {
    while (log_.in_service.level() < present.in_service) {
      const double left = law_.longest * random.uniform();
      if (left <= service_time()) start_service(idle_.take(), left);
    }
    log_.in_queue.set(0, present.in_queue);
  }

  readings read() const override {
    readings all = log_.read(now(), observed(), static_cast<double>(busy_.size()));
    for (std::size_t i = 0; i < std::min(busy_.size(), most_servers_reported); ++i) {
      all.push_back({absl::StrCat("utilization_", i + 1), busy_[i].area(now()), now()});
    }
    return all;
  }

  named_values state() const override { return log_.state(); }

 private:
  void occur(event server) override { server ? complete(*server) : arrive(); }

  std::string label(event server) const override {
    return server ? numbered("completion", *server + 1) : "arrival";
  }

  void arrive() {
    observe();
    const double gap = gaps_.exponential(law_.mean_gap);
    if (now() + gap <= length().time) schedule(gap, std::nullopt);
    if (idle_.empty()) {
      log_.in_queue.increment(now());
    } else {
      start_service(idle_.take(), service_time());
    }
  }

  void complete(std::size_t server) {
    log_.in_service.decrement(now());
    busy_[server].decrement(now());
    if (log_.in_queue.level() == 0) return idle_.add(server, now(), busy_[server].area(now()));
    log_.in_queue.decrement(now());
    start_service(server, service_time());
  }

  void start_service(std::size_t server, double duration) {
    log_.in_service.increment(now());
    busy_[server].increment(now());
    schedule(duration, server);
  }

  double service_time() { return services_.uniform(law_.shortest, law_.longest); }

  uniform_service law_;
  textbook_stream gaps_;
  textbook_stream services_;
  idle_servers idle_;
  std::vector<time_average> busy_;  ///< By server.
  node_log log_;
};

inline std::unique_ptr<simulation> start(const arguments& values, std::uint64_t seed,
                                         any_list<double>& list) {
  setup given(values);
  given.stop = values.number("stop");
  limit_events("multi_server", 2 * given.stop / given.law.mean_gap, "lower stop or raise mean_gap");
  limit_clock("multi_server", given.stop, given.law.mean(), "lower stop or raise service_max");
  return std::make_unique<model>(given, lehmer(seed, 0), lehmer(seed, 1), lehmer(seed, 2), list);
}

inline named_values exact(const arguments& values) {
  const double load = setup(values).load();
  return is_stable(load) ? named_values{{"utilization", load}} : named_values{};
}

/// Idle servers take memory too, so there must not be too many to each busy one.
inline void check_benchmark(const arguments& values, std::uint64_t /*size*/) {
  const double load = setup(values).load();
  if (load >= 0.25 && is_stable(load)) return;
  throw usage_error(
      absl::StrCat("a multi_server benchmark needs a load, the mean service / "
                   "(mean_gap * servers), from 0.25 to below 1, not ",
                   load));
}

/// The number of jobs is drawn as for exponential service, which is close.
inline std::unique_ptr<workload> start_benchmark(const arguments& values, std::uint64_t size,
                                                 std::uint64_t seed, any_list<double>& list) {
  setup scaled(values);
  const double load = scaled.load();
  const double servers = std::max(1.0, std::round(static_cast<double>(size - 1) / load));
  scaled.servers = static_cast<std::size_t>(servers);
  scaled.law.mean_gap = scaled.law.mean() / (load * servers);

  auto running = std::make_unique<model>(scaled, generator(seed, stream::arrivals),
                                         generator(seed, stream::service),
                                         generator(seed, stream::choices), list);
  generator random(seed, stream::fill);
  running->populate(draw_population({servers, load * servers, 1}, random), random);
  return running;
}

inline model_entry entry() {
  std::vector<parameter> parameters = uniform_service::parameters("2", "10");
  parameters.insert(parameters.begin(), {"servers", "4", "the number of servers",
                                         parameter_kind::count, 1, most_live_pending});
  parameters.push_back(choice_parameter("selection", "which idle server",
                                        {"equity", "random", "order", "cyclic", "priority"}));
  return {{"multi_server", "Leemis and Park's msq: several servers, uniform service", parameters},
          {{"events", start}},
          exact,
          check_benchmark,
          start_benchmark};
}

}  // namespace felbench::models::multi_server
