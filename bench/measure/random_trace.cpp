#include "bench/measure/random_trace.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <random>
#include <type_traits>

#include "workloads/trace/reference_list.hpp"

namespace felbench {
namespace {

template <class Time>
class improviser {
 public:
  explicit improviser(std::uint64_t seed) : random_(seed) { made_.uses_handles = true; }

  trace<Time> compose() && {
    // The first phases are small, so that a plain fault shows early.
    for (unsigned phase = 0; phase < 48; ++phase)
      play(std::size_t{2} << below(std::min(phase + 2, 11U)));
    while (pending_ > 0) pop();
    made_.id_count = made_.max_pending = ids_.size();
    return std::move(made_);
  }

 private:
  std::uint64_t below(std::uint64_t limit) { return random_() % limit; }

  void play(std::size_t target) {
    shape_ = below(7);
    scale_ = std::ldexp(1, static_cast<int>(below(36)) - 4);
    const std::uint64_t by_handle = below(3) * 40;
    for (std::size_t steps = 40 + 3 * std::max(target, pending_); steps > 0; --steps) {
      if (pending_ == 0 || below(100) < (pending_ < target ? 75 : 25)) {
        schedule();
      } else if (below(100) >= by_handle) {
        pop();
      } else if (const event_id id = ids_[below(pending_)]; below(2) == 0) {
        reference_.cancel(id);
        retire({Time{}, id, operation_kind::cancel});
      } else {
        made_.operations.push_back({draw_time(), id, operation_kind::reschedule});
        reference_.reschedule(id, made_.operations.back().time);
      }
    }
  }

  void schedule() {
    if (pending_ == ids_.size()) {
      places_.push_back(pending_);
      ids_.push_back(static_cast<event_id>(pending_));
    }
    made_.operations.push_back({draw_time(), ids_[pending_++], operation_kind::schedule});
    reference_.schedule(made_.operations.back().id, made_.operations.back().time);
  }

  void pop() {
    const auto [time, id] = reference_.pop();
    const auto when = static_cast<double>(fel::time_traits<Time>::project(time));
    if (std::abs(when) < 1e15) now_ = when;
    retire({time, id, operation_kind::pop});
  }

  void retire(const operation<Time>& op) {
    made_.operations.push_back(op);
    const event_id last = ids_[--pending_];
    std::swap(ids_[places_[op.id]], ids_[pending_]);
    std::swap(places_[op.id], places_[last]);
  }

  double draw_delay() {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    constexpr std::array extremes{infinity, -infinity, 1e300, -1e300, 1e15};
    const double u = static_cast<double>(random_() >> 11) * 0x1p-53;
    // clang-format off
    switch (shape_) {
      case 0: return static_cast<double>(below(3));
      case 1: return scale_;
      case 2: return scale_ * (u - 0.2);
      case 3: return std::ldexp(u, static_cast<int>(below(44)));
      case 4: return below(16) == 0 ? extremes[below(extremes.size())] : scale_ * u;
      default: return scale_ * u;
    }
    // clang-format on
  }

  Time draw_time() {
    const double time = now_ + draw_delay();
    if constexpr (std::is_same_v<Time, std::int64_t>) {
      // Neighbours at the ends of the range, which a double could not tell apart.
      if (time >= 0x1p62) return std::numeric_limits<Time>::max() - static_cast<Time>(below(4));
      if (time <= -0x1p62) return std::numeric_limits<Time>::min() + static_cast<Time>(below(4));
      return static_cast<Time>(time);
    } else if constexpr (std::is_same_v<Time, double>) {
      return time;
    } else {
      return {time, static_cast<int>(below(4)) - 1};
    }
  }

  std::mt19937_64 random_;
  reference_list<Time> reference_;
  trace<Time> made_;
  std::vector<event_id> ids_;  ///< The first `pending_` are in the list.
  std::vector<std::size_t> places_;
  std::size_t pending_ = 0;
  std::uint64_t shape_ = 0;
  double scale_ = 1;
  double now_ = 0;
};

}  // namespace

std::vector<any_trace> random_traces(std::uint64_t seed) {
  return {improviser<double>(seed).compose(), improviser<std::int64_t>(seed).compose(),
          improviser<fel::prioritized<double>>(seed).compose()};
}

}  // namespace felbench
