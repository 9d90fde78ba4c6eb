#include <absl/strings/str_format.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <memory>

#include "bench/commands/commands.hpp"
#include "workloads/catalogue/catalogue.hpp"
#include "workloads/core/names.hpp"
#include "workloads/core/usage_error.hpp"

namespace felbench {
namespace {

struct delays_request {
  std::vector<std::string> distributions;
  std::uint64_t count = 10'000;
  settings values;
  std::uint64_t seed = 0;
};

/// The distributions that take this key.
std::vector<std::string> owners_of(const std::string& key) {
  std::vector<std::string> owners;
  std::vector<std::string> keys;
  for (const description& each : describe_distributions()) {
    for (const parameter& own : each.parameters) {
      keys.push_back(own.name);
      if (own.name == key) owners.push_back(each.name);
    }
  }
  if (owners.empty()) throw usage_error(unknown_name("parameter", key, keys));
  return owners;
}

/// One whose file is not given is left out, unless it is named or nothing else is chosen.
std::vector<std::string> chosen_distributions(const delays_request& asked) {
  std::vector<std::string> names;
  std::vector<std::string> lacking_file;
  for (const description& each : describe_distributions()) {
    names.push_back(each.name);
    const bool named = std::ranges::count(asked.distributions, each.name) > 0;
    if (!named && !each.parameters.empty() && asked.values.empty()) {
      lacking_file.push_back(each.name);
    }
  }
  if (!asked.distributions.empty()) {
    names = select_names("distribution", asked.distributions, names);
  }
  if (names != lacking_file) {
    for (const std::string& name : lacking_file) std::erase(names, name);
  }
  return names;
}

int print_delays(const delays_request& asked) {
  const std::vector<std::string> names = chosen_distributions(asked);
  for (const auto& [key, value] : asked.values) {
    if (std::ranges::find_first_of(names, owners_of(key)) == names.end()) {
      throw usage_error(in_quotes(key) + " applies to none of the chosen distributions");
    }
  }
  // All are drawn first, so that a bad file leaves nothing half printed.
  std::map<std::string, std::vector<double>> drawn;
  for (const std::string& name : names) {
    drawn[name] = draw_delays(name, asked.values, asked.count, asked.seed);
  }
  std::cout << "distribution,delay\n";
  for (const std::string& name : names) {
    for (const double delay : drawn[name]) std::cout << absl::StrFormat("%s,%.17g\n", name, delay);
  }
  return 0;
}

}  // namespace

action delays_command(options& declare) {
  const auto asked = std::make_shared<delays_request>();
  declare.names("--distributions", "the distributions to draw from (all)", asked->distributions);
  declare.value("--count", "N", "draws from each (10000)", [asked](const std::string& text) {
    asked->count = parse_count("--count", text);
    if (asked->count > 10'000'000) {
      throw usage_error("--count must be at most 10M, not " + in_quotes(text));
    }
  });
  declare.set(asked->values);
  declare.seed(asked->seed);
  return [asked](const invocation& /*call*/) { return print_delays(*asked); };
}

}  // namespace felbench
