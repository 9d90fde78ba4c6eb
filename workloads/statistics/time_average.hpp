#pragma once

#include <cstdint>

namespace felbench {

/// A count that changes at events, such as the length of a queue, and its mean over time since 0.
class time_average {
 public:
  void set(double now, std::uint64_t level) {
    area_ = area(now);
    changed_ = now;
    level_ = level;
  }
  void increment(double now) { set(now, level_ + 1); }
  void decrement(double now) { set(now, level_ - 1); }

  std::uint64_t level() const { return level_; }
  double mean(double now) const { return now > 0 ? area(now) / now : 0; }

 private:
  double area(double now) const { return area_ + static_cast<double>(level_) * (now - changed_); }

  std::uint64_t level_ = 0;
  double changed_ = 0;
  double area_ = 0;  ///< Up to `changed_`.
};

}  // namespace felbench
