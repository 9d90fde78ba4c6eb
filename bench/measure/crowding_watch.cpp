#include "bench/measure/crowding_watch.hpp"

#include <algorithm>
#include <utility>

namespace felbench {
namespace {

class stopwatch {
 public:
  crowding_watch::seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// A reading at its end says too little about a longer pass to be worth another.
constexpr crowding_watch::seconds longest_to_repeat{0.5};

}  // namespace

crowding_watch::crowding_watch(const std::vector<probe*>& probes, seconds time_to_spare)
    : to_spare_(time_to_spare) {
  for (probe* one : probes) watched_.push_back({one});
}

void crowding_watch::begin_turn() { take_readings(); }

void crowding_watch::play(const std::function<bool()>& pass,
                          const std::function<void()>& try_another) {
  ++unfiled_passes_;
  while (true) {
    for (watched& one : watched_) wait_for(one, try_another);
    const stopwatch playing;
    const bool may_repeat = pass();
    const seconds took = playing.elapsed();
    if (!has_time()) return;
    take_readings();
    to_spare_ -= playing.elapsed() - took;
    const bool spoilt = std::ranges::any_of(watched_, &watched::shared);
    if (!spoilt || !may_repeat || took > std::min(to_spare_, longest_to_repeat)) break;
    to_spare_ -= took;
  }
  file_passes();
}

void crowding_watch::end_turn() {
  if (unfiled_passes_ == 0) return;
  take_readings();
  file_passes();
}

/// These readings are not remembered, or a long wait would come to pass for the usual state.
void crowding_watch::wait_for(watched& one, const std::function<void()>& try_another) {
  if (!one.shared()) return;
  const stopwatch waiting;
  for (int calm = 0; calm < one.source->readings_of_calm && waiting.elapsed() < to_spare_;) {
    one.latest = one.source->read();
    calm = one.shared() ? 0 : calm + 1;
    if (calm == 0) try_another();
  }
  to_spare_ -= waiting.elapsed();
}

void crowding_watch::take_readings() {
  for (watched& one : watched_) {
    one.previous = std::exchange(one.latest, one.source->read());
    one.source->remember(one.latest);
  }
}

void crowding_watch::file_passes() {
  for (watched& one : watched_) {
    one.around_passes.insert(one.around_passes.end(), unfiled_passes_,
                             std::max(one.previous, one.latest));
  }
  unfiled_passes_ = 0;
}

std::set<std::string> crowding_watch::doubts() const {
  std::set<std::string> all;
  for (const watched& one : watched_) {
    const auto shared = std::ranges::count_if(
        one.around_passes, [&](double reading) { return one.source->means_shared(reading); });
    const auto passes = static_cast<double>(one.around_passes.size());
    if (static_cast<double>(shared) > one.source->doubtful_share * passes) {
      all.insert(one.source->doubt);
    }
  }
  return all;
}

}  // namespace felbench
