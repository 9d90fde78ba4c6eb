#include <gtest/gtest.h>
#include <ns3/map-scheduler.h>
#include <ns3/simulator.h>

#include <algorithm>
#include <cstdint>
#include <fel/binary_heap.hpp>
#include <fel/ns3_scheduler.hpp>
#include <random>
#include <tuple>
#include <vector>

/// Notes how many events its scheduler has ever held at once, and put into it in all.
template <class Payload, class Time>
struct watched_list : fel::binary_heap<Payload, Time> {
  static inline std::size_t peak = 0;
  static inline std::size_t schedules = 0;

  void schedule(Time time, Payload payload) {
    fel::binary_heap<Payload, Time>::schedule(time, payload);
    peak = std::max(peak, this->size());
    ++schedules;
  }
};

namespace {

using ns3_event = ns3::Scheduler::Event;

auto fields_of(const ns3_event& event) {
  return std::tuple(event.key.m_ts, event.key.m_uid, event.key.m_context);
}

/// Grows and shrinks the list, with many ties. `uid_of` turns a count into a uid.
template <class Uid>
void expect_same_as_default(const ns3::ObjectFactory& factory, unsigned remove_percent,
                            Uid uid_of) {
  const auto ours = factory.Create<ns3::Scheduler>();
  const auto theirs = ns3::CreateObject<ns3::MapScheduler>();
  std::mt19937 random(remove_percent);
  std::vector<ns3_event> pending;
  std::uint64_t now = 0;
  for (std::uint32_t step = 0; step < 20'000; ++step) {
    const unsigned insert_percent = step / 2000 % 2 == 0 ? 65 : 30;
    if (pending.empty() || random() % 100 < insert_percent) {
      pending.push_back({nullptr, {now + random() % 40, uid_of(step), step % 7}});
      ours->Insert(pending.back());
      theirs->Insert(pending.back());
    } else if (random() % 100 < remove_percent) {
      std::swap(pending[random() % pending.size()], pending.back());
      ours->Remove(pending.back());
      theirs->Remove(pending.back());
      pending.pop_back();
    } else {
      const ns3_event next = theirs->RemoveNext();
      if (step % 3 == 0) {
        ASSERT_EQ(fields_of(ours->PeekNext()), fields_of(next)) << step;
      }
      ASSERT_EQ(fields_of(ours->RemoveNext()), fields_of(next)) << step;
      std::erase(pending, next);
      now = next.key.m_ts;
    }
    ASSERT_EQ(ours->IsEmpty(), theirs->IsEmpty()) << step;
  }
}

TEST(ns3_scheduler, agrees_with_the_default_however_often_events_are_removed) {
  for (const unsigned percent : {0U, 5U, 50U, 97U}) {
    const auto rising = [](std::uint32_t n) { return n; };
    expect_same_as_default(fel::ns3_scheduler<>::factory(), percent, rising);
    expect_same_as_default(fel::ns3_scheduler<fel::binary_heap>::factory(), percent, rising);
  }
}

TEST(ns3_scheduler, orders_ties_by_uid_when_uids_are_shuffled_or_wrap) {
  const ns3::ObjectFactory factory = fel::ns3_scheduler<>::factory();
  for (const unsigned percent : {20U, 97U}) {
    expect_same_as_default(factory, percent, [](std::uint32_t n) { return n ^ 5; });
    expect_same_as_default(factory, percent, [](std::uint32_t n) { return n - 5000; });
  }
}

TEST(ns3_scheduler, removing_from_a_large_list_takes_bounded_work_and_room) {
  constexpr std::uint32_t size = 20'000;
  constexpr std::uint32_t inserts = 10 * size;
  const auto event = [](std::uint32_t uid) { return ns3_event{nullptr, {uid, uid, 0}}; };
  const auto scheduler = fel::ns3_scheduler<watched_list>::factory().Create<ns3::Scheduler>();
  for (std::uint32_t uid = 0; uid < inserts; ++uid) {
    scheduler->Insert(event(uid));
    if (uid >= size) scheduler->Remove(event(uid));
  }
  using watched = watched_list<fel::detail::ns3_payload, std::uint64_t>;
  EXPECT_LT(watched::peak, 2 * size + 100);
  EXPECT_LT(watched::schedules, 2 * inserts);

  for (std::uint32_t uid = 0; uid < size; ++uid) ASSERT_EQ(scheduler->RemoveNext().key.m_uid, uid);
  EXPECT_TRUE(scheduler->IsEmpty());
}

void note_fired(std::vector<int>* fired, int name) { fired->push_back(name); }

TEST(ns3_scheduler, takes_over_a_simulator_that_has_events) {
  std::vector<int> fired;
  std::vector<ns3::EventId> events;
  for (const int time : {1, 4, 2, 5, 6, 7, 3}) {
    events.push_back(ns3::Simulator::Schedule(ns3::Seconds(time), note_fired, &fired, time));
  }
  ns3::Simulator::SetScheduler(fel::ns3_scheduler<>::factory());
  ns3::Simulator::Schedule(ns3::Seconds(3), note_fired, &fired, 33);
  ns3::Simulator::Remove(events[3]);
  ns3::Simulator::Run();
  ns3::Simulator::Destroy();
  EXPECT_EQ(fired, (std::vector{1, 2, 3, 33, 4, 6, 7}));
}

}  // namespace
