#pragma once

#include <optional>
#include <vector>

#include "bench/cli/commands.hpp"
#include "bench/results/output_file.hpp"
#include "bench/results/results.hpp"

namespace felbench {

/// Where finished contests go: to the table on standard output, and to the results file.
class session {
 public:
  /// Throws if the results file could not be written.
  session(const measuring_options& options, std::uint64_t seed, const settings& values);

  /// Warns of a noisy machine, and explains the columns.
  static void announce();

  void add(const std::vector<cell>& contest);
  const std::vector<cell>& cells() const { return results_.cells; }

  /// Names the file and any of our structures that went wrong, and returns the exit status.
  int finish(const structure_table& table) const;

 private:
  results results_;
  std::optional<output_file> file_;
};

}  // namespace felbench
