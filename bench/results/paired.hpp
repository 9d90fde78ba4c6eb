/// Compares two structures round by round. Whatever slows the machine for a while slows both, and
/// drops out of their ratio. scripts/felplot/results/paired.py is the same test.
#pragma once

#include <cstddef>
#include <span>

namespace felbench {

/// A smaller difference can come from where the linker happens to put the code, and is a tie.
inline constexpr double least_difference = 0.02;

/// Tukey and McLaughlin's test: Student's t on the logarithms of the ratios, with up to a fifth of
/// them trimmed from each end, so that a few disturbed rounds neither hide a difference nor fake
/// one.
struct paired_ratio {
  std::size_t rounds = 0;
  double logarithm = 0;  ///< of the second's time over the first's
  double error = 0;      ///< its standard error
  double margin = 0;     ///< half the width of its 99% interval; infinite after one round
  double least = 0;      ///< of the rounds' logarithms

  /// Its interval says so, or it was routed: it lost every round, and its narrowest loss,
  /// compounded over the rounds, comes to fourfold. A few rounds say too little of the noise for
  /// the interval to show even a wide gap, but no noise is as large and as one-sided as that.
  bool second_is_slower() const;
  /// Whether the whole interval is a tie.
  bool surely_tied() const;
  /// Whether more rounds would add nothing that matters. This asks for precision, and not for a
  /// verdict, since stopping as soon as a test succeeds would make it succeed by chance.
  bool settled() const;
  /// About how many rounds in all would show this difference, or show that it is a tie.
  std::size_t rounds_to_decide() const;
};

/// Over the rounds that both played.
paired_ratio pair_rounds(std::span<const double> first, std::span<const double> second);

}  // namespace felbench
