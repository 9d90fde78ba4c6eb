/// What every loaded trace must satisfy, checked with nothing but a `std::multimap`.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <variant>

#include "workloads/trace/trace.hpp"

namespace felbench {

template <class Time>
bool keeps_contract(const trace<Time>& loaded) {
  const auto bits = [](const Time& time) {
    return std::bit_cast<std::uint64_t>(fel::time_traits<Time>::project(time));
  };
  std::multimap<Time, event_id> list;
  std::map<event_id, typename decltype(list)::iterator> pending;
  std::size_t most = 0;
  for (const operation<Time>& op : loaded.operations) {
    const bool adds = op.kind == operation_kind::schedule;
    if (op.id >= loaded.id_count || pending.contains(op.id) == adds) return false;
    if (op.kind == operation_kind::pop) {
      if (list.begin()->second != op.id || bits(list.begin()->first) != bits(op.time)) return false;
    } else if (!adds && !loaded.uses_handles) {
      return false;
    }
    if (!adds) list.erase(pending.extract(op.id).mapped());
    if (adds || op.kind == operation_kind::reschedule) {
      pending[op.id] = list.emplace(op.time, op.id);
    }
    most = std::max(most, list.size());
  }
  return most == loaded.max_pending && most == loaded.id_count && !loaded.timed().empty();
}

inline bool keeps_contract(const any_trace& loaded) {
  return std::visit([](const auto& one) { return keeps_contract(one); }, loaded);
}

}  // namespace felbench
