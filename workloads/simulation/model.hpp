#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "workloads/core/any_list.hpp"
#include "workloads/core/parameters.hpp"
#include "workloads/core/workload.hpp"
#include "workloads/simulation/kernel.hpp"
#include "workloads/statistics/report.hpp"

namespace felbench {

// A live run beyond these would exhaust the memory or take days, so it is surely a slip.
inline constexpr double most_live_pending = 1e8;
inline constexpr double most_live_events = 1e12;

/// One way of writing a model down. For one seed, all of a model's views give the same statistics.
struct view_entry {
  const char* name;
  /// Sets the model at its usual start.
  std::unique_ptr<simulation> (*start)(const arguments&, std::uint64_t seed, any_list<double>&);
};

/// A simulation model, which runs live or as a benchmark. Each function throws `usage_error` for
/// values that make no sense together, before it does any work.
struct model_entry {
  description about;
  std::vector<view_entry> views;

  /// The long-run values that theory gives, for arguments that a view has accepted. May be null.
  named_values (*exact)(const arguments&) = nullptr;

  /// Checks that there is a benchmark with about `size` events pending. Null if there always is.
  void (*check_benchmark)(const arguments&, std::uint64_t size) = nullptr;

  /// Scales the model to about `size` pending events and starts it in steady state. Null if its
  /// list cannot grow.
  std::unique_ptr<workload> (*start_benchmark)(const arguments&, std::uint64_t size,
                                               std::uint64_t seed, any_list<double>&) = nullptr;

  bool uses_handles = false;  ///< Whether it cancels or reschedules.
};

// These throw `usage_error` for a live run that cannot be made. `cure` says what to change.

void limit_events(const char* model, double events, const char* cure);
void limit_waiting(const char* model, double jobs, const char* cure);
/// A mean `duration` must still move the clock at `end`, or means go wrong and the run may stall.
void limit_clock(const char* model, double end, double duration, const char* cure);

/// Whether servers can bear this load for ever. The margin catches a load of 1 that rounding has
/// put just below, such as 0.3 / (3 * 0.1).
constexpr bool is_stable(double load) { return load <= 1 - 1e-12; }

/// `stop`, the length of a live run in simulated time.
parameter stop_parameter(const char* default_value, const char* meaning);

/// A mean duration.
parameter time_parameter(const char* name, const char* default_value, const char* meaning);

parameter choice_parameter(const char* name, const char* meaning, std::vector<std::string> choices);

/// `script`, for the models that have a hand-worked table.
parameter script_parameter();

}  // namespace felbench
