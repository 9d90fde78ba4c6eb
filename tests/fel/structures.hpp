/// The structures that the typed suite runs on.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "fel/fel.hpp"
#include "tests/fel/invariants.hpp"

namespace fel::test {

/// The sanitizers learn nothing from the same code run ten times as often.
#ifdef FEL_TEST_SANITIZED
inline constexpr std::size_t most_repeats = 1'000'000;
#else
inline constexpr std::size_t most_repeats = 10'000'000;
#endif

template <template <class, class> class List, std::size_t UpTo>
struct structure {
  template <class Payload, class Time = double>
  using list = List<Payload, Time>;

  /// The size for tests of scale.
  static constexpr std::size_t large = std::min({UpTo, largest_tested<List>, most_repeats / 10});
  static constexpr bool fixed_maximum = has_fixed_maximum<List>;
};

// A struct for each of the library's rows in the table, and `all_structures`.
#include "library_structures.inc"

#ifdef FEL_TEST_ONLY
using structures = testing::Types<FEL_TEST_ONLY>;
#else
using structures = all_structures;
#endif

template <class Structure, class Payload, class Time = double>
using list_of = typename Structure::template list<Payload, Time>;

template <class Structure>
struct every_list : testing::Test {};

struct structure_name {
  template <class Structure>
  static std::string GetName(int /*index*/) {
    const std::string name = testing::internal::GetTypeName<Structure>();
    return name.substr(name.rfind(':') + 1);
  }
};

TYPED_TEST_SUITE(every_list, structures, structure_name);

template <class List>
auto drain_times(List& list) {
  std::vector<typename List::time_type> times;
  while (!list.empty()) times.push_back(list.pop().time);
  return times;
}

/// Pops `count` events of a list whose payloads rise in the order scheduled, calling `between` with
/// the time of each, and says whether they came in order.
template <class List, class Between>
bool pops_in_order(List& list, std::size_t count, Between between) {
  std::pair<typename List::time_type, std::size_t> last{};
  for (std::size_t n = 0; n < count; ++n) {
    const auto [time, number] = list.pop();
    if (n > 0 && !(last < std::pair(time, number))) return false;
    last = {time, number};
    between(time);
  }
  return true;
}

template <class List>
bool drains_in_order(List& list) {
  return pops_in_order(list, list.size(), [](auto) {});
}

/// For lists of `char`: the payloads, in the order popped.
template <class List>
std::string drain_labels(List& list) {
  std::string labels;
  while (!list.empty()) labels += list.pop().payload;
  return labels;
}

}  // namespace fel::test
