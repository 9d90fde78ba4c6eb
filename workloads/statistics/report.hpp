/// What a live simulation hands back.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace felbench {

using named_values = std::vector<std::pair<std::string, double>>;

struct statistic {
  std::string name;
  double value;
  std::optional<double> half_width = {};  ///< Of the 95% interval, given replications or batches.
  std::optional<double> exact = {};       ///< The long-run value, where theory gives one.
};

/// A row of the simulation table: how things stand after one event.
struct snapshot {
  double clock;
  std::string event;
  named_values state;
  named_values event_list;  ///< Each pending event and its time, the imminent one first.
  named_values statistics;
};

struct simulation_report {
  std::vector<std::pair<std::string, std::variant<double, std::string>>> parameters;
  std::vector<statistic> statistics;
  std::vector<snapshot> snapshots;
  std::uint64_t events = 0;  ///< Taken from the list, over all replications.
  std::uint64_t digest = 0;  ///< Of the order in which they came.
  std::uint64_t most_pending = 0;
  double seconds = 0;
};

}  // namespace felbench
