/// Every structure. Each also has a header of its own.
#ifndef FEL_FEL_HPP
#define FEL_FEL_HPP

#include "binary_heap.hpp"
#include "binary_tree.hpp"
#include "calendar_queue.hpp"
#include "henriksen.hpp"
#include "linked_list.hpp"
#include "multi_list.hpp"
#include "pairing_heap.hpp"
#include "sorted_array.hpp"
#include "unsorted_array.hpp"

#endif  // FEL_FEL_HPP
