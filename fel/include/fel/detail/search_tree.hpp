/// The links of a binary search tree of slots. An event lies to the right of all its earlier ties,
/// so reading from left to right gives the order of firing.
#ifndef FEL_DETAIL_SEARCH_TREE_HPP
#define FEL_DETAIL_SEARCH_TREE_HPP

#include "slot_storage.hpp"

namespace fel::detail {

struct tree_node {
  index left;
  index right;
  index parent;
};

/// Points `link`, which is a child link of `parent` or the root, at `child`.
template <class Slots>
void adopt(Slots& slots, index parent, index& link, index child) noexcept {
  link = child;
  if (child != none) slots[child].parent = parent;
}

/// Hangs `child` where `old` hangs.
template <class Slots>
void replace(Slots& slots, index& root, index old, index child) noexcept {
  const index parent = slots[old].parent;
  if (parent == none) {
    adopt(slots, none, root, child);
  } else {
    auto& above = slots[parent];
    adopt(slots, parent, above.left == old ? above.left : above.right, child);
  }
}

/// Takes out `old`, which has two children, and puts the next node in order in its place.
template <class Slots>
void succeed(Slots& slots, index& root, index old, index successor) noexcept {
  replace(slots, root, successor, slots[successor].right);
  adopt(slots, successor, slots[successor].left, slots[old].left);
  adopt(slots, successor, slots[successor].right, slots[old].right);
  replace(slots, root, old, successor);
}

template <class Slots>
index leftmost(const Slots& slots, index i) noexcept {
  while (slots[i].left != none) i = slots[i].left;
  return i;
}

}  // namespace fel::detail

#endif  // FEL_DETAIL_SEARCH_TREE_HPP
