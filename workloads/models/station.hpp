/// A station: Poisson arrivals, identical exponential servers and one first-come queue, in which
/// jobs may lose patience. The models `mmc` and `reneging` share its parameters and statistics.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "workloads/parameters.hpp"
#include "workloads/statistics/report.hpp"
#include "workloads/statistics/tally.hpp"
#include "workloads/statistics/time_average.hpp"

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

inline constexpr std::uint64_t endless_jobs = std::numeric_limits<std::uint64_t>::max();

parameter rate_parameter(const char* name, const char* default_value, const char* meaning);

/// `servers`, `arrival_rate`, `service_rate` and `jobs`.
std::vector<parameter> station_parameters(const char* default_arrival_rate);

station read_station(const arguments& values);

/// What is observed at a station.
struct station_log {
  tally delayed;  ///< For each arrival, 1 if it found every server busy.
  std::uint64_t abandoned = 0;
  time_average in_queue;
  time_average in_service;

  /// For a station that has drained, beside the exact values.
  std::vector<statistic> statistics(const station& rates, double now, std::uint64_t events) const;
};

}  // namespace felbench
