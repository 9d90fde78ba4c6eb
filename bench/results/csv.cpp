/// The results as one tidy table: a row for each repetition, and one for a cell without a time.

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <benchmark/benchmark.h>

#include <array>
#include <charconv>
#include <ostream>

#include "bench/results/build_info.hpp"
#include "bench/results/machine.hpp"
#include "bench/results/results.hpp"

namespace felbench {
namespace {

/// A column of the file, and what one row holds in it.
using field = std::pair<std::string, std::string>;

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

std::vector<field> run_fields(const run_settings& asked) {
  return {{"baseline", text(asked.baseline)},
          {"payload_bytes", absl::StrCat(build_info::payload_bytes)},
          {"counts_model", text(asked.counts_model)},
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
}

/// The context is last, as documented, and new columns go just before it.
std::vector<field> row_fields(const cell& one, std::size_t index, const std::vector<field>& run) {
  const repetition times = one.timed() ? one.repetitions[index] : repetition();
  const auto time = [&](double ns) { return one.timed() ? number(ns) : ""; };
  std::vector<field> row{{"workload", text(one.workload)},
                         {"structure", text(one.structure)},
                         {"size", absl::StrCat(one.size)},
                         {"repetition", absl::StrCat(index)},
                         {"iterations", absl::StrCat(one.operations)},
                         {"ns_per_op", time(times.ns_per_op)},
                         {"cpu_time", time(times.ns_per_op)}};
  const auto add_figure = [&](const std::string& name) {
    row.emplace_back(name, times.figures.contains(name) ? number(times.figures.at(name)) : "");
  };
  add_figure("loop_ns");
  for (const std::string_view operation : operation_names) {
    for (const char* figure : {"_ns", "_p50_ns", "_p99_ns", "_p999_ns", "_max_ns"}) {
      add_figure(std::string(operation) + figure);
    }
  }
  add_figure("comparisons_per_op");
  add_figure("bytes_per_event");
  for (const std::string_view counter : counter_names) add_figure(std::string(counter) + "_per_op");
  row.emplace_back("error_message", text(one.error));

  add_figure("held_bytes_per_event");
  add_figure("steady_max_ns");
  const auto append_number = [](std::string* to, double ns) { *to += number(ns); };
  row.insert(row.end(), {{"real_time", time(times.real_ns)},
                         {"round_ns", absl::StrJoin(times.round_ns, " ", append_number)},
                         {"timing_method", timing_method},
                         {"entity_bytes", absl::StrCat(one.entity_bytes)},
                         {"doubts", text(absl::StrJoin(one.doubts, "; "))},
                         {"structure_origin", one.listed.origin_name()},
                         {"structure_row", absl::StrCat(one.listed.row)},
                         {"structure_family", text(one.listed.family)},
                         {"structure_colour", text(one.listed.colour)},
                         {"structure_marker", text(one.listed.marker)},
                         {"trace_digest", one.trace_digest}});
  for (const char* figure : {"_comparisons", "_instructions"}) {
    for (const std::string_view operation : operation_names)
      add_figure(std::string(operation) + figure);
  }
  for (const std::string_view name : simulated_names) add_figure(simulated_figure(name));
  add_figure("counted_operations");
  row.emplace_back("counts_error", text(one.counts_error));
  add_figure("ops_per_event");
  const std::optional<double> swept = one.swept.number();
  row.insert(row.end(), {{"structure_cliff", text(one.listed.cliff)},
                         {"structure_distant_cliff", text(one.distant_cliff)},
                         {"sweep_key", text(one.swept.key)},
                         {"sweep_value", swept ? number(*swept) : text(one.swept.value)}});
  row.insert(row.end(), run.begin(), run.end());
  return row;
}

std::string line_of(const std::vector<field>& row, const std::string field::* part) {
  return absl::StrJoin(row, ",", [&](std::string* to, const field& each) { *to += each.*part; }) +
         '\n';
}

class csv_results final : public results_text {
 public:
  explicit csv_results(const run_settings& asked)
      : run_(run_fields(asked)), lines_(line_of(row_fields(cell(), 0, run_), &field::first)) {}

  void add(const cell& one) override {
    for (std::size_t n = 0; n < one.rows(); ++n) {
      lines_ += line_of(row_fields(one, n, run_), &field::second);
    }
  }

  void write(std::ostream& out) const override { out << lines_; }

 private:
  std::vector<field> run_;
  std::string lines_;
};

}  // namespace

std::unique_ptr<results_text> as_csv(const run_settings& asked) {
  return std::make_unique<csv_results>(asked);
}

}  // namespace felbench
