#include "workloads/statistics/node_log.hpp"

namespace felbench {

readings node_log::read(double now, std::uint64_t jobs, double servers) const {
  const auto count = static_cast<double>(jobs);
  const double queued = in_queue.area(now);
  const double served = in_service.area(now);
  return {{"jobs", count},
          {"delay", queued, count},
          {"wait", queued + served, count},
          {"in_queue", queued, now},
          {"in_node", queued + served, now},
          {"utilization", served / servers, now}};
}

named_values node_log::state() const {
  return {{"waiting", in_queue.level()}, {"in_service", in_service.level()}};
}

named_values long_run_node(double in_queue, double in_service, double arrival_rate,
                           double servers) {
  return {{"delay", in_queue / arrival_rate},
          {"wait", (in_queue + in_service) / arrival_rate},
          {"in_queue", in_queue},
          {"in_node", in_queue + in_service},
          {"utilization", in_service / servers}};
}

}  // namespace felbench
