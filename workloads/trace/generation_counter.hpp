#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

namespace felbench {

/// Finds how many removals a whole number of *generations* take. A generation ends when the clock
/// passes every event that was pending at its start, which is when a ladder has used up its rungs
/// and redistributes. Under exponential delays that takes ln n turnovers.
class generation_counter {
 public:
  /// Call at the end of the fill. As many generations are counted as make `least_length` removals.
  void begin(std::uint64_t least_length) {
    least_length_ = least_length;
    horizon_ = latest_;
  }

  void note_due(double when) { latest_ = std::max(latest_, when); }
  void note_removal() { ++removals_; }
  void note_pop(double when) {
    first_pop_ = std::min(first_pop_, when);
    now_ = when;
    if (when < horizon_) return;
    horizon_ = latest_;
    if (length_ == 0 && removals_ >= least_length_) length_ = removals_;
  }

  /// 0 until they have ended.
  std::uint64_t length() const { return length_; }

  /// Whether the clock, at its pace so far, will see them end within so many removals.
  bool will_end_within(std::uint64_t removals) const {
    return length_ != 0 || (horizon_ - first_pop_) * static_cast<double>(removals_) <=
                               (now_ - first_pop_) * static_cast<double>(removals);
  }

 private:
  double first_pop_ = std::numeric_limits<double>::infinity();
  double now_ = 0;
  double latest_ = -std::numeric_limits<double>::infinity();
  double horizon_ = latest_;
  std::uint64_t removals_ = 0;
  std::uint64_t least_length_ = 0;
  std::uint64_t length_ = 0;
};

}  // namespace felbench
