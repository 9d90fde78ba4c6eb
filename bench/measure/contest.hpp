/// A contest: several structures measured on one trace.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "bench/measure/structure.hpp"
#include "bench/results/results.hpp"

namespace felbench {

struct contest_rules {
  unsigned repetitions = 5;
  /// Seconds for all the passes of one cell. By default, `default_seconds_per_operation` for each
  /// operation of each pass, so that the same structures fit at every size.
  std::optional<double> budget;
};
inline constexpr double default_seconds_per_operation = 2e-6;

/// One cell for each structure, with `workload` and `size` left for the caller. `progress` hears
/// what share of the contest is done.
std::vector<cell> run_contest(const structure_table& entrants, const any_trace& operations,
                              const contest_rules& rules,
                              const std::function<void(double)>& progress);

}  // namespace felbench
