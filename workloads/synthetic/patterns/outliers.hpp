#pragma once

#include <algorithm>
#include <array>

#include "workloads/synthetic/pattern.hpp"

namespace felbench::patterns {

/// Hold beside a few events such as "end of simulation", which mislead a structure that sizes its
/// buckets by the range of times.
class outliers final : public pattern {
 public:
  static description describe() {
    return {"outliers", "hold, with up to 8 events parked at times from 1e9 to 1e15", {}};
  }

  explicit outliers(const pattern_setup& setup) : pattern(setup) {
    constexpr std::array far_times = {1e15, 1e9, 1e12, 1e10, 1e14, 1e11, 1e13, 5e14};
    const event_id parked = std::min<event_id>(far_times.size(), size_ / 4);
    // Long delays would carry the clock as far as the outliers.
    const double scale = std::max(1.0, delays_.mean());
    for (event_id i = 0; i < parked; ++i) list_.schedule(size_ - 1 - i, scale * far_times[i]);
    fill(size_ - parked);
  }

  void step() override { schedule(advance()); }
};

}  // namespace felbench::patterns
