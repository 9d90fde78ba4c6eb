#pragma once

#include <cstdint>
#include <cstdlib>
#include <utility>

namespace fel::test {

/// The least that a payload may be: move-constructible and nothing else. It counts its lifetimes,
/// and aborts if it is moved bytewise, or used or destroyed when it is not alive.
class tracked {
 public:
  /// How many hold a value, and how many exist, moved-from ones included.
  static inline std::int64_t values = 0;
  static inline std::int64_t objects = 0;

  explicit tracked(std::uint64_t value) : value_(value) {
    ++values;
    ++objects;
  }
  tracked(tracked&& other) noexcept
      : value_(other.value()), owns_(std::exchange(other.owns_, false)) {
    ++objects;
  }
  tracked& operator=(tracked&&) = delete;
  void operator&() const = delete;

  ~tracked() {
    if (std::exchange(self_, nullptr) != this) std::abort();
    values -= owns_ ? 1 : 0;
    --objects;
  }

  std::uint64_t value() const {
    if (self_ != this || !owns_) std::abort();
    return value_;
  }

 private:
  const tracked* self_ = this;
  std::uint64_t value_;
  bool owns_ = true;
};

}  // namespace fel::test
