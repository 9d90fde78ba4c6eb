#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

#include "workloads/core/id_pool.hpp"
#include "workloads/synthetic/pattern.hpp"

namespace felbench::patterns {

/// Retransmission timers: each is armed for the same long timeout, and most are cancelled soon
/// after by an acknowledgement. Only the timers are events; acknowledgements have their own agenda.
class timers final : public pattern {
 public:
  static description describe() {
    return {"timers", "arm a long fixed timeout; 95% are cancelled soon after", {}};
  }
  static constexpr bool needs_moving_clock = true;
  static std::uint64_t turnover(std::uint64_t size) {
    return static_cast<std::uint64_t>(static_cast<double>(size) / mean_life);
  }

  explicit timers(const pattern_setup& setup)
      : pattern(setup),
        timeout_(delays_.mean() / acknowledgement_delay),
        gap_scale_(mean_life / acknowledgement_delay / size_) {
    // Play one timeout period, and arm only the timers that outlast it.
    while (now_ < timeout_) {
      const double acknowledged = draw_acknowledgement();
      if (acknowledged > timeout_) arm(acknowledged);
      skip_gap();
    }
  }

  void step() override {
    // No acknowledgement comes after its own timer, so taking them in order cancels in time.
    const double acknowledged = agenda_.empty() ? never : agenda_.top().first;
    const double expires = ids_.in_use() == 0 ? never : list_.imminent_time();
    if (now_ < std::min(acknowledged, expires)) {
      arm(draw_acknowledgement());
      skip_gap();
    } else if (acknowledged <= expires) {
      acknowledge();
    } else {
      ids_.release(list_.pop().payload);
    }
  }

 private:
  static constexpr double never = std::numeric_limits<double>::infinity();
  static constexpr double cancelled_share = 0.95;
  // These two are means, in timeouts. By Little's law n / mean_life timers are armed a timeout.
  static constexpr double acknowledgement_delay = 0.05;
  static constexpr double mean_life = cancelled_share * acknowledgement_delay + 1 - cancelled_share;

  double draw_acknowledgement() {
    if (!choices_.chance(cancelled_share)) return never;
    return now_ + std::min(delays_.next(), 0.99 * timeout_);
  }

  void arm(double acknowledged) {
    const event_id id = ids_.acquire();
    list_.schedule(id, now_ + timeout_);
    if (acknowledged != never) agenda_.emplace(acknowledged, id);
  }

  void skip_gap() { now_ += gap_scale_ * delays_.next(); }

  void acknowledge() {
    const event_id id = agenda_.top().second;
    agenda_.pop();
    list_.cancel(id);
    ids_.release(id);
  }

  using acknowledgement = std::pair<double, event_id>;

  double timeout_;
  double gap_scale_;
  id_pool ids_;
  std::priority_queue<acknowledgement, std::vector<acknowledgement>, std::greater<>> agenda_;
};

}  // namespace felbench::patterns
