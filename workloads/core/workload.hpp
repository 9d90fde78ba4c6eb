#pragma once

namespace felbench {

/// Something that can be recorded. Its constructor fills the list from the stationary state.
class workload {
 public:
  virtual ~workload() = default;

  /// Moves on by a few operations. It can be called for ever.
  virtual void step() = 0;
};

}  // namespace felbench
