/// The laws that the delay X between scheduling an event and its time can follow.
#pragma once

#include <functional>
#include <vector>

#include "workloads/core/parameters.hpp"
#include "workloads/random/generator.hpp"

namespace felbench {

using sampler = std::function<double(generator&)>;

struct distribution {
  sampler draw;
  /// Draws with density x f(x) / mean: the delay of an event found pending, since a long delay is
  /// pending for longer.
  sampler draw_length_biased;
  double mean = 1;
  /// Every delay is a multiple of this; 0 if there are no ties to preserve.
  double lattice = 0;
  /// If not 1, the delays of every second phase are multiplied by this. The members above describe
  /// the other phases.
  double alternate_scale = 1;
};

struct distribution_entry {
  description about;
  std::function<distribution(const arguments&)> make;
};

const std::vector<distribution_entry>& distribution_table();

}  // namespace felbench
