#pragma once

#include <cstdint>

namespace felbench {

/// A count that changes at events, such as the length of a queue, and the area under it.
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
  double area(double now) const { return area_ + static_cast<double>(level_) * (now - changed_); }

 private:
  std::uint64_t level_ = 0;
  double changed_ = 0;
  double area_ = 0;  ///< Up to `changed_`.
};

}  // namespace felbench
