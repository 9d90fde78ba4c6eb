/// The results as one tidy table: a row for each repetition, and one for a cell without a time.

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "bench/results/build_info.hpp"
#include "bench/results/machine.hpp"
#include "bench/results/results.hpp"

namespace felbench {
namespace {

std::vector<std::string> figure_names() {
  std::vector<std::string> names{"loop_ns"};
  for (const std::string_view operation : operation_names) {
    for (const char* figure : {"_ns", "_p50_ns", "_p99_ns", "_p999_ns", "_max_ns"}) {
      names.push_back(std::string(operation) + figure);
    }
  }
  names.insert(names.end(), {"comparisons_per_op", "bytes_per_event"});
  for (const std::string_view counter : counter_names) {
    names.push_back(std::string(counter) + "_per_op");
  }
  return names;
}

/// An apostrophe keeps a spreadsheet from taking text for a formula.
std::string text(std::string value) {
  if (value.find_first_of("=+-@\t\r'") == 0) value.insert(0, 1, '\'');
  if (value.find_first_of(",;\"\t\r\n") == std::string::npos) return value;
  return absl::StrCat("\"", absl::StrReplaceAll(value, {{"\"", "\"\""}}), "\"");
}

std::string number(double value) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr};
}

}  // namespace

std::string to_csv(const results& measured) {
  const std::vector<std::string> figures = figure_names();
  const run_settings& asked = measured.settings;
  const std::vector<std::pair<std::string, std::string>> context{
      {"felbench_format", absl::StrCat(results_format)},
      {"host_name", text(benchmark::SystemInfo::Get().name)},
      {"cpu_model", text(cpu_model())},
      {"commit", text(build_info::commit)},
      {"executable_digest", text(executable_digest())},
      {"compiler", text(build_info::compiler)},
      {"flags", text(build_info::flags)},
      {"seed", absl::StrCat(asked.seed)},
      {"settings", text(asked.values)},
      {"repetitions", absl::StrCat(asked.repetitions)},
      {"budget", number(asked.budget)}};

  std::string csv =
      absl::StrCat("workload,structure,size,repetition,iterations,ns_per_op,cpu_time,",
                   absl::StrJoin(figures, ","), ",error_message");
  std::string ending;
  for (const auto& [name, value] : context) {
    absl::StrAppend(&csv, ",", name);
    absl::StrAppend(&ending, ",", value);
  }
  csv += ",structure_origin,structure_row,structure_family,structure_colour,structure_marker\n";

  for (const cell& one : measured.cells) {
    for (std::size_t n = 0; n < std::max<std::size_t>(one.repetitions.size(), 1); ++n) {
      absl::StrAppend(&csv, text(one.workload), ",", text(one.structure), ",", one.size, ",", n,
                      ",", one.operations, ",",
                      one.timed() ? number(one.repetitions[n].ns_per_op) : "", ",",
                      one.timed() ? number(one.repetitions[n].cpu_ns_per_op) : "");
      for (const std::string& name : figures) {
        absl::StrAppend(&csv, ",", one.figures.contains(name) ? number(one.figures.at(name)) : "");
      }
      absl::StrAppend(&csv, ",", text(one.error), ending, ",", one.listed.origin_name(), ",",
                      one.listed.row, ",", text(one.listed.family), ",", text(one.listed.colour),
                      ",", text(one.listed.marker), "\n");
    }
  }
  return csv;
}

}  // namespace felbench
