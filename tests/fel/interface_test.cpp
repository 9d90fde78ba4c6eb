#include <algorithm>
#include <chrono>
#include <functional>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "tests/fel/structures.hpp"

namespace fel::test {

static_assert(sizeof(handle) == 8 && std::is_trivially_copyable_v<handle>);
static_assert(std::is_aggregate_v<event<int, double>>);
static_assert(!event_list<std::string>);

TYPED_TEST(every_list, pops_earliest_first_and_peeks_without_removing) {
  list_of<TypeParam, char> list;
  static_assert(event_list<decltype(list)>);
  list.schedule(4.5, 'b');
  list.schedule(-1, 'a');
  list.schedule(7, 'c');
  EXPECT_EQ(list.peek().payload, 'a');
  EXPECT_EQ(list.size(), 3U);
  const auto [time, payload] = list.pop();
  EXPECT_EQ(time, -1);
  EXPECT_EQ(payload, 'a');
  EXPECT_EQ(drain_labels(list), "bc");
}

TYPED_TEST(every_list, refuses_to_pop_or_peek_when_empty) {
  list_of<TypeParam, char> list;
  EXPECT_THROW(list.pop(), std::out_of_range);
  list.cancel(list.schedule(1, 'a'));
  EXPECT_THROW(list.peek(), std::out_of_range);
}

TYPED_TEST(every_list, refuses_to_pass_its_maximum_size) {
  list_of<TypeParam, char> list;
  list.schedule(1, 'a');
  EXPECT_THROW(list.reserve(list.max_size() + 1), std::length_error);
  EXPECT_EQ(drain_labels(list), "a");
}

TYPED_TEST(every_list, reschedules_behind_ties_and_keeps_the_handle) {
  list_of<TypeParam, char> list;
  const handle a = list.schedule(5, 'a');
  list.schedule(5, 'b');
  const handle c = list.schedule(1, 'c');
  EXPECT_TRUE(list.reschedule(a, 5));
  EXPECT_TRUE(list.reschedule(c, 5));
  EXPECT_THROW(list.reschedule(a, std::numeric_limits<double>::quiet_NaN()), std::invalid_argument);
  const auto found = list.find(c);
  EXPECT_TRUE(found && found->time == 5 && found->payload == 'c');
  EXPECT_EQ(drain_labels(list), "bac");
}

TYPED_TEST(every_list, ignores_default_and_foreign_handles) {
  list_of<TypeParam, char> small;
  list_of<TypeParam, char> large;
  EXPECT_FALSE(small.cancel(handle()));
  handle foreign;
  for (int n = 0; n < 1000; ++n) foreign = large.schedule(n, 'x');
  EXPECT_NE(small.schedule(1, 'a'), handle());
  EXPECT_FALSE(small.cancel(foreign) || small.reschedule(handle(), 2) || small.find(foreign));
  EXPECT_EQ(drain_labels(small), "a");
}

TYPED_TEST(every_list, copies_are_independent_and_keep_handles) {
  list_of<TypeParam, std::string> list;
  std::vector<handle> handles;
  for (int n = 0; n < 2000; ++n) {
    handles.push_back(list.schedule(n * 7 % 500, std::string(20, 'x') + std::to_string(n)));
  }
  for (std::size_t n = 1; n < handles.size(); n += 5) list.cancel(handles[n]);
  list.pop();

  auto copy = list;
  decltype(list) assigned;
  assigned.schedule(0, "replaced");
  assigned = list;
  EXPECT_TRUE(assigned.cancel(handles[2]) && !assigned.contains(handles[1]));
  EXPECT_TRUE(list.contains(handles[2]));
  EXPECT_EQ(assigned.size() + 1, list.size());

  for (int n = 0; n < 3000; ++n) {
    list.schedule(n % 600, std::to_string(n));
    copy.schedule(n % 600, std::to_string(n));
  }
  while (!list.empty()) ASSERT_EQ(list.pop().payload, copy.pop().payload);
  EXPECT_TRUE(copy.empty());
}

TYPED_TEST(every_list, moves_carry_handles_and_leave_a_usable_list) {
  using list_type = list_of<TypeParam, char>;
  static_assert(std::is_nothrow_move_constructible_v<list_type> &&
                std::is_nothrow_move_assignable_v<list_type>);
  static_assert(!std::is_copy_constructible_v<list_of<TypeParam, std::unique_ptr<int>>> &&
                !std::is_copy_assignable_v<list_of<TypeParam, std::unique_ptr<int>>>);
  list_type first;
  const handle b = first.schedule(2, 'b');
  first.schedule(3, 'c');
  list_type second(std::move(first));
  first.schedule(1, 'z');  // NOLINT(*-use-after-move, *.Move): promised to work
  EXPECT_EQ(drain_labels(first), "z");

  first = std::move(second);
  EXPECT_TRUE(second.empty());  // NOLINT(*-use-after-move, *.Move)
  list_type& same = first;
  first = same;
  first = std::move(same);
  EXPECT_TRUE(first.reschedule(b, 4));
  EXPECT_EQ(drain_labels(first), "cb");
}

/// A payload that runs a function as it dies.
struct with_last_words {
  explicit with_last_words(std::function<void()> words) : say(std::move(words)) {}
  with_last_words(with_last_words&& other) noexcept : say(std::exchange(other.say, nullptr)) {}
  ~with_last_words() {
    if (say) say();
  }

  alignas(128) std::function<void()> say;
};

TYPED_TEST(every_list, lets_an_over_aligned_payload_cancel_as_it_dies) {
  std::vector<handle> handles;
  int deaths = 0;
  {
    list_of<TypeParam, with_last_words> list;
    const auto add_pairs = [&] {
      for (int n = 0; n < 100; ++n) {
        const auto cancel_partner = [&, partner = handles.size() ^ 1] {
          ++deaths;
          list.cancel(handles[partner]);
        };
        handles.push_back(list.schedule(n, with_last_words(cancel_partner)));
      }
    };
    add_pairs();
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(&list.peek().payload) % 128, 0U);
    list.pop();
    list.cancel(handles[51]);
    EXPECT_EQ(list.size(), 96U);
    list.clear();
    EXPECT_EQ(deaths, 100);
    add_pairs();
  }
  EXPECT_EQ(deaths, 200);
}

namespace {

template <class Structure, class Time>
bool sorts(const std::vector<Time>& ascending) {
  list_of<Structure, char, Time> list;
  for (auto time = ascending.rbegin(); time != ascending.rend(); ++time) list.schedule(*time, 'x');
  return drain_times(list) == ascending;
}

}  // namespace

TYPED_TEST(every_list, takes_narrow_wide_and_chrono_times) {
  using namespace std::chrono_literals;
  using point = std::chrono::steady_clock::time_point;
  using wide = std::numeric_limits<long double>;
  EXPECT_TRUE((sorts<TypeParam, signed char>({-128, -1, 0, 127})));
  EXPECT_TRUE((sorts<TypeParam, float>({-1e38F, -1e-40F, 0.5F, 1e38F})));
  EXPECT_TRUE(
      (sorts<TypeParam, long double>({wide::lowest(), 1, 1 + wide::epsilon(), wide::max()})));
  EXPECT_TRUE((sorts<TypeParam, point>({point::min(), point(1ns), point(1s), point::max()})));
}

}  // namespace fel::test
