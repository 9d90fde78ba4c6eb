#pragma once

#include <cstdint>
#include <string>

#include "workloads/core/usage_error.hpp"

namespace felbench {

/// Leemis and Park's generator, for agreeing with their programs digit for digit. Its streams
/// overlap after 8.4 million draws, so benchmarks use `generator`.
class lehmer {
 public:
  static constexpr std::uint64_t modulus = 2'147'483'647;

  lehmer(std::uint64_t seed, unsigned stream_number) : state_(seed % modulus) {
    if (state_ == 0) {
      throw usage_error("seed " + std::to_string(seed) +
                        " would make the textbook's generator draw only zeros; choose one that is "
                        "not 0 or a multiple of 2147483647");
    }
    for (unsigned i = 0; i < stream_number; ++i) state_ = state_ * stream_jump % modulus;
  }

  double uniform() {
    state_ = state_ * multiplier % modulus;
    return static_cast<double>(state_) / modulus;
  }

  std::uint64_t state() const { return state_; }

 private:
  static constexpr std::uint64_t multiplier = 48271;
  static constexpr std::uint64_t stream_jump = 22925;

  std::uint64_t state_;
};

}  // namespace felbench
