#pragma once

#include "workloads/synthetic/pattern.hpp"

namespace felbench::patterns {

/// Hold, in which some events are cancelled from anywhere in the list and replaced.
class cancel final : public pattern {
 public:
  static description describe() {
    return {"cancel",
            "hold, in which some removals cancel a random pending event",
            {{"cancel_share", "0.5", "the share of removals that are cancels"}}};
  }

  explicit cancel(const pattern_setup& setup)
      : pattern(setup), share_(setup.values.number("cancel_share")) {
    fill(size_, share_);
  }

  void step() override { schedule(choices_.chance(share_) ? cancel_one() : advance()); }

 private:
  event_id cancel_one() {
    const event_id id = random_event();
    list_.cancel(id);
    return id;
  }

  double share_;
};

}  // namespace felbench::patterns
