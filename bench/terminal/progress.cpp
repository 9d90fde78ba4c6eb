#include "bench/terminal/progress.hpp"

#include <absl/strings/str_format.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <utility>

namespace felbench {

progress::progress(double total, std::chrono::seconds longest_silence)
    : on_terminal_(::isatty(STDERR_FILENO) != 0),
      longest_silence_(longest_silence),
      total_(total) {}

void progress::begin_step(std::string label, double work) {
  label_ = std::move(label);
  before_step_ += std::exchange(step_, work);
  if (on_terminal_) return update(0);
  std::cerr << "measuring " << label_ << '\n';
  since_last_line_ = {};
}

void progress::update(double share_of_step) {
  if (!on_terminal_) {
    if (since_last_line_.elapsed() < longest_silence_) return;
    std::cerr << absl::StrFormat("  still on %s: %.0f%%\n", label_, 100 * share_of_step);
    since_last_line_ = {};
    return;
  }
  constexpr std::size_t width = 20;
  const double done = std::min(1.0, (before_step_ + share_of_step * step_) / total_);
  const double elapsed = since_start_.elapsed().count();
  std::string left = "?:??";
  if (elapsed > 2 && done > 0) {
    const auto seconds = static_cast<long>(elapsed * (1 - done) / done);
    left = absl::StrFormat("%d:%02d", seconds / 60, seconds % 60);
  }
  const std::string bar(static_cast<std::size_t>(done * width), '#');
  std::cerr << absl::StrFormat("\r\x1b[K[%-*s] %3.0f%%  %s left  %.36s", width, bar, 100 * done,
                               left, label_);
}

void progress::hide() const {
  if (on_terminal_) std::cerr << "\r\x1b[K";
}

}  // namespace felbench
