/// A live run of a model, with its output analysis.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "workloads/core/any_list.hpp"
#include "workloads/core/parameters.hpp"
#include "workloads/statistics/report.hpp"

namespace felbench {

/// The simulation table ends after this many rows.
inline constexpr std::size_t most_snapshots = 1000;

struct experiment {
  std::string model;
  settings values = {};
  std::uint64_t seed = 1;
  std::string view = "events";
  std::uint64_t replications = 1;  ///< Independent runs, of which the first has `seed` itself.
  std::uint64_t batches = 1;       ///< Equal parts of one run.
  std::uint64_t warmup = 0;        ///< Observations left out of the means of each run.
  bool snapshots = false;
};

/// Makes an empty list, which needs to cancel and reschedule only if `uses_handles`.
using list_factory = std::function<std::unique_ptr<any_list<double>>(bool uses_handles)>;

/// Throws `usage_error` for a bad name or value, or for options that do not go together.
simulation_report simulate(const experiment& asked, const list_factory& make_list);

/// The same on `reference_list`, whose order is right by definition.
simulation_report simulate_on_reference(const experiment& asked);

}  // namespace felbench
