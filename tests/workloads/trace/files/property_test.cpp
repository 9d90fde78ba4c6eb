/// Seeded properties of the readers: right files load to what was done, and damaged ones either
/// keep the contract or get one line that says where.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <random>
#include <string>
#include <variant>
#include <vector>

#include "tests/workloads/trace/files/contract.hpp"
#include "tests/workloads/trace/files/loading.hpp"
#include "workloads/catalogue/catalogue.hpp"

namespace felbench {
namespace {

struct simulation_log {
  std::string file = "op,id,time\n";
  std::vector<double> pop_times;
};

/// A simulator that breaks ties at random, and whose times turn fractional halfway if `mixed`.
simulation_log simulate_with_ties(std::mt19937_64& random, int steps, bool mixed) {
  simulation_log log;
  std::vector<std::pair<double, std::string>> pending;
  for (int step = 0; step < steps; ++step) {
    const std::uint64_t number = random() % 300;
    const std::string id =
        (number % 2 == 0 ? "e" : "a label of some length ") + std::to_string(number);
    const std::string time =
        std::to_string(random() % 20) + (mixed && step > steps / 2 ? ".5" : "");
    const auto found = std::ranges::find(pending, id, [](const auto& one) { return one.second; });
    const std::uint64_t choice = random() % 8;
    if (choice < 2 && !pending.empty()) {
      std::ranges::shuffle(pending, random);
      const auto first = std::ranges::min_element(pending, {}, [](auto& one) { return one.first; });
      log.file.append("pop,").append(first->second);
      log.pop_times.push_back(first->first);
      pending.erase(first);
    } else if (choice == 2) {
      log.file.append("cancel,").append(id);
      if (found != pending.end()) pending.erase(found);
    } else if (found != pending.end()) {
      log.file.append("reschedule,").append(id).append(",").append(time);
      found->first = std::stod(time);
    } else {
      log.file.append("schedule,").append(id).append(",").append(time);
      pending.emplace_back(std::stod(time), id);
    }
    log.file += '\n';
  }
  return log;
}

template <class Time>
std::vector<double> pop_times_of(const trace<Time>& loaded) {
  std::vector<double> times;
  for (const operation<Time>& op : loaded.operations) {
    if (op.kind != operation_kind::pop) continue;
    times.push_back(static_cast<double>(fel::time_traits<Time>::project(op.time)));
  }
  return times;
}

std::vector<double> pop_times(const any_trace& loaded) {
  return std::visit([](const auto& one) { return pop_times_of(one); }, loaded);
}

TEST(TraceProperty, AnyTieRuleLoadsToTheSameTimes) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const simulation_log log = simulate_with_ties(random, 1500, seed % 2 == 1);
    const loaded_trace loaded = load_text(log.file);
    EXPECT_TRUE(keeps_contract(loaded.operations));
    EXPECT_EQ(pop_times(loaded.operations), log.pop_times);
    EXPECT_EQ(loaded.operations.index(), seed % 2 == 1 ? 0 : 1);
    EXPECT_GT(loaded.tie_swaps, 0);
  }
}

TEST(TraceProperty, ARecordedWorkloadLoadsToTheSamePops) {
  for (const char* workload : {"cancel:exponential", "reschedule:exponential@int64"}) {
    const any_trace recorded = record({workload, 100, 1, {}});
    const loaded_trace loaded = load_text(text_of(recorded));
    EXPECT_EQ(loaded.operations.index(), recorded.index());
    EXPECT_EQ(pop_times(loaded.operations), pop_times(recorded));
    // Each pop in the file names its event, so any other event would be an error or a swap.
    EXPECT_EQ(loaded.tie_swaps + loaded.stale_cancels + loaded.stale_reschedules, 0);
  }
}

TEST(TraceProperty, ADamagedFileLoadsSoundlyOrIsRefusedInOneLine) {
  const std::vector<std::string> originals{contents_of(FIXTURES "format_1.csv"),
                                           contents_of(FIXTURES "version_5.elog"),
                                           contents_of(FIXTURES "version_6.elog")};
  const std::string noise = ",;\t\"\r\n #.-e019\xFF";
  std::mt19937_64 random(1);
  int loads = 0;
  constexpr int trials = 3000;
  for (int trial = 0; trial < trials; ++trial) {
    std::string file = originals[random() % originals.size()];
    for (std::uint64_t edits = 1 + random() % 3; edits > 0; --edits) {
      const std::size_t place = random() % file.size();
      const std::size_t length = random() % 3;
      file.replace(place, length, 1, noise[random() % noise.size()]);
    }
    try {
      ASSERT_TRUE(keeps_contract(load_text(file).operations)) << file;
      ++loads;
    } catch (const std::runtime_error& error) {
      ASSERT_THAT(error.what(), testing::MatchesRegex("t(:[0-9]+)?: [^\r\n]+")) << file;
    }
  }
  EXPECT_GT(loads, trials / 10);
  EXPECT_LT(loads, trials * 9 / 10);
}

}  // namespace
}  // namespace felbench
