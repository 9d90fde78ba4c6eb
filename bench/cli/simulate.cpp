#include <absl/strings/str_format.h>

#include <cmath>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>

#include "bench/cli/commands.hpp"
#include "workloads/catalogue.hpp"
#include "workloads/names.hpp"
#include "workloads/usage_error.hpp"

namespace felbench {
namespace {

struct simulate_request {
  std::string model;
  std::string structure = "adaptive_queue";
  settings values;
  std::uint64_t seed = 0;
  bool json = false;
};

using json = nlohmann::ordered_json;

bool is_whole(double value) { return std::abs(value) < 0x1p53 && value == std::trunc(value); }

json to_number(double value) {
  return is_whole(value) ? json(static_cast<std::int64_t>(value)) : json(value);
}

std::string to_text(double value) {
  return absl::StrFormat("%.*g", is_whole(value) ? 16 : 7, value);
}

void print_json(const simulate_request& asked, const simulation_report& report) {
  json out{{"model", asked.model}, {"structure", asked.structure}, {"seed", asked.seed}};
  for (const auto& [name, value] : report.parameters) out["parameters"][name] = to_number(value);
  for (const statistic& one : report.statistics) {
    json& entry = out["statistics"][one.name];
    entry["value"] = to_number(one.value);
    if (one.exact) entry["exact"] = *one.exact;
  }
  std::cout << out.dump(2) << '\n';
}

void print_table(const simulate_request& asked, const simulation_report& report) {
  std::cout << asked.model << " on " << asked.structure << ", seed " << asked.seed << '\n';
  for (const auto& [name, value] : report.parameters)
    std::cout << "  " << name << '=' << to_text(value);
  std::cout << absl::StrFormat("\n\n%-16s %14s %14s\n", "statistic", "value", "exact");
  for (const statistic& one : report.statistics) {
    std::cout << absl::StrFormat("%-16s %14s", one.name, to_text(one.value));
    if (one.exact) std::cout << absl::StrFormat(" %14s", to_text(*one.exact));
    std::cout << '\n';
  }
}

int simulate_live(const structure_table& table, const simulate_request& asked) {
  const structure_table chosen = select_structures(table, {asked.structure});
  if (chosen.front().name != asked.structure) {
    throw usage_error("--structure takes one name, not " + in_quotes(asked.structure));
  }
  const auto list = chosen.front().make<double>().plain(true);
  const simulation_report report = simulate(asked.model, asked.values, asked.seed, *list);
  (asked.json ? print_json : print_table)(asked, report);
  return 0;
}

}  // namespace

action simulate_command(options& declare) {
  const auto asked = std::make_shared<simulate_request>();
  declare.positional("MODEL", "`felbench list` shows them", asked->model);
  declare.text("--structure", "NAME", "the event list (" + asked->structure + ")",
               asked->structure);
  declare.set(asked->values);
  declare.seed(asked->seed);
  declare.flag("--json", "print JSON, at full precision", asked->json);
  return [asked](const invocation& call) { return simulate_live(call.table, *asked); };
}

}  // namespace felbench
