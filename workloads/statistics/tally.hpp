#pragma once

#include <cstdint>

#include "workloads/statistics/reading.hpp"

namespace felbench {

/// The mean of observations made one by one, such as each job's delay.
class tally {
 public:
  void add(double observation) {
    ++count_;
    sum_ += observation;
  }

  std::uint64_t count() const { return count_; }
  double sum() const { return sum_; }
  reading read(const char* name) const { return {name, sum_, static_cast<double>(count_)}; }

 private:
  std::uint64_t count_ = 0;
  double sum_ = 0;
};

}  // namespace felbench
