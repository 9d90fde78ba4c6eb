#include "bench/measure/free_memory.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <functional>
#include <string>

#include "bench/measure/isolate.hpp"
#include "bench/measure/timing.hpp"
#include "workloads/catalogue/catalogue.hpp"

#ifdef __linux__
namespace felbench {
namespace {

double megabytes(const std::string& label) {
  std::ifstream status("/proc/self/status");
  double kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == label) status >> kibibytes;
  }
  return kibibytes * 1024 / 1e6;
}

/// The most megabytes that were resident during `work`, beyond those that still are after it.
double touched_and_freed(const std::function<void()>& work) {
  const outcome ended = isolate({60}, [&] {
    work();
    return to_bytes(megabytes("VmHWM:") - megabytes("VmRSS:"));
  });
  EXPECT_EQ(ended.how, outcome::ending::done) << ended.bytes;
  return from_bytes<double>(ended.bytes);
}

TEST(free_memory, is_refreshed_for_what_a_list_needs_within_bounds) {
  EXPECT_NEAR(touched_and_freed([] { refresh_free_memory(1'000'000, 50); }), 50, 3);
  EXPECT_NEAR(touched_and_freed([] { refresh_free_memory(100'000, 1e9); }), 20, 3);
  EXPECT_NEAR(touched_and_freed([] { refresh_free_memory(1'000'000'000, 50); }), 268, 3);
}

TEST(free_memory, is_refreshed_before_a_round) {
  const any_trace holds = record({"hold:exponential", 100'000, 1, {}, 0, false});
  const auto in_a_round = [&](double list_bytes) {
    const assignment job{idle_structure(), holds, length_of(holds), 0, list_bytes};
    return touched_and_freed([&] { time_round(job.up_to(job.end)); });
  };
  EXPECT_GT(in_a_round(200), in_a_round(0) + 10);
}

}  // namespace
}  // namespace felbench
#endif
