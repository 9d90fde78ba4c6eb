#pragma once

#include <cstdint>

#include "workloads/statistics/reading.hpp"
#include "workloads/statistics/report.hpp"
#include "workloads/statistics/time_average.hpp"

namespace felbench {

/// The numbers of jobs that wait and that are in service. Once a node has drained, the area under a
/// number is the sum of the jobs' times there, so no job need carry a clock.
struct node_log {
  time_average in_queue;
  time_average in_service;

  /// `jobs`, `delay`, `wait`, `in_queue`, `in_node` and `utilization`.
  readings read(double now, std::uint64_t jobs, double servers) const;
  named_values state() const;
};

/// The same means in the long run, by Little's law.
named_values long_run_node(double in_queue, double in_service, double arrival_rate, double servers);

}  // namespace felbench
