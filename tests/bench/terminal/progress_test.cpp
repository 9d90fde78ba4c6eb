#include "bench/terminal/progress.hpp"

#include <gtest/gtest.h>

namespace felbench {
namespace {

std::string said_off_a_terminal(std::chrono::seconds longest_silence) {
  testing::internal::CaptureStderr();
  progress bar(1, longest_silence);
  bar.begin_step("hold", 1);
  bar.update(0.4);
  return testing::internal::GetCapturedStderr();
}

TEST(progress, breaks_a_long_silence_off_a_terminal) {
  EXPECT_EQ(said_off_a_terminal(std::chrono::hours(1)), "measuring hold\n");
  EXPECT_EQ(said_off_a_terminal({}), "measuring hold\n  still on hold: 40%\n");
}

}  // namespace
}  // namespace felbench
