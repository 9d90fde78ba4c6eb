#pragma once

#include <cstddef>
#include <vector>

#include "workloads/core/any_list.hpp"

namespace felbench {

/// Hands out event ids, the most recently freed first, as a simulator's allocator would.
class id_pool {
 public:
  event_id acquire() {
    if (free_.empty()) return issued_++;
    const event_id id = free_.back();
    free_.pop_back();
    return id;
  }

  void release(event_id id) { free_.push_back(id); }

  std::size_t in_use() const { return issued_ - free_.size(); }

 private:
  std::vector<event_id> free_;
  event_id issued_ = 0;
};

}  // namespace felbench
