#pragma once

#include <algorithm>

#include "workloads/core/id_pool.hpp"
#include "workloads/synthetic/pattern.hpp"

namespace felbench::patterns {

/// Schedules and pops come in runs of about four. A run that leads away from n ends a little sooner
/// than one that leads back, so the size stays within a few sqrt(n) of n.
class markov final : public pattern {
 public:
  static description describe() {
    return {"markov", "runs of schedules and of pops: the size wanders around n", {}};
  }

  explicit markov(const pattern_setup& setup)
      : pattern(setup), reach_(std::max<event_id>(1, size_ / 2)) {
    fill(size_);
    while (ids_.in_use() < size_) ids_.acquire();
  }

  void step() override {
    if (run_ends()) growing_ = !growing_;
    if (growing_) {
      schedule(ids_.acquire());
    } else {
      ids_.release(advance());
    }
  }

 private:
  bool run_ends() {
    const auto pending = static_cast<double>(ids_.in_use());
    const double overshoot = (growing_ ? pending - size_ : size_ - pending) / reach_;
    if (overshoot >= 1 || (!growing_ && pending == 1)) return true;
    return choices_.chance((1 + overshoot) / 4);
  }

  event_id reach_;  ///< The size never strays further than this from n.
  id_pool ids_;
  bool growing_ = true;
};

}  // namespace felbench::patterns
