#include "workloads/simulation/station.hpp"

#include <absl/strings/str_cat.h>

#include <optional>

#include "workloads/core/usage_error.hpp"
#include "workloads/simulation/birth_death.hpp"
#include "workloads/simulation/model.hpp"

namespace felbench {

parameter rate_parameter(const char* name, const char* default_value, const char* meaning) {
  return {name, default_value, meaning, parameter_kind::number, 1e-15, 1e15};
}

parameter jobs_parameter(const char* default_value) {
  return {
      "jobs", default_value,    "arrivals, after which the system drains", parameter_kind::count,
      1,      most_live_events, "the size sets the length of the run"};
}

std::vector<parameter> station_parameters(const char* default_arrival_rate) {
  return {{"servers", "4", "the number of servers", parameter_kind::count, 1, most_live_pending},
          rate_parameter("arrival_rate", default_arrival_rate, "arrivals in a unit of time"),
          rate_parameter("service_rate", "1", "jobs that a busy server ends in a unit of time"),
          jobs_parameter("1000000")};
}

station read_station(const arguments& values) {
  return {values.number("servers"), values.number("arrival_rate"), values.number("service_rate")};
}

void require_stable(const station& rates, const char* model, const char* servers) {
  if (is_stable(rates.load())) return;
  throw usage_error(absl::StrCat(model, " is unstable: arrival_rate (", rates.arrival_rate,
                                 ") must be below ", servers, " * service_rate (",
                                 rates.servers * rates.service_rate, ")"));
}

void limit_jobs(const station& rates, const char* model, double jobs) {
  limit_clock(model, jobs / rates.arrival_rate, 1 / rates.service_rate,
              "lower jobs or raise arrival_rate");
}

named_values exact_means(const station& rates) {
  const std::optional<station_means> means = steady_state(rates);
  if (!means) return {};
  named_values all =
      long_run_node(means->in_queue, means->in_service, rates.arrival_rate, rates.servers);
  all.emplace_back("prob_delay", means->prob_delay);
  all.emplace_back("prob_abandon", rates.abandon_rate * means->in_queue / rates.arrival_rate);
  return all;
}

readings station_log::read(const station& rates, double now) const {
  readings all = node_log::read(now, delayed.count(), rates.servers);
  all.push_back(delayed.read("prob_delay"));
  if (rates.abandon_rate > 0) {
    all.push_back({"prob_abandon", static_cast<double>(abandoned), delayed.count()});
  }
  return all;
}

}  // namespace felbench
