/// What `simulate` prints.
#pragma once

#include <string>

#include "bench/commands/simulate/race.hpp"
#include "workloads/catalogue/experiment.hpp"

namespace felbench {

void print_simulation(const experiment& asked, const std::string& list_name,
                      const simulate_result& result);

void print_simulation_json(const experiment& asked, const std::string& list_name,
                           const simulate_result& result);

/// Whether the value is best written as an integer.
bool is_whole(double value);

double events_per_second(const simulation_report& report, double seconds);

}  // namespace felbench
