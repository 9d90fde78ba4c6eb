#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <numbers>

namespace felbench {

/// ln x for a positive normal x, to a few units in the last place. `std::log` may round differently
/// from one C library or processor to the next; this uses only operations that IEEE 754 pins down.
inline double portable_log(double x) {
  // Split x into m * 2^exponent with m between sqrt(1/2) and sqrt(2).
  const auto bits = std::bit_cast<std::int64_t>(x);
  const std::int64_t exponent = (bits - std::bit_cast<std::int64_t>(std::numbers::sqrt2 / 2)) >> 52;
  const auto m = std::bit_cast<double>(bits - (exponent << 52));

  // ln m = 2 (s + s^3/3 + s^5/5 + ...), and |s| < 0.172.
  const double s = (m - 1) / (m + 1);
  double series = 0;
  for (const double coefficient : {1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9,
                                   1.0 / 7, 1.0 / 5, 1.0 / 3, 1.0}) {
    series = series * (s * s) + coefficient;
  }
  return static_cast<double>(exponent) * std::numbers::ln2 + 2 * s * series;
}

}  // namespace felbench
