/// What the peers share: an order that keeps ties first in, first out.
#pragma once

#include <cstdint>

#include "fel/detail/sequence.hpp"

namespace felbench {

template <class Time, class Value>
struct timed_entry {
  Time time;
  std::uint64_t sequence;
  Value value;
};

/// By time and then by sequence, turned round for libraries that put the greatest on top.
struct fires_after {
  template <class Entry>
  bool operator()(const Entry& a, const Entry& b) const {
    return fel::detail::fires_before()(b, a);
  }
};

/// The handle of a peer that was built without them.
struct no_handle {};

}  // namespace felbench
