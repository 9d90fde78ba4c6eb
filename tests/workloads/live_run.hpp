#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "workloads/catalogue/experiment.hpp"

namespace felbench {

using statistics = std::map<std::string, statistic>;

inline statistics run(const experiment& asked) {
  statistics by_name;
  for (const statistic& each : simulate_on_reference(asked).statistics) by_name[each.name] = each;
  return by_name;
}

inline statistics run(const std::string& model, const settings& values,
                      std::uint64_t seed = 123456789) {
  return run({model, values, seed});
}

}  // namespace felbench
