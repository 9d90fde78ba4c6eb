#pragma once

#include "workloads/synthetic/pattern.hpp"

namespace felbench::patterns {

/// The classic hold model: the size never changes.
class hold final : public pattern {
 public:
  static description describe() {
    return {"hold", "pop the imminent event at t, schedule one at t + X", {}};
  }

  explicit hold(const pattern_setup& setup) : pattern(setup) { fill(size_); }

  void step() override { schedule(advance()); }
};

}  // namespace felbench::patterns
