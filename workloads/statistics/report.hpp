/// What a live simulation hands back.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace felbench {

struct statistic {
  std::string name;
  double value;
  std::optional<double> exact = {};  ///< The long-run value, where theory gives one.
};

struct simulation_report {
  std::vector<std::pair<std::string, double>> parameters;
  std::vector<statistic> statistics;
};

}  // namespace felbench
