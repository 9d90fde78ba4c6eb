#pragma once

#include <cstddef>
#include <cstdint>

namespace felbench {

/// Watches `operator new` and `delete` for as long as it lives. Linking it replaces them with thin
/// wrappers of `malloc`, which cost one untaken branch while no meter is alive.
///
/// It counts the bytes asked for, without the allocator's own overhead. One at a time, one thread.
class heap_meter {
 public:
  heap_meter();
  ~heap_meter();
  heap_meter(const heap_meter&) = delete;
  heap_meter& operator=(const heap_meter&) = delete;

  std::int64_t bytes() const { return bytes_; }
  std::int64_t peak_bytes() const { return peak_; }
  std::uint64_t allocations() const { return allocations_; }

  /// Makes the nth allocation from now fail, counting from 1.
  void fail_allocation(std::uint64_t n) { failing_ = allocations_ + n; }

  /// For the operators. False if the allocation is to fail.
  bool admit(std::size_t size);
  void release(std::size_t size) { bytes_ -= static_cast<std::int64_t>(size); }

 private:
  std::int64_t bytes_ = 0;
  std::int64_t peak_ = 0;
  std::uint64_t allocations_ = 0;
  std::uint64_t failing_ = 0;
};

}  // namespace felbench
