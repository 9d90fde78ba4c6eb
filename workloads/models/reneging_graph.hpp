/// `reneging` as an event graph, in which a cancelling edge stops a job's patience timer.
#pragma once

#include <cstdint>
#include <set>

#include "workloads/models/station.hpp"
#include "workloads/random/generator.hpp"
#include "workloads/views/event_graph.hpp"

namespace felbench::models::reneging {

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

}  // namespace felbench::models::reneging
