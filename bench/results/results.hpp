/// What a run has measured.
#pragma once

#include <array>
#include <cstdint>
#include <iosfwd>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "bench/results/listing.hpp"

namespace felbench {

inline constexpr int results_format = 1;

/// In the order of `operation_kind`.
inline constexpr std::array<std::string_view, 4> operation_names{"schedule", "pop", "cancel",
                                                                 "reschedule"};

/// What the kernel may count during the timed loop. Each is a figure, with "_per_op" added.
inline constexpr std::array<std::string_view, 5> counter_names{
    "cycles", "instructions", "branch_misses", "cache_misses", "page_faults"};

/// Why a cell has no time. Its error message starts with one of these.
namespace failure {
inline constexpr std::string_view over_budget = "over budget";
inline constexpr std::string_view passed_over = "passed over";
inline constexpr std::string_view wrong_order = "wrong order";
inline constexpr std::string_view failed = "failed";
}  // namespace failure

/// One workload at one size on one structure.
struct cell {
  struct repetition {
    double ns_per_op;
    double cpu_ns_per_op;
  };

  std::string workload;
  std::string structure;
  listing listed;
  std::uint64_t size = 0;
  std::uint64_t operations = 0;  ///< timed in each repetition
  std::vector<repetition> repetitions;
  std::map<std::string, double> figures;  ///< from the other passes, under their names in the file
  std::string error;

  bool timed() const { return error.empty() && !repetitions.empty(); }

  /// Whether the structure did something wrong, rather than merely take too long.
  bool faulty() const {
    return error.starts_with(failure::wrong_order) || error.starts_with(failure::failed);
  }

  void fail(std::string_view kind, std::string_view detail) {
    error.assign(kind).append(": ").append(detail);
    repetitions.clear();
    figures.clear();
  }
};

/// What was asked for, as far as it bears on the figures.
struct run_settings {
  std::uint64_t seed = 0;
  std::string values;  ///< those of --set, as "KEY=VALUE KEY=VALUE"
  unsigned repetitions = 0;
  double budget = 0;  ///< 0 for the default
  std::string command;
};

struct results {
  run_settings settings;
  std::vector<cell> cells;
};

std::string to_json(const results& measured);
std::string to_csv(const results& measured);

/// The cells of a results file, to which a run with these settings is about to add. Throws, naming
/// the difference, unless they were measured by this build, on this host, with these settings.
std::vector<cell> resumable_cells(std::istream& json_text, const run_settings& asked);

}  // namespace felbench
