/// Williams's implicit binary heap, with a position index so that any event can be taken out.
///
/// No distribution of times can hurt it, but a large one misses the cache on every pop.
///
///   schedule  O(log n)  sift up; few steps, unless the event is a near one
///   pop       O(log n)  sink the hole to a leaf, and sift the last entry up from there
///   cancel    O(log n)  the same, from the event's place
#ifndef FEL_BINARY_HEAP_HPP
#define FEL_BINARY_HEAP_HPP

#include "detail/basic_list.hpp"
#include "detail/implicit_heap.hpp"

namespace fel {
namespace detail {

template <class Payload, class Time>
using binary_heap_order = implicit_heap_order<Payload, Time, 2>;

}  // namespace detail

template <class Payload, class Time = double>
class binary_heap : public detail::basic_list<Payload, Time, detail::binary_heap_order> {};

}  // namespace fel

#endif  // FEL_BINARY_HEAP_HPP
