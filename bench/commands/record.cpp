#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>

#include <iostream>
#include <memory>
#include <optional>

#include "bench/commands/commands.hpp"
#include "bench/results/machine.hpp"
#include "bench/results/output_file.hpp"
#include "bench/results/table.hpp"
#include "bench/terminal/trace_argument.hpp"
#include "workloads/catalogue/catalogue.hpp"
#include "workloads/core/names.hpp"
#include "workloads/core/usage_error.hpp"
#include "workloads/trace/files/trace_file.hpp"

namespace felbench {
namespace {

struct record_request {
  trace_request trace{"", 1000, 0, {}};
  std::string output;
};

void check_recordable(const record_request& asked) {
  const trace_request& request = asked.trace;
  check_settings({request.workload}, request.values);
  if (absl::EndsWithIgnoreCase(asked.output, ".gz")) {
    throw usage_error("-o writes plain text; leave it out and pipe the trace through gzip");
  }
  for (const auto& [key, value] : request.values) {
    if (key == "file") refuse_to_overwrite(value, asked.output);
  }
  if (recording_bytes(request) > usable_memory()) {
    throw usage_error(
        "recording this needs more memory than there is; lower --size or --operations");
  }
}

int record_to_file(const record_request& asked) {
  check_recordable(asked);
  std::optional<output_file> file;
  if (!asked.output.empty() && asked.output != "-") file.emplace(asked.output);

  const any_trace recorded = record(asked.trace);
  std::size_t count = asked.trace.least_operations;
  if (count == 0) count = length_of(recorded);
  if (count > most_trace_operations) {
    throw usage_error("at this size the trace is too long to read back; give --operations");
  }
  const auto write = [&](std::ostream& out) { write_trace(out, recorded, count); };
  if (file) {
    file->replace(write);
    std::cerr << "wrote " << with_commas(count) << " operations to " << file->name() << '\n';
  } else {
    write(std::cout);
  }
  return 0;
}

}  // namespace

action record_command(options& declare) {
  const auto asked = std::make_shared<record_request>();
  declare.positional("WORKLOAD", "PATTERN:DISTRIBUTION or MODEL", asked->trace.workload);
  declare.value(
      "--size", "N", "the typical number of pending events (1000)",
      [asked](const std::string& text) { asked->trace.size = parse_count("--size", text); });
  declare.value("--operations", "N", "the lines to write, fill included (through one timed part)",
                [asked](const std::string& text) {
                  asked->trace.least_operations = parse_count("--operations", text);
                  if (asked->trace.least_operations <= most_trace_operations) return;
                  throw usage_error(absl::StrCat("--operations must be at most ",
                                                 with_commas(most_trace_operations), ", not ",
                                                 in_quotes(text)));
                });
  declare.set(asked->trace.values);
  declare.seed(asked->trace.seed);
  declare.text("-o,--output", "FILE", "write the trace to FILE, not to standard output",
               asked->output);
  return [asked](const invocation& /*call*/) { return record_to_file(*asked); };
}

}  // namespace felbench
