/// The slots in which pending events live. An event keeps its slot for life, so a handle is a slot
/// number and that slot's generation.
#ifndef FEL_DETAIL_SLOT_POOL_HPP
#define FEL_DETAIL_SLOT_POOL_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

#include "platform.hpp"
#include "slot_storage.hpp"

namespace fel::detail {

/// `Node` is whatever a structure keeps beside each event: its links, say.
template <class Payload, class Time, class Node, template <class> class Storage = flat_storage>
class slot_pool {
 public:
  using payload_type = Payload;
  using time_type = Time;

  struct slot : Node {
    slot() noexcept : Node() {}
    ~slot() {}  // NOLINT(modernize-use-equals-default): the unions would delete a defaulted one

    /// Odd while the slot holds an event. A slot whose generation has come round to zero is never
    /// used again, so that no old handle can match it.
    std::uint32_t generation = 0;
    union {
      Time time;
    };
    union {
      Payload payload;
      index next_vacant;
    };

    bool pending() const noexcept { return (generation & 1) != 0; }
  };

  slot_pool() = default;

  // Delegating makes the destructor run if a payload's copy throws.
  slot_pool(const slot_pool& other) : slot_pool() {
    if (other.used_ == 0) return;
    reserve(other.used_);
    for (; used_ < other.used_; ++used_) {
      const slot& from = other[used_];
      construct_like(from, from.payload, &storage_[used_]);
    }
    vacant_ = other.vacant_;
    size_ = other.size_;
  }

  slot_pool(slot_pool&& other) noexcept { swap(other); }

  slot_pool& operator=(slot_pool&& other) noexcept {
    swap(other);
    return *this;
  }

  ~slot_pool() {
    if constexpr (!std::is_trivially_destructible_v<Payload> ||
                  !std::is_trivially_destructible_v<Time>) {
      clear();
    }
  }

  slot& operator[](index i) noexcept { return storage_[i]; }
  const slot& operator[](index i) const noexcept { return storage_[i]; }

  /// The number of pending events.
  std::size_t size() const noexcept { return size_; }
  /// Every slot that has ever held an event has a number below this.
  index used() const noexcept { return used_; }
  std::size_t capacity() const noexcept { return storage_.capacity(); }
  std::size_t next_capacity() const noexcept { return storage_.next_capacity(); }

  bool holds(index i, std::uint32_t generation) const noexcept {
    return i < used_ && storage_[i].generation == generation;
  }

  void reserve(std::size_t count) {
    if (count <= capacity()) return;
    storage_.grow(count, [this](slot* from, slot* to) {
      const index used = std::exchange(used_, 0);  // As in `clear`.
      for (index i = 0; i < used; ++i) {
        construct_like(from[i], std::move(from[i].payload), to + i);
        if (from[i].pending()) destroy_event(from[i]);
      }
      used_ = used;
    });
  }

  /// The slot that the next event will get, or `none` until `add_vacant` is called. The one vacated
  /// last is used first, because it is still in the cache.
  index vacant() const noexcept { return vacant_; }

  /// Needs `used() < capacity()`.
  void add_vacant() noexcept {
    auto* fresh = ::new (static_cast<void*>(&storage_[used_])) slot;
    fresh->next_vacant = vacant_;
    vacant_ = used_++;
  }

  /// Puts an event in `s`, which is the slot `vacant()`.
  FEL_DETAIL_INLINE void occupy(slot& s, const Time& time, Payload&& payload) noexcept {
    vacant_ = s.next_vacant;
    construct_event(s, time, std::move(payload));
    ++s.generation;
    ++size_;
  }

  /// Destroys the event in `s`, which is slot `i`.
  FEL_DETAIL_INLINE void vacate(slot& s, index i) noexcept {
    --size_;
    const std::uint32_t generation = ++s.generation;
    destroy_event(s);
    if (FEL_DETAIL_UNLIKELY(generation == 0)) {
      s.next_vacant = none;
    } else {
      s.next_vacant = vacant_;
      vacant_ = i;
    }
  }

  void clear() noexcept {
    // No handle is good meanwhile, so a payload's destructor may try to cancel through one.
    const index used = std::exchange(used_, 0);
    for (index i = used; i-- > 0;) {
      if (storage_[i].pending()) vacate(storage_[i], i);
    }
    used_ = used;
  }

 private:
  template <class Source>
  static void construct_event(slot& s, const Time& time, Source&& payload) {
    ::new (static_cast<void*>(std::addressof(s.payload))) Payload(std::forward<Source>(payload));
    ::new (static_cast<void*>(std::addressof(s.time))) Time(time);
  }

  static void destroy_event(slot& s) noexcept {
    s.time.~Time();
    s.payload.~Payload();
  }

  /// `payload` is `from`'s, to be copied or moved. It is not read if `from` is vacant.
  template <class Source>
  static void construct_like(const slot& from, Source&& payload, slot* place) {
    slot& to = *::new (static_cast<void*>(place)) slot;
    if (from.pending()) {
      construct_event(to, from.time, std::forward<Source>(payload));
    } else {
      to.next_vacant = from.next_vacant;
    }
    static_cast<Node&>(to) = from;
    to.generation = from.generation;
  }

  void swap(slot_pool& other) noexcept {
    std::swap(storage_, other.storage_);
    std::swap(used_, other.used_);
    std::swap(vacant_, other.vacant_);
    std::swap(size_, other.size_);
  }

  Storage<slot> storage_;
  index used_ = 0;
  index vacant_ = none;
  std::size_t size_ = 0;
};

}  // namespace fel::detail

#endif  // FEL_DETAIL_SLOT_POOL_HPP
