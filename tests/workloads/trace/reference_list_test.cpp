#include "workloads/trace/reference_list.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <vector>

namespace felbench {

TEST(reference_list, agrees_with_a_multimap_over_many_piles) {
  constexpr event_id size = 30'000;
  reference_list<int> list;
  std::multimap<int, event_id> map;
  std::vector<std::multimap<int, event_id>::iterator> places(size);
  std::mt19937 random(1);
  int now = 0;
  const auto schedule = [&](event_id id) {
    const int time = now - 100 + static_cast<int>(random() % 3000);
    list.schedule(id, time);
    places[id] = map.emplace(time, id);
  };

  for (event_id id = 0; id < size; ++id) schedule(id);
  for (event_id step = 0; !map.empty(); ++step) {
    const auto [time, id] = list.pop();
    ASSERT_EQ(id, map.begin()->second);
    map.erase(map.begin());
    now = time;
    if (step >= 4 * size) continue;
    schedule(id);
    const auto victim = static_cast<event_id>(random() % size);
    list.cancel(victim);
    map.erase(places[victim]);
    schedule(victim);
  }
  EXPECT_EQ(list.size(), 0U);
}

}  // namespace felbench
