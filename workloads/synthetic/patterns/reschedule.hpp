#pragma once

#include "workloads/synthetic/pattern.hpp"

namespace felbench::patterns {

/// Hold, in which events are also moved, earlier or later, from anywhere in the list.
class reschedule final : public pattern {
 public:
  static description describe() {
    return {"reschedule", "hold, in which half the steps move a random event to now + X", {}};
  }

  explicit reschedule(const pattern_setup& setup) : pattern(setup) { fill(size_, share); }

  void step() override {
    if (choices_.chance(share)) {
      list_.reschedule(random_event(), now_ + delays_.next());
    } else {
      schedule(advance());
    }
  }

 private:
  static constexpr double share = 0.5;
};

}  // namespace felbench::patterns
