#include "bench/measure/passes.hpp"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include <algorithm>
#include <limits>
#include <string>
#include <variant>

#include "bench/measure/counted.hpp"
#include "bench/measure/cycle_clock.hpp"
#include "bench/measure/heap_meter.hpp"
#include "bench/measure/warm_subject.hpp"

namespace felbench {
namespace {

std::string spell(double time) { return absl::StrFormat("%.15g", time); }
std::string spell(std::int64_t time) { return absl::StrCat(time); }
std::string spell(fel::prioritized<double> time) {
  return absl::StrCat(spell(time.time), " priority ", time.priority);
}

/// Does operations `first` to `last` of the trace, one virtual call each.
template <class Time>
void step_through(any_list<Time>& list, const trace<Time>& recorded, std::size_t first,
                  std::size_t last) {
  for (std::size_t n = first; n < last; ++n) {
    const operation<Time>& op = recorded.operations[n];
    if (op.kind == operation_kind::schedule) {
      list.schedule(op.id, op.time);
    } else if (op.kind == operation_kind::cancel) {
      list.cancel(op.id);
    } else if (op.kind == operation_kind::reschedule) {
      list.reschedule(op.id, op.time);
    } else if (const auto got = list.pop(); got.payload != op.id || got.time != op.time) {
      throw wrong_order(absl::StrCat("operation ", n + 1, " popped event ", got.payload, " at ",
                                     spell(got.time), ", not ", op.id, " at ", spell(op.time)));
    }
  }
}

template <class Time>
check_result check(const structure& which, const trace<Time>& recorded) {
  const std::size_t end = recorded.operations.size();
  check_result result;
  result.group_ticks.reserve(recorded.timed().size() / operations_per_group + 1);
  auto& list = never_destroyed(which.make<Time>().plain(recorded.uses_handles));
  list.expect_ids(recorded.id_count);

  const heap_meter heap;
  step_through(list, recorded, 0, recorded.timed_from);
  for (std::size_t first = recorded.timed_from; first < end; first += operations_per_group) {
    const std::uint64_t start = cycle_clock::now();
    step_through(list, recorded, first, std::min(first + operations_per_group, end));
    result.group_ticks.push_back(static_cast<std::uint32_t>(std::min<std::uint64_t>(
        cycle_clock::now() - start, std::numeric_limits<std::uint32_t>::max())));
  }
  result.bytes_per_event =
      static_cast<double>(heap.peak_bytes()) / static_cast<double>(recorded.max_pending);
  return result;
}

template <class Time>
std::array<latency_summary, operation_kinds> time_singly(
    const structure& which, const trace<Time>& recorded,
    std::span<const std::uint32_t> group_ticks) {
  std::array<latencies, operation_kinds> by_kind;
  std::array<std::uint64_t, 512> ticks{};
  // The clock's cost moves with the processor's speed, so it is sampled all along the pass.
  constexpr std::size_t batches_per_sample = 128;
  std::vector<double> reading_costs;

  auto& list = warm_subject(which, recorded);
  const auto timed = recorded.timed();
  for (std::size_t first = 0; first < timed.size(); first += ticks.size()) {
    if (first / ticks.size() % batches_per_sample == 0) {
      reading_costs.push_back(cycle_clock::reading_cost());
    }
    const auto batch = timed.subspan(first, std::min(ticks.size(), timed.size() - first));
    require_order(which, list.replay_each_timed(batch, ticks.data()));
    for (std::size_t n = 0; n < batch.size(); ++n) {
      const std::uint64_t bound = group_ticks[(first + n) / operations_per_group];
      by_kind[static_cast<std::size_t>(batch[n].kind)].add(std::min(ticks[n], bound));
    }
  }

  std::ranges::sort(reading_costs);
  std::array<latency_summary, operation_kinds> summaries;
  std::ranges::transform(by_kind, summaries.begin(), [&](latencies& times) {
    return times.summarise(reading_costs[reading_costs.size() / 2], cycle_clock::ns_per_tick());
  });
  return summaries;
}

template <class Time>
std::optional<double> count(const structure& which, const trace<Time>& recorded) {
  if (which.make<Time>().counting == nullptr) return std::nullopt;
  auto& list = never_destroyed(which.make<Time>().counting(recorded.uses_handles));
  step_through(list, recorded, 0, recorded.timed_from);
  const std::uint64_t before = comparisons;
  step_through(list, recorded, recorded.timed_from, recorded.operations.size());
  return static_cast<double>(comparisons - before) / static_cast<double>(recorded.timed().size());
}

}  // namespace

const any_trace& trace_forms::taken_by(const structure& which) {
  if (which.translate == nullptr) return *original_;
  const auto [place, is_new] = translations_.try_emplace(which.translate);
  std::optional<any_trace>& translation = place->second;
  if (is_new) translation = which.translate(*original_);
  return translation ? *translation : *original_;
}

check_result check_order(const structure& which, const any_trace& operations) {
  return std::visit([&](const auto& recorded) { return check(which, recorded); }, operations);
}

std::array<latency_summary, operation_kinds> time_each(const structure& which,
                                                       const any_trace& operations,
                                                       std::span<const std::uint32_t> group_ticks) {
  return std::visit([&](const auto& recorded) { return time_singly(which, recorded, group_ticks); },
                    operations);
}

std::optional<double> count_comparisons(const structure& which, const any_trace& operations) {
  return std::visit([&](const auto& recorded) { return count(which, recorded); }, operations);
}

}  // namespace felbench
