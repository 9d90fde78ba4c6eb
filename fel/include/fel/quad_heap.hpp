/// The implicit heap with four children a node.
///
/// Half the depth of `binary_heap` for three comparisons a level in place of one. The children lie
/// side by side, so it pays off once the heap has outgrown the cache.
///
///   schedule  O(log n)  sift up
///   pop       O(log n)  sink the hole to a leaf, and sift the last entry up from there
///   cancel    O(log n)  the same, from the event's place
#ifndef FEL_QUAD_HEAP_HPP
#define FEL_QUAD_HEAP_HPP

#include "detail/basic_list.hpp"
#include "detail/implicit_heap.hpp"

namespace fel {
namespace detail {

template <class Payload, class Time>
using quad_heap_order = implicit_heap_order<Payload, Time, 4>;

}  // namespace detail

template <class Payload, class Time = double>
class quad_heap : public detail::basic_list<Payload, Time, detail::quad_heap_order> {};

}  // namespace fel

#endif  // FEL_QUAD_HEAP_HPP
