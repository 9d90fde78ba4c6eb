/// The two ways to lay out a pool's slots. `grow` calls `relocate(from, to)` if slots must move,
/// and changes nothing if it throws.
#ifndef FEL_DETAIL_SLOT_STORAGE_HPP
#define FEL_DETAIL_SLOT_STORAGE_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "memory.hpp"

namespace fel::detail {

/// The number of a slot. Links are numbers, not pointers: half the size, and right in a copy.
using index = std::uint32_t;
inline constexpr index none = ~index{0};

/// One array that doubles. A slot is one step away, which suits structures that follow links.
template <class Slot>
class flat_storage {
 public:
  Slot& operator[](index i) const noexcept { return slots_.data()[i]; }
  std::size_t capacity() const noexcept { return slots_.size(); }
  std::size_t next_capacity() const noexcept { return std::max<std::size_t>(2 * capacity(), 8); }

  template <class Relocate>
  void grow(std::size_t wanted, Relocate relocate) {
    block<Slot> larger(wanted);
    relocate(slots_.data(), larger.data());
    slots_ = std::move(larger);
  }

 private:
  block<Slot> slots_;
};

/// Pages found through a table. Past the first page nothing ever moves, so growth neither pauses
/// nor needs the old and the new array at once, and it can afford small steps.
template <class Slot>
class paged_storage {
 public:
  Slot& operator[](index i) const noexcept { return pages_[i / page][i % page]; }
  std::size_t capacity() const noexcept { return capacity_; }

  std::size_t next_capacity() const noexcept {
    if (capacity_ < page) return std::clamp<std::size_t>(2 * capacity_, 8, page);
    return capacity_ + growth_step(capacity_, sizeof(Slot));
  }

  template <class Relocate>
  void grow(std::size_t wanted, Relocate relocate) {
    if (capacity_ < page) {
      block<Slot> first(std::min(wanted, page));
      pages_.resize(1);
      relocate(first_.data(), first.data());
      first_ = std::move(first);
      pages_[0] = first_.data();
      capacity_ = first_.size();
    }
    if (wanted <= capacity_) return;
    const std::size_t added = (wanted - capacity_ + page - 1) / page;
    pages_.reserve(pages_.size() + added);
    const block<Slot>& fresh = later_.emplace_back(added * page);
    for (std::size_t p = 0; p < added; ++p) pages_.push_back(fresh.data() + p * page);
    capacity_ += fresh.size();
  }

 private:
  static constexpr std::size_t page = 512;

  std::vector<Slot*> pages_;
  std::size_t capacity_ = 0;
  block<Slot> first_;
  std::vector<block<Slot>> later_;
};

}  // namespace fel::detail

#endif  // FEL_DETAIL_SLOT_STORAGE_HPP
