/// The results file: Google Benchmark's JSON, with our own context and figures added.

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>
#include <benchmark/benchmark.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "bench/results/build_info.hpp"
#include "bench/results/machine.hpp"
#include "bench/results/results.hpp"

namespace felbench {
namespace {

using json = nlohmann::ordered_json;

/// Whatever this version of Google Benchmark says about the machine.
json library_context() {
  std::stringstream text;
  benchmark::JSONReporter reporter;
  reporter.SetOutputStream(&text);
  reporter.ReportContext(benchmark::BenchmarkReporter::Context());
  reporter.Finalize();
  return json::parse(text)["context"];
}

json context_of(const run_settings& asked) {
  static const json machine = library_context();
  json context = machine;
  context["felbench_format"] = results_format;
  context["felbench_version"] = build_info::version;
  context["commit"] = build_info::commit;
  context["executable_digest"] = executable_digest();
  context["compiler"] = build_info::compiler;
  context["flags"] = build_info::flags;
  context["cpu_model"] = cpu_model();
  context["huge_pages"] = huge_page_mode();
  context["seed"] = asked.seed;
  context["settings"] = asked.values;
  context["repetitions"] = asked.repetitions;
  context["budget"] = asked.budget;
  context["entity_bytes"] = asked.entity_bytes;
  context["payload_bytes"] = build_info::payload_bytes;
  context["timing_method"] = timing_method;
  context["counts_model"] = asked.counts_model;
  context["baseline"] = asked.baseline;
  context["command"] = asked.command;
  return context;
}

json row_of(const cell& measured, std::size_t family, std::size_t index) {
  const std::string name =
      absl::StrCat(measured.workload, "/", measured.structure, "/", measured.size);
  const repetition times = measured.timed() ? measured.repetitions[index] : repetition();
  json row{{"name", name},
           {"family_index", family},
           {"per_family_instance_index", 0},
           {"run_name", name},
           {"run_type", "iteration"},
           {"repetitions", measured.repetitions.size()},
           {"repetition_index", index},
           {"threads", 1},
           {"iterations", measured.operations},
           {"real_time", times.real_ns},
           {"cpu_time", times.ns_per_op},
           {"time_unit", "ns"},
           {"entity_bytes", measured.entity_bytes},
           {"doubts", absl::StrJoin(measured.doubts, "; ")},
           {"structure_origin", measured.listed.origin_name()},
           {"structure_row", measured.listed.row},
           {"structure_family", measured.listed.family},
           {"structure_colour", measured.listed.colour},
           {"structure_marker", measured.listed.marker},
           {"structure_cliff", measured.listed.cliff}};
  if (const sweep_point& swept = measured.swept; !swept.key.empty()) {
    const std::optional<double> number = swept.number();
    row["sweep_key"] = swept.key;
    row["sweep_value"] = number ? json(*number) : json(swept.value);
  }
  if (!measured.distant_cliff.empty()) row["structure_distant_cliff"] = measured.distant_cliff;
  if (!measured.trace_digest.empty()) row["trace_digest"] = measured.trace_digest;
  if (!measured.counts_error.empty()) row["counts_error"] = measured.counts_error;
  if (measured.timed()) {
    row["ns_per_op"] = times.ns_per_op;
    row["round_ns"] = times.round_ns;
    for (const auto& [figure, value] : times.figures) row[figure] = value;
  } else {
    row["error_occurred"] = true;
    row["error_message"] = measured.error;
  }
  return row;
}

/// A file name need not be valid UTF-8.
std::string spell(const json& value, int indent) {
  return value.dump(indent, ' ', false, json::error_handler_t::replace);
}

class json_results final : public results_text {
 public:
  explicit json_results(const run_settings& asked) : context_(spell(context_of(asked), 2)) {}

  void add(const cell& one) override {
    for (std::size_t n = 0; n < one.rows(); ++n) {
      absl::StrAppend(&rows_, rows_.empty() ? "\n" : ",\n", spell(row_of(one, cells_, n), -1));
    }
    ++cells_;
  }

  void write(std::ostream& out) const override {
    out << "{\n\"context\": " << context_ << ",\n\"benchmarks\": [" << rows_ << "\n]\n}\n";
  }

 private:
  std::string context_;
  std::string rows_;
  std::size_t cells_ = 0;
};

void require_same_context(const json& theirs, const json& ours) {
  if (!theirs.contains("felbench_format")) throw std::runtime_error("felbench did not write it");
  for (const char* key : {"felbench_format", "seed", "settings", "repetitions", "budget",
                          "entity_bytes", "payload_bytes", "commit", "compiler", "flags",
                          "executable_digest", "host_name", "cpu_model", "counts_model"}) {
    const json found = theirs.value(key, json());
    if (spell(found, -1) == spell(ours[key], -1)) continue;
    throw std::runtime_error(absl::StrCat("its ", key, " is ", spell(found, -1),
                                          ", and this run's is ", spell(ours[key], -1)));
  }
}

listing listing_in(const json& row) {
  const auto from = std::ranges::find(origin_names, row.at("structure_origin").get<std::string>());
  if (from == origin_names.end()) throw std::runtime_error("a row has an unknown origin");
  return {static_cast<origin>(from - origin_names.begin()),
          row.at("structure_row"),
          row.at("structure_family"),
          row.at("structure_colour"),
          row.at("structure_marker"),
          row.at("structure_cliff")};
}

/// Whether a row's key belongs in `repetition::figures`.
bool is_figure(const std::string& key) {
  if (key == "ns_per_op" || key == "round_ns") return false;
  return key.ends_with("_ns") || key.ends_with("_comparisons") || key.ends_with("_instructions") ||
         key.starts_with("counted_") || key.find("_per_") != std::string::npos;
}

void add_row(const json& row, std::vector<cell>& cells) {
  const auto name = row.at("name").get<std::string>();
  const std::vector<std::string> parts = absl::StrSplit(name, '/');
  std::uint64_t size = 0;
  if (parts.size() != 3 || !absl::SimpleAtoi(parts[2], &size)) {
    throw std::runtime_error("a row is named " + spell(name, -1));
  }
  if (cells.empty() || row.at("repetition_index") == 0) cells.emplace_back();
  cell& into = cells.back();
  into.workload = parts[0];
  if (row.contains("sweep_key")) {
    const json& value = row.at("sweep_value");
    into.swept = {row.at("sweep_key"), value.is_string() ? value.get<std::string>() : value.dump()};
  }
  into.structure = parts[1];
  into.listed = listing_in(row);
  into.distant_cliff = row.value("structure_distant_cliff", "");
  into.size = size;
  into.operations = row.at("iterations");
  into.entity_bytes = row.at("entity_bytes");
  into.doubts = absl::StrSplit(row.at("doubts").get<std::string>(), "; ", absl::SkipEmpty());
  into.error = row.value("error_message", "");
  into.counts_error = row.value("counts_error", "");
  if (!into.error.empty()) return;
  repetition times{row.at("ns_per_op"), row.at("real_time"), row.at("round_ns")};
  if (times.round_ns.empty()) throw std::runtime_error("a row has no rounds");
  for (const auto& [key, value] : row.items()) {
    if (is_figure(key)) times.figures[key] = value;
  }
  into.repetitions.push_back(std::move(times));
}

}  // namespace

std::vector<cell> resumable_cells(std::istream& json_text, const run_settings& asked) {
  try {
    const json file = json::parse(json_text);
    require_same_context(file.at("context"), context_of(asked));
    std::vector<cell> cells;
    for (const json& row : file.at("benchmarks")) add_row(row, cells);
    return cells;
  } catch (const json::exception&) {
    throw std::runtime_error("it is not a whole results file");
  }
}

std::unique_ptr<results_text> as_json(const run_settings& asked) {
  return std::make_unique<json_results>(asked);
}

}  // namespace felbench
