/// The passes over a trace that make up a cell. Each builds its own list from empty, and each
/// throws `wrong_order` if a pop is not the one in the trace.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "bench/measure/kernel_counters.hpp"
#include "bench/measure/latencies.hpp"
#include "bench/measure/structure.hpp"
#include "workloads/trace/trace.hpp"

namespace felbench {

/// A trace in the form that each structure takes it. Those that take the same form share a copy.
class trace_forms {
 public:
  explicit trace_forms(const any_trace& original) : original_(&original) {}

  /// The structure must have no objection to the trace.
  const any_trace& taken_by(const structure& which);

 private:
  const any_trace* original_;
  std::map<decltype(structure::translate), std::optional<any_trace>> translations_;
};

struct check_result {
  double bytes_per_event = 0;
  /// How many ticks each group of `operations_per_group` timed operations took.
  std::vector<std::uint32_t> group_ticks;
};
inline constexpr std::size_t operations_per_group = 16;

/// Compares every pop, stopping at the first that is wrong, and meters the heap meanwhile.
check_result check_order(const structure& which, const any_trace& operations);

/// Times each operation alone. A replay does the same work every time, so no operation truly takes
/// longer than its whole group took in `check_order`: any excess was an interruption, and is cut.
std::array<latency_summary, operation_kinds> time_each(const structure& which,
                                                       const any_trace& operations,
                                                       std::span<const std::uint32_t> group_ticks);

/// Calls of `<` on times, for each timed operation. Nothing if the list cannot count them.
std::optional<double> count_comparisons(const structure& which, const any_trace& operations);

struct throughput {
  double real_ns = 0;  ///< for each operation
  double cpu_ns = 0;
  counter_values counters;
};

/// One repetition of the timed operations, under Google Benchmark, with no clock in the loop.
throughput time_throughput(const structure& which, const any_trace& operations);

}  // namespace felbench
