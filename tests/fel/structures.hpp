/// The structures that the typed suite runs on.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <vector>

#include "fel/fel.hpp"

namespace fel::test {

/// `Large` is the size for tests of scale: some of them take an O(n) structure quadratic time.
template <template <class, class> class List, std::size_t Large, bool FixedMaximum = true>
struct structure {
  template <class Payload, class Time = double>
  using list = List<Payload, Time>;

  static constexpr std::size_t large = Large;
  /// Whether `reserve(n)` rules out all allocation up to n events.
  static constexpr bool fixed_maximum = FixedMaximum;
};

// clang-format off
struct unsorted_array : structure<fel::unsorted_array, 10'000> {};
struct sorted_array   : structure<fel::sorted_array, 10'000> {};
struct linked_list    : structure<fel::linked_list, 10'000> {};
struct multi_list     : structure<fel::multi_list, 50'000> {};
struct henriksen      : structure<fel::henriksen, 200'000> {};
struct binary_tree    : structure<fel::binary_tree, 10'000> {};
struct binary_heap    : structure<fel::binary_heap, 1'000'000> {};
struct pairing_heap   : structure<fel::pairing_heap, 1'000'000> {};
struct calendar_queue : structure<fel::calendar_queue, 20'000, false> {};
struct splay_tree     : structure<fel::splay_tree, 1'000'000> {};
struct quad_heap      : structure<fel::quad_heap, 1'000'000> {};
struct ladder_queue   : structure<fel::ladder_queue, 1'000'000, false> {};
struct adaptive_queue : structure<fel::adaptive_queue, 1'000'000, false> {};
// clang-format on

#ifdef FEL_TEST_ONLY
using structures = testing::Types<FEL_TEST_ONLY>;
#else
using structures = testing::Types<unsorted_array, sorted_array, linked_list, multi_list, henriksen,
                                  binary_tree, binary_heap, pairing_heap, calendar_queue,
                                  splay_tree, quad_heap, ladder_queue, adaptive_queue>;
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

/// For lists of `char`: the payloads, in the order popped.
template <class List>
std::string drain_labels(List& list) {
  std::string labels;
  while (!list.empty()) labels += list.pop().payload;
  return labels;
}

}  // namespace fel::test
