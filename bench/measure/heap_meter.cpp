#include "bench/measure/heap_meter.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

namespace felbench {
namespace {

heap_meter* active = nullptr;

void* try_allocate(std::size_t size, std::size_t alignment = 1) noexcept {
  if (active != nullptr && !active->admit(size)) return nullptr;
  if (alignment <= alignof(std::max_align_t)) return std::malloc(std::max<std::size_t>(size, 1));
  void* block = nullptr;
  return posix_memalign(&block, alignment, size) == 0 ? block : nullptr;
}

void* allocate(std::size_t size, std::size_t alignment = 1) {
  void* block = try_allocate(size, alignment);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void deallocate(void* block, std::size_t size) noexcept {
  if (active != nullptr && block != nullptr) active->release(size);
  std::free(block);
}

}  // namespace

heap_meter::heap_meter() { active = this; }
heap_meter::~heap_meter() { active = nullptr; }

bool heap_meter::admit(std::size_t size) {
  if (++allocations_ == failing_) return false;
  bytes_ += static_cast<std::int64_t>(size);
  peak_ = std::max(peak_, bytes_);
  return true;
}

}  // namespace felbench

void* operator new(std::size_t size) { return felbench::allocate(size); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return felbench::try_allocate(size);
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  return felbench::allocate(size, static_cast<std::size_t>(alignment));
}

void operator delete(void* block) noexcept { felbench::deallocate(block, 0); }
void operator delete(void* block, std::size_t size) noexcept { felbench::deallocate(block, size); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept {
  felbench::deallocate(block, 0);
}
void operator delete(void* block, std::size_t size, std::align_val_t /*alignment*/) noexcept {
  felbench::deallocate(block, size);
}

// The standard library's own would drop the size, and ns-3's calendar keeps its buckets in these.
void* operator new[](std::size_t size) { return felbench::allocate(size); }
void operator delete[](void* block) noexcept { felbench::deallocate(block, 0); }
void operator delete[](void* block, std::size_t size) noexcept { operator delete(block, size); }
