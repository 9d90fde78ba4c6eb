#pragma once

#include <cstdint>

namespace felbench {

/// The value below which this share of Student's t distribution lies.
double student_quantile(double share, double freedom);

/// The mean of independent observations, and its 95% confidence interval by Student's t.
class interval {
 public:
  /// Welford's update, which does not lose a small variance beside a large mean.
  void add(double observation) {
    const double surprise = observation - mean_;
    mean_ += surprise / static_cast<double>(++count_);
    squares_ += surprise * (observation - mean_);
  }

  double mean() const { return mean_; }
  /// Needs two observations or more.
  double half_width() const;

 private:
  std::uint64_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

}  // namespace felbench
