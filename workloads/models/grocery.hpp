/// A grocery's one checkout, in whole minutes: the classic first simulation by hand.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <queue>
#include <string>

#include "workloads/random/table_stream.hpp"
#include "workloads/simulation/model.hpp"
#include "workloads/statistics/node_log.hpp"

namespace felbench::models::grocery {

inline constexpr auto gap_law = std::to_array<table_row>(
    {{1, .125}, {2, .125}, {3, .125}, {4, .125}, {5, .125}, {6, .125}, {7, .125}, {8, .125}});
inline constexpr auto service_law =
    std::to_array<table_row>({{1, .1}, {2, .2}, {3, .3}, {4, .25}, {5, .1}, {6, .05}});

inline constexpr std::array scripted_gaps{1, 1, 6, 3, 7, 5, 2};
inline constexpr std::array scripted_services{4, 2, 5, 4, 1, 5, 4};
inline constexpr double script_end = 23;

inline constexpr double long_stay = 5;

struct event {
  enum : std::uint8_t { arrival, departure, closing } kind;
  std::uint64_t customer = 0;
};

class model final : public kernel<event> {
 public:
  model(double stop, bool scripted, std::uint64_t seed, any_list<double>& list)
      : kernel(list, {.time = scripted ? std::min(stop, script_end) : stop}),
        gaps_(gap_law, seed, stream::arrivals),
        services_(service_law, seed, stream::service) {
    if (scripted) {
      gaps_.follow(scripted_gaps);
      services_.follow(scripted_services);
      stop_at(script_end);
    }
    schedule(0, {event::arrival, 1});
    schedule(stop, {event::closing});
  }

  readings read() const override {
    const double busy_time = log_.in_service.area(now());
    return {{"busy_time", busy_time},         {"max_queue", static_cast<double>(max_queue_)},
            {"response_sum", response_sum_},  {"departures", departures_},
            {"long_stays", long_stays_},      {"response", response_sum_, departures_},
            {"utilization", busy_time, now()}};
  }

  named_values state() const override { return log_.state(); }

 private:
  void occur(event next) override {
    switch (next.kind) {
      case event::arrival:
        return arrive(next.customer);
      case event::departure:
        return depart(next.customer);
      case event::closing:
        return stop();
    }
  }

  std::string label(event next) const override {
    if (next.kind == event::closing) return "stop";
    return numbered(next.kind == event::arrival ? "arrival" : "departure", next.customer);
  }

  void arrive(std::uint64_t customer) {
    observe();
    arrival_times_.push(now());
    if (log_.in_service.level() == 0) {
      start_service(customer);
    } else {
      log_.in_queue.increment(now());
      max_queue_ = std::max(max_queue_, log_.in_queue.level());
    }
    schedule(gaps_.next(), {event::arrival, customer + 1});
  }

  void depart(std::uint64_t customer) {
    const double response = now() - arrival_times_.front();
    arrival_times_.pop();
    response_sum_ += response;
    ++departures_;
    if (response >= long_stay) ++long_stays_;

    log_.in_service.decrement(now());
    if (log_.in_queue.level() == 0) return;
    log_.in_queue.decrement(now());
    start_service(customer + 1);
  }

  void start_service(std::uint64_t customer) {
    log_.in_service.increment(now());
    schedule(services_.next(), {event::departure, customer});
  }

  table_stream gaps_;
  table_stream services_;
  std::queue<double> arrival_times_;  ///< Of the customers present.
  node_log log_;
  std::uint64_t max_queue_ = 0;
  double response_sum_ = 0;
  double departures_ = 0;
  double long_stays_ = 0;
};

inline std::unique_ptr<simulation> start(const arguments& values, std::uint64_t seed,
                                         any_list<double>& list) {
  return std::make_unique<model>(values.number("stop"), values.text("script") == "textbook", seed,
                                 list);
}

inline named_values exact(const arguments& values) {
  if (values.text("script") == "textbook") return {};
  return {{"utilization", mean_of(service_law) / mean_of(gap_law)}};
}

inline model_entry entry() {
  return {{"grocery",
           "one checkout, in whole minutes",
           {stop_parameter("60", "the time of the stop event"), script_parameter()}},
          {{"events", start}},
          exact};
}

}  // namespace felbench::models::grocery
