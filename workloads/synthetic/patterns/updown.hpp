#pragma once

#include <cstdint>

#include "workloads/synthetic/pattern.hpp"

namespace felbench::patterns {

/// Grows from empty and drains again, so a structure passes through all its resizes.
class updown final : public pattern {
 public:
  static description describe() { return {"updown", "schedule n, pop n, and again", {}}; }
  static std::uint64_t cycle(std::uint64_t size) { return size; }

  explicit updown(const pattern_setup& setup) : pattern(setup) {}

  void step() override {
    for (event_id id = 0; id < size_; ++id) schedule(id);
    for (event_id popped = 0; popped < size_; ++popped) advance();
  }
};

}  // namespace felbench::patterns
