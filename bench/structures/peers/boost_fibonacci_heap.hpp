#pragma once

#include <boost/heap/fibonacci_heap.hpp>

#include "bench/structures/peers/boost_heap.hpp"

namespace felbench {

template <class Payload, class Time, bool UsesHandles>
using boost_fibonacci_heap =
    boost_heap<boost::heap::fibonacci_heap<timed_entry<Time, Payload>, boost_order,
                                           boost_nodes<timed_entry<Time, Payload>>>>;

}  // namespace felbench
