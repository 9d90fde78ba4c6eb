#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "workloads/random/generator.hpp"

namespace felbench {

struct table_row {
  int minutes;
  double chance;
};

/// A law of whole durations, shortest first.
using time_table = std::span<const table_row>;

constexpr double mean_of(time_table law) {
  double mean = 0;
  for (const table_row& row : law) mean += row.minutes * row.chance;
  return mean;
}

/// Durations looked up in a table, as in a simulation by hand. A script's come first.
class table_stream {
 public:
  table_stream(time_table law, std::uint64_t seed, stream purpose)
      : law_(law), random_(seed, purpose) {}

  void follow(std::span<const int> script) { script_ = script; }

  double next() {
    if (scripted_ < script_.size()) return script_[scripted_++];
    double u = random_.uniform();
    for (const table_row& row : law_) {
      if (u < row.chance) return row.minutes;
      u -= row.chance;
    }
    return law_.back().minutes;
  }

  /// What is left of a duration found under way: as likely as a fresh one is to reach it.
  double remainder() {
    while (true) {
      const auto left =
          static_cast<double>(1 + random_.below(static_cast<std::uint64_t>(law_.back().minutes)));
      if (left <= next()) return left;
    }
  }

 private:
  time_table law_;
  generator random_;
  std::span<const int> script_;
  std::size_t scripted_ = 0;
};

}  // namespace felbench
