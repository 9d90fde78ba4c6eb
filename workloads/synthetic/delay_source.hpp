#pragma once

#include <cstdint>
#include <utility>

#include "workloads/random/generator.hpp"
#include "workloads/synthetic/distribution.hpp"

namespace felbench {

/// The sequence of delays that one run draws from a distribution.
class delay_source {
 public:
  delay_source(distribution law, std::uint64_t size, std::uint64_t seed)
      : law_(std::move(law)), phase_(phase_draws(size)), random_(seed, stream::delays) {}

  /// How many draws each phase of a changing distribution lasts.
  static std::uint64_t phase_draws(std::uint64_t size) { return 2 * size; }

  double next() {
    const bool alternate = drawn_++ / phase_ % 2 == 1;
    return law_.draw(random_) * (alternate ? law_.alternate_scale : 1);
  }

  /// Over both phases.
  double mean() const { return law_.mean * (1 + law_.alternate_scale) / 2; }

  const distribution& law() const { return law_; }

 private:
  distribution law_;
  std::uint64_t phase_;
  std::uint64_t drawn_ = 0;
  generator random_;
};

}  // namespace felbench
