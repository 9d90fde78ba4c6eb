#include "workloads/models/station.hpp"

#include <cstddef>
#include <optional>

#include "workloads/models/birth_death.hpp"
#include "workloads/models/model.hpp"

namespace felbench {

parameter rate_parameter(const char* name, const char* default_value, const char* meaning) {
  return {name, default_value, meaning, parameter_kind::number, 1e-15, 1e15};
}

std::vector<parameter> station_parameters(const char* default_arrival_rate) {
  return {{"servers", "4", "the number of servers", parameter_kind::count, 1, most_live_pending},
          rate_parameter("arrival_rate", default_arrival_rate, "arrivals in a unit of time"),
          rate_parameter("service_rate", "1", "jobs that a busy server ends in a unit of time"),
          {"jobs", "1000000", "arrivals, after which the station drains", parameter_kind::count, 1,
           most_live_events, "the size sets the length of the run"}};
}

station read_station(const arguments& values) {
  return {values.number("servers"), values.number("arrival_rate"), values.number("service_rate")};
}

std::vector<statistic> station_log::statistics(const station& rates, double now,
                                               std::uint64_t events) const {
  const auto jobs = static_cast<double>(delayed.count());
  const std::optional<station_means> exact = steady_state(rates);
  const station_means seen{delayed.mean(), in_queue.mean(now), in_service.mean(now)};

  // Once the station has drained, the area under a count is the sum of the jobs' times, so Little's
  // law gives the observed mean times as exactly as it gives the long-run ones.
  const auto figures = [&rates](const station_means& means, double arrival_rate) {
    const double in_node = means.in_queue + means.in_service;
    return std::vector<statistic>{{"prob_delay", means.prob_delay},
                                  {"delay", means.in_queue / arrival_rate},
                                  {"wait", in_node / arrival_rate},
                                  {"in_queue", means.in_queue},
                                  {"in_node", in_node},
                                  {"utilization", means.in_service / rates.servers}};
  };
  std::vector<statistic> result = figures(seen, jobs / now);
  if (exact) {
    const std::vector<statistic> long_run = figures(*exact, rates.arrival_rate);
    for (std::size_t i = 0; i < result.size(); ++i) result[i].exact = long_run[i].value;
  }
  if (rates.abandon_rate > 0) {
    result.push_back({"prob_abandon", static_cast<double>(abandoned) / jobs});
    if (exact) result.back().exact = rates.abandon_rate * exact->in_queue / rates.arrival_rate;
  }
  result.insert(result.begin(), {{"jobs", jobs}, {"events", static_cast<double>(events)}});
  return result;
}

}  // namespace felbench
