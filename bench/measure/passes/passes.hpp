/// The passes over a trace that check and count. Each builds its own list from empty, and each
/// throws `wrong_order` if a pop is not the one in the trace.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "bench/measure/lists/structure.hpp"
#include "bench/measure/meters/kind_totals.hpp"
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

/// What a pass plays.
struct assignment {
  const structure& which;
  const any_trace& operations;
  std::size_t end;  ///< The timed part ends before this operation.
  std::size_t entity_bytes = 0;
  double peak_per_event = 0;  ///< the bytes that the list needs, once the check has found that

  assignment up_to(std::size_t other_end) const {
    return {which, operations, other_end, entity_bytes, peak_per_event};
  }
};

/// Bytes asked of `operator new`, over the most events pending.
struct memory_use {
  double peak = 0;  ///< at any moment, growth included
  double held = 0;  ///< between operations of the timed part
};

/// A timed part is halved to get its ends, so no trace has this many.
inline constexpr std::size_t most_ends = 64;

struct check_result {
  std::size_t end = 0;
  /// As it stood at each end that was reached: those of `time_allowed`, and then the job's own.
  std::array<memory_use, most_ends> memory;
  std::size_t ends_reached = 0;
  /// How many ticks each group of `operations_per_group` operations took.
  std::vector<std::uint32_t> group_ticks;

  const memory_use& last_memory() const { return memory[ends_reached - 1]; }
};

/// At each of the `earlier_ends`, a pass stops if going on to the next would make the timed part
/// take over `seconds`. Its longest pause is not held against it. An amortised structure may do the
/// work of a whole turnover in one operation, and a part that ended soon after would overstate its
/// mean a hundredfold.
struct time_allowed {
  std::span<const std::size_t> earlier_ends;
  double seconds = 0;
};

/// Compares every pop, stopping at the first that is wrong, and meters the heap meanwhile.
check_result check_order(const assignment& job, const time_allowed& allowed = {});

struct comparison_counts {
  std::size_t ends_reached = 0;
  kind_totals comparisons;  ///< calls of `<` on times
  double held_bytes = 0;    ///< as in `memory_use`, but after `reserve`
};

/// Stops at one of the `earlier_ends` if it has counted too many to go on. Nothing if the list
/// cannot count its comparisons.
std::optional<comparison_counts> count_comparisons(const assignment& job,
                                                   std::span<const std::size_t> earlier_ends);

}  // namespace felbench
