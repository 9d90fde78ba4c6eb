/// Boost's implicit heap with four children a node: mutable only where handles are used.
#pragma once

#include <boost/heap/d_ary_heap.hpp>

#include "bench/structures/peers/boost_heap.hpp"

namespace felbench {

template <class Payload, class Time, bool UsesHandles>
using boost_d_ary_heap =
    boost_heap<boost::heap::d_ary_heap<timed_entry<Time, Payload>, boost::heap::arity<4>,
                                       boost_order, boost::heap::mutable_<UsesHandles>>>;

}  // namespace felbench
