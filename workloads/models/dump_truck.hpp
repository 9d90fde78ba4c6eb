/// Trucks are loaded, weighed, travel, and come back to be loaded. They wait in line for a loader
/// and for a scale. Times are whole minutes, so ties are everywhere.
///
/// Each activity has its own stream of durations, and trucks are alike, so the order of what
/// happens within one minute changes no statistic. That is why the views agree.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <queue>
#include <string>

#include "workloads/core/usage_error.hpp"
#include "workloads/random/table_stream.hpp"
#include "workloads/simulation/model.hpp"
#include "workloads/simulation/views/activities.hpp"
#include "workloads/statistics/node_log.hpp"

namespace felbench::models::dump_truck {

inline constexpr auto loading_law = std::to_array<table_row>({{5, .3}, {10, .5}, {15, .2}});
inline constexpr auto weighing_law = std::to_array<table_row>({{12, .7}, {16, .3}});
inline constexpr auto travel_law =
    std::to_array<table_row>({{40, .4}, {60, .3}, {80, .2}, {100, .1}});
inline constexpr double mean_round =
    mean_of(loading_law) + mean_of(weighing_law) + mean_of(travel_law);

inline constexpr std::array scripted_loading{10, 5, 5, 10, 15, 10, 10};
inline constexpr std::array scripted_weighing{12, 12, 12, 16, 12, 16};
inline constexpr std::array scripted_travel{60, 100, 40, 40, 80};
inline constexpr double script_end = 24;

struct activity {
  enum kind_type : std::uint8_t { loading, weighing, travel } kind;
  std::uint64_t truck;
};

struct fleet {
  double trucks;
  double loaders;
  double scales;

  /// Rounds a minute, in a fleet so large that only its bottleneck has a line.
  double flow() const {
    return std::min(
        {trucks / mean_round, loaders / mean_of(loading_law), scales / mean_of(weighing_law)});
  }
};

/// The loaders or the scales, and their line.
struct site {
  activity::kind_type work;
  double places;
  table_stream times;
  std::queue<std::uint64_t> line = {};
  node_log log = {};

  bool has_room() const { return static_cast<double>(log.in_service.level()) < places; }

  void join(std::uint64_t truck, double now) {
    line.push(truck);
    log.in_queue.increment(now);
  }

  activity admit(double now) {
    const activity next{work, line.front()};
    line.pop();
    log.in_queue.decrement(now);
    log.in_service.increment(now);
    return next;
  }

  void release(double now) { log.in_service.decrement(now); }
};

template <template <class> class View>
class model final : public View<activity> {
 public:
  using View<activity>::now;

  model(const fleet& size, double stop, std::uint64_t seed, any_list<double>& list)
      : View<activity>(list, {.time = stop}),
        size_(size),
        loaders_{activity::loading, size.loaders, {loading_law, seed, stream::arrivals}},
        scales_{activity::weighing, size.scales, {weighing_law, seed, stream::service}},
        journeys_(travel_law, seed, stream::delays) {
    this->stop_at(stop);
  }

  void follow_script() {
    loaders_.times.follow(scripted_loading);
    scales_.times.follow(scripted_weighing);
    journeys_.follow(scripted_travel);
  }

  /// The first trucks are on the scales, and the others at the loaders.
  void open() {
    for (std::uint64_t truck = 1; static_cast<double>(truck) <= size_.trucks; ++truck) {
      (static_cast<double>(truck) <= size_.scales ? scales_ : loaders_).join(truck, 0);
    }
    start_all_possible();
  }

  /// Each activity has its long-run share of the trucks, and the rest wait at the bottleneck.
  void settle(generator& random) {
    const bool scales_are_slower =
        size_.scales / mean_of(weighing_law) < size_.loaders / mean_of(loading_law);
    for (std::uint64_t truck = 1; static_cast<double>(truck) <= size_.trucks; ++truck) {
      const double minute = random.uniform() * size_.trucks / size_.flow();
      if (minute < mean_of(travel_law)) {
        this->start({activity::travel, truck}, journeys_.remainder());
      } else if (minute < mean_round) {
        const bool loading = minute < mean_of(travel_law) + mean_of(loading_law);
        settle_at(loading ? loaders_ : scales_, truck);
      } else {
        settle_at(scales_are_slower ? scales_ : loaders_, truck);
      }
    }
  }

  readings read() const override {
    const double loader_busy = loaders_.log.in_service.area(now());
    const double scale_busy = scales_.log.in_service.area(now());
    return {{"loader_busy", loader_busy},
            {"scale_busy", scale_busy},
            {"loads", static_cast<double>(this->observed())},
            {"loader_utilization", loader_busy / size_.loaders, now()},
            {"scale_utilization", scale_busy / size_.scales, now()},
            {"in_loader_line", loaders_.log.in_queue.area(now()), now()},
            {"in_weigh_line", scales_.log.in_queue.area(now()), now()}};
  }

  named_values state() const override {
    return {{"loader_line", loaders_.line.size()},
            {"loading", loaders_.log.in_service.level()},
            {"weigh_line", scales_.line.size()},
            {"weighing", scales_.log.in_service.level()}};
  }

 private:
  void end(activity ended) override {
    switch (ended.kind) {
      case activity::loading:
        loaders_.release(now());
        return scales_.join(ended.truck, now());
      case activity::weighing:
        this->observe();
        scales_.release(now());
        return this->start({activity::travel, ended.truck}, journeys_.next());
      case activity::travel:
        return loaders_.join(ended.truck, now());
    }
  }

  void start_all_possible() override {
    for (site* at : {&loaders_, &scales_}) {
      while (!at->line.empty() && at->has_room()) this->start(at->admit(now()), at->times.next());
    }
  }

  std::string name(activity ending) const override {
    constexpr std::array names{"loaded", "weighed", "back"};
    return numbered(names[ending.kind], ending.truck);
  }

  void settle_at(site& at, std::uint64_t truck) {
    at.join(truck, 0);
    if (at.has_room()) this->start(at.admit(0), at.times.remainder());
  }

  fleet size_;
  site loaders_;
  site scales_;
  table_stream journeys_;
};

inline fleet read_fleet(const arguments& values) {
  return {values.number("trucks"), values.number("loaders"), values.number("scales")};
}

template <template <class> class View>
std::unique_ptr<simulation> start(const arguments& values, std::uint64_t seed,
                                  any_list<double>& list) {
  const fleet size = read_fleet(values);
  const bool scripted = values.text("script") == "textbook";
  if (scripted && (size.trucks != 6 || size.loaders != 2 || size.scales != 1)) {
    throw usage_error("script=textbook is for trucks=6, loaders=2 and scales=1");
  }
  const double stop = std::min(values.number("stop"), scripted ? script_end : endless_time);
  limit_events("dump_truck", 3 * size.flow() * stop, "lower trucks or stop");
  auto running = std::make_unique<model<View>>(size, stop, seed, list);
  if (scripted) running->follow_script();
  running->open();
  return running;
}

/// A truck in line has no event, but takes memory.
inline void check_benchmark(const arguments& values, std::uint64_t /*size*/) {
  const fleet given = read_fleet(values);
  if (given.trucks <= 10 * given.flow() * mean_round) return;
  throw usage_error(
      "a dump_truck benchmark needs at least one truck in ten at work; lower trucks, or raise "
      "loaders or scales");
}

inline std::unique_ptr<workload> start_benchmark(const arguments& values, std::uint64_t size,
                                                 std::uint64_t seed, any_list<double>& list) {
  const fleet given = read_fleet(values);
  const double factor = static_cast<double>(size) / (given.flow() * mean_round);
  const auto scaled = [factor](double count) { return std::max(1.0, std::round(factor * count)); };
  auto running = std::make_unique<model<views::event_scheduling>>(
      fleet{scaled(given.trucks), scaled(given.loaders), scaled(given.scales)}, endless_time, seed,
      list);
  generator random(seed, stream::fill);
  running->settle(random);
  return running;
}

inline model_entry entry() {
  return {
      .about =
          {"dump_truck",
           "trucks that are loaded, weighed and travel, in whole minutes",
           {{"trucks", "6", "the number of trucks", parameter_kind::count, 1, most_live_pending},
            {"loaders", "2", "the number of loaders", parameter_kind::count, 1, most_live_pending},
            {"scales", "1", "the number of scales", parameter_kind::count, 1, most_live_pending},
            stop_parameter("10000", "end at this time"),
            script_parameter()}},
      .views = {{"events", start<views::event_scheduling>},
                {"three-phase", start<views::three_phase>},
                {"activity-scan", start<views::activity_scan>}},
      .check_benchmark = check_benchmark,
      .start_benchmark = start_benchmark};
}

}  // namespace felbench::models::dump_truck
