#include <absl/strings/str_format.h>

#include <iostream>
#include <memory>
#include <variant>

#include "bench/cli/commands.hpp"
#include "bench/measure/isolate.hpp"
#include "bench/measure/passes.hpp"
#include "bench/measure/random_trace.hpp"
#include "bench/results/table.hpp"

namespace felbench {
namespace {

struct verify_request {
  std::vector<std::string> structures;
  std::uint64_t seed = 0;
};

/// Far more than any list needs for a trace so small: only one that hangs is stopped.
constexpr double patience = 20;

/// Empty if the structure got every pop right.
std::string fault_on(const structure& which, const any_trace& original) {
  const outcome ended = isolate(patience, [&] {
    trace_forms forms(original);
    check_order(which, forms.taken_by(which));
    return std::string();
  });
  if (ended.how == outcome::ending::wrong_order) return "wrong order: " + ended.bytes;
  if (ended.how == outcome::ending::failed) return "failed: " + ended.bytes;
  if (ended.how == outcome::ending::out_of_time) return "failed: it seems to hang";
  return "";
}

/// "ok", or the first fault, or what a peer could not be asked.
std::string verdict_on(const structure& which, const std::vector<any_trace>& traces) {
  std::size_t passed = 0;
  std::string objection;
  for (const any_trace& operations : traces) {
    if (const std::string why = which.objection_to(operations); !why.empty()) {
      if (objection.empty()) objection = why;
    } else if (std::string fault = fault_on(which, operations); !fault.empty()) {
      return fault;
    } else {
      ++passed;
    }
  }
  if (objection.empty()) return "ok";
  if (passed == 0) return "passed over: " + objection;
  return absl::StrFormat("ok on %d traces of %d; passed over: %s", passed, traces.size(),
                         objection);
}

int verify(const structure_table& table, const verify_request& asked) {
  const structure_table chosen = select_structures(table, asked.structures);
  const std::vector<any_trace> traces = random_traces(asked.seed);
  std::size_t length = 0;
  for (const any_trace& one : traces) {
    length += std::visit([](const auto& made) { return made.operations.size(); }, one);
  }
  std::cout << with_commas(length)
            << " random operations on double, integer and prioritized times, seed " << asked.seed
            << '\n'
            << std::flush;

  int status = 0;
  for (const structure& which : chosen) {
    const std::string verdict = verdict_on(which, traces);
    std::cout << absl::StrFormat("  %-21s %s", which.name, verdict) << '\n' << std::flush;
    if (verdict != "ok" && !which.peer) status = 1;
  }
  return status;
}

}  // namespace

action verify_command(options& declare) {
  const auto asked = std::make_shared<verify_request>();
  declare.names("--structures", "the structures to check (all)", asked->structures);
  declare.seed(asked->seed);
  return [asked](const invocation& call) { return verify(call.table, *asked); };
}

}  // namespace felbench
