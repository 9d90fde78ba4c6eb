#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_split.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <optional>
#include <set>
#include <sstream>

#include "bench/commands/commands.hpp"
#include "bench/results/output_file.hpp"
#include "bench/results/results.hpp"
#include "bench/results/table.hpp"
#include "bench/structures/selection.hpp"
#include "bench/verify/random_trace.hpp"
#include "bench/verify/shrink.hpp"
#include "workloads/core/names.hpp"
#include "workloads/core/usage_error.hpp"
#include "workloads/trace/files/trace_file.hpp"

namespace felbench {
namespace {

struct verify_request {
  std::vector<std::string> structures;
  std::uint64_t seed = 0;
  std::uint64_t size = 2048;
  std::optional<double> budget;
  std::string folder;

  /// By default far more than any list needs for traces so small: only one that hangs is stopped.
  double patience() const { return budget.value_or(20); }
};

struct finding {
  std::string summary;
  std::optional<fault> first_fault;
};

finding examine(const structure& which, const std::vector<any_trace>& traces, double patience) {
  std::size_t passed = 0;
  std::set<std::string> objections;
  for (const any_trace& operations : traces) {
    if (const std::string why = which.objection_to(operations); !why.empty()) {
      objections.insert(why);
    } else if (const auto found = fault_on(which, operations, patience, chatter::shown)) {
      return {found->description, found};
    } else {
      ++passed;
    }
  }
  std::string summary = "ok";
  if (!objections.empty()) absl::StrAppend(&summary, " on ", passed, " traces of ", traces.size());
  for (const std::string& why : objections) absl::StrAppend(&summary, "\n    passed over: ", why);
  return {summary, std::nullopt};
}

/// Returns the file's name. One that holds something else is left alone.
std::string save_fault(const std::string& text, const std::filesystem::path& stem) {
  for (int number = 1;; ++number) {
    const std::string name =
        stem.string() + (number == 1 ? "" : absl::StrCat("-", number)) + ".csv";
    if (!std::filesystem::exists(name)) {
      output_file(name).replace([&](std::ostream& out) { out << text; });
      return name;
    }
    std::ostringstream held;
    if (std::filesystem::is_regular_file(name)) held << std::ifstream(name).rdbuf();
    if (held.str() == text) return name;
  }
}

void show_shrunk(const structure& which, const fault& found, const verify_request& asked,
                 const std::string& program) {
  constexpr std::size_t longest_shown = 24;
  const fault least = shrink(which, found, asked.patience());
  const std::size_t length = length_of(least.operations);
  std::ostringstream text;
  write_trace(text, least.operations, length);

  std::cout << "    Shrunk to " << with_commas(length) << " operations on "
            << time_type_name(least.operations) << " times, " << least.description << '\n';
  if (length <= longest_shown) {
    const std::string lines = text.str();
    for (const absl::string_view line : absl::StrSplit(lines, '\n', absl::SkipEmpty())) {
      std::cout << "      " << line << '\n';
    }
  }
  const std::string name = listed_name(which.name);
  try {
    const std::string file =
        save_fault(text.str(), std::filesystem::path(asked.folder) / (name + "-fault"));
    std::cout << "    To see it again: " << program << " replay " << file << " --structures "
              << name << '\n';
  } catch (const std::runtime_error& error) {
    std::cerr << "felbench: " << error.what() << "; name another folder with -o\n";
  }
}

int verify(const invocation& call, const verify_request& asked) {
  const structure_table chosen = select_structures(call.table, asked.structures);
  if (!asked.folder.empty() && !std::filesystem::is_directory(asked.folder)) {
    throw std::runtime_error("cannot write in " + asked.folder + ": it is not a directory");
  }
  const std::vector<any_trace> traces = random_traces(asked.seed, asked.size);
  std::size_t length = 0;
  for (const any_trace& one : traces) length += length_of(one);
  std::cout << with_commas(length)
            << " random operations on double, integer and prioritized times, seed " << asked.seed
            << '\n'
            << std::flush;

  int status = 0;
  for (const structure& which : chosen) {
    const finding found = examine(which, traces, asked.patience());
    std::cout << absl::StrFormat("  %-21s %s\n", which.name, found.summary) << std::flush;
    if (!found.first_fault) continue;
    const bool ours = which.listed.from != origin::peer;
    // Checking everything should not leave a file for a peer's fault, which no one here can mend.
    if (ours || !asked.structures.empty()) {
      show_shrunk(which, *found.first_fault, asked, call.program);
    }
    std::cout << std::flush;
    if (ours) status = 1;
  }
  return status;
}

}  // namespace

action verify_command(options& declare) {
  const auto asked = std::make_shared<verify_request>();
  declare.names("--structures", "the structures to check (all)", asked->structures);
  declare.value("--size", "N", "about the most events that are pending (2048)",
                [asked](const std::string& text) {
                  asked->size = parse_count("--size", text);
                  if (asked->size <= 100'000) return;
                  throw usage_error("--size must be at most 100k, not " + in_quotes(text));
                });
  declare.seed(asked->seed);
  declare.budget("a structure that takes longer over one trace hangs (20)", asked->budget);
  declare.text("-o,--output", "DIR", "where the trace of a fault is written (here)", asked->folder);
  return [asked](const invocation& call) { return verify(call, *asked); };
}

}  // namespace felbench
