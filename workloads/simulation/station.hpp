/// A station: Poisson arrivals, identical exponential servers and one first-come queue, in which
/// jobs may lose patience. The models `mmc` and `reneging` share its parameters and statistics.
#pragma once

#include <cstdint>
#include <vector>

#include "workloads/core/parameters.hpp"
#include "workloads/statistics/node_log.hpp"
#include "workloads/statistics/report.hpp"
#include "workloads/statistics/tally.hpp"

namespace felbench {

struct station {
  double servers;  ///< Whole. Scaling a nearly idle station can take it beyond any integer type.
  double arrival_rate;
  double service_rate;
  double abandon_rate = 0;  ///< Of each waiting job.

  /// The work offered to each server: the utilisation, if no job abandons.
  double load() const { return arrival_rate / (servers * service_rate); }

  /// The same load on another number of servers.
  station with_servers(double count) const {
    return {count, load() * count * service_rate, service_rate, abandon_rate};
  }
};

parameter rate_parameter(const char* name, const char* default_value, const char* meaning);
parameter jobs_parameter(const char* default_value);

/// `servers`, `arrival_rate`, `service_rate` and `jobs`.
std::vector<parameter> station_parameters(const char* default_arrival_rate);

station read_station(const arguments& values);

/// Throws `usage_error` unless the servers, under the name that `model` gives them, can keep up.
void require_stable(const station& rates, const char* model, const char* servers);

/// Throws `usage_error` if so many arrivals would carry the clock too far to time a service.
void limit_jobs(const station& rates, const char* model, double jobs);

/// The long-run value of each mean in the log; nothing if the queue ranges too widely to tell.
named_values exact_means(const station& rates);

/// What is observed at a station.
struct station_log : node_log {
  tally delayed;  ///< For each arrival, 1 if it found every server busy.
  std::uint64_t abandoned = 0;

  readings read(const station& rates, double now) const;
};

}  // namespace felbench
