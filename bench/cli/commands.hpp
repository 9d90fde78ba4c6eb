/// The commands, each with the options that it takes. A command returns its exit status, and throws
/// `usage_error` for wrong usage.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/measure/contest.hpp"
#include "bench/measure/structure.hpp"
#include "workloads/parameters.hpp"

namespace felbench {

inline constexpr std::uint64_t default_seed = 123456789;

int list_command(const structure_table& table);

/// What the commands that measure have in common.
struct measuring_options {
  std::vector<std::string> structures;
  contest_rules rules;
  std::string output;
  std::string command;  ///< as typed, for the results file
};

struct run_options : measuring_options {
  std::string preset = "quick";
  std::vector<std::string> workloads;
  std::vector<std::uint64_t> sizes;
  settings values;
  std::uint64_t seed = default_seed;
};
int run_command(const structure_table& table, const run_options& options);

struct simulate_options {
  std::string model;
  std::string structure;
  settings values;
  std::uint64_t seed = default_seed;
  bool json = false;
};
int simulate_command(const structure_table& table, const simulate_options& options);

struct verify_options {
  std::vector<std::string> structures;
  std::uint64_t seed = default_seed;
};
int verify_command(const structure_table& table, const verify_options& options);

}  // namespace felbench
