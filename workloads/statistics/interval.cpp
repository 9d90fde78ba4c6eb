#include "workloads/statistics/interval.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace felbench {

double interval::half_width() const {
  const auto count = static_cast<double>(count_);
  const double t = quantile(boost::math::students_t(count - 1), 0.975);
  return t * std::sqrt(squares_ / (count - 1) / count);
}

}  // namespace felbench
