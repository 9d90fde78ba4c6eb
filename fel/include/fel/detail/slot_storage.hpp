/// The two ways to lay out a pool's slots. `grow` calls `relocate(from, to)` if slots must move,
/// and changes nothing if it throws.
#ifndef FEL_DETAIL_SLOT_STORAGE_HPP
#define FEL_DETAIL_SLOT_STORAGE_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "memory.hpp"
#include "platform.hpp"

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
  static std::size_t capacity_for(std::size_t count) noexcept { return count; }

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
  paged_storage() = default;
  paged_storage(paged_storage&& other) noexcept { *this = std::move(other); }
  paged_storage& operator=(paged_storage&& other) noexcept {
    std::swap(capacity_, other.capacity_);
    std::swap(first_, other.first_);
    std::swap(later_, other.later_);
    find_table();
    other.find_table();
    return *this;
  }

  Slot& operator[](index i) const noexcept { return table_[i / page][i % page]; }
  std::size_t capacity() const noexcept { return capacity_; }

  std::size_t next_capacity() const noexcept {
    if (capacity_ < page) return std::clamp<std::size_t>(2 * capacity_, 4, page);
    return capacity_ + growth_step(capacity_, sizeof(Slot));
  }

  static std::size_t capacity_for(std::size_t count) noexcept {
    return count <= page ? count : (count + page - 1) / page * page;
  }

  template <class Relocate>
  void grow(std::size_t wanted, Relocate relocate) {
    if (capacity_ < page) {
      block<Slot> first(std::min(wanted, page));
      relocate(first_.data(), first.data());
      first_ = std::move(first);
      capacity_ = first_.size();
    }
    if (wanted > capacity_) add_pages((wanted - capacity_ + page - 1) / page);
  }

 private:
  static constexpr std::size_t page = 512;

  struct later_pages {
    std::vector<Slot*> table;
    std::vector<block<Slot>> blocks;
  };

  FEL_DETAIL_COLD void add_pages(std::size_t count) {
    if (later_ == nullptr) later_ = std::make_unique<later_pages>(later_pages{{first_.data()}, {}});
    later_->table.reserve(later_->table.size() + count);
    find_table();
    const block<Slot>& fresh = later_->blocks.emplace_back(count * page);
    for (std::size_t p = 0; p < count; ++p) later_->table.push_back(fresh.data() + p * page);
    capacity_ += fresh.size();
  }

  /// While there is one page, the pointer to it serves as the table.
  void find_table() noexcept { table_ = later_ ? later_->table.data() : &first_.data(); }

  block<Slot> first_;
  Slot* const* table_ = &first_.data();
  std::size_t capacity_ = 0;
  std::unique_ptr<later_pages> later_;
};

}  // namespace fel::detail

#endif  // FEL_DETAIL_SLOT_STORAGE_HPP
