#include "workloads/statistics/interval.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace felbench {

double student_quantile(double share, double freedom) {
  return quantile(boost::math::students_t(freedom), share);
}

double interval::half_width() const {
  const auto count = static_cast<double>(count_);
  return student_quantile(0.975, count - 1) * std::sqrt(squares_ / (count - 1) / count);
}

}  // namespace felbench
