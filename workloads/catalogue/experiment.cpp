#include "workloads/catalogue/experiment.hpp"

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <vector>

#include "workloads/catalogue/tables.hpp"
#include "workloads/core/names.hpp"
#include "workloads/core/usage_error.hpp"
#include "workloads/random/lehmer.hpp"
#include "workloads/simulation/batch_means.hpp"
#include "workloads/simulation/simulation_table.hpp"
#include "workloads/statistics/interval.hpp"
#include "workloads/trace/reference_list.hpp"

namespace felbench {
namespace {

const model_entry& find_model(const std::string& name) {
  std::vector<std::string> names;
  for (const model_entry& model : model_table()) {
    if (model.about.name == name) return model;
    names.push_back(model.about.name);
  }
  throw usage_error(unknown_choice("model", name, names));
}

const view_entry& find_view(const model_entry& model, const std::string& name) {
  std::vector<std::string> names;
  for (const view_entry& view : model.views) {
    if (view.name == name) return view;
    names.emplace_back(view.name);
  }
  throw usage_error(unknown_choice(model.about.name + " view", name, names));
}

arguments checked_arguments(const description& model, const settings& values) {
  std::vector<std::string> keys;
  keys.reserve(model.parameters.size());
  for (const parameter& each : model.parameters) keys.push_back(each.name);
  for (const auto& [key, value] : values) {
    if (std::ranges::find(keys, key) == keys.end()) {
      throw usage_error(unknown_choice(model.name + " parameter", key, keys));
    }
  }
  return {model.parameters, values};
}

void check_options(const experiment& asked) {
  if (asked.replications > 1 && asked.batches > 1) {
    throw usage_error("give --replications or --batches, not both");
  }
  if (asked.snapshots && (asked.replications > 1 || asked.batches > 1 || asked.warmup > 0)) {
    throw usage_error(
        "--snapshots shows one run: leave out --replications, --batches and --warmup");
  }
}

/// Scattered by SplitMix64's mixer: from seeds s and 2s, the textbook's generator would draw u and
/// 2u modulo 1, and neighbouring seeds would share replications.
std::uint64_t replication_seed(std::uint64_t seed, std::uint64_t replication) {
  if (replication == 0) return seed;
  std::uint64_t mixed = seed + replication * 0x9e37'79b9'7f4a'7c15;
  mixed = (mixed ^ (mixed >> 30)) * 0xbf58'476d'1ce4'e5b9;
  mixed = (mixed ^ (mixed >> 27)) * 0x94d0'49bb'1331'11eb;
  mixed ^= mixed >> 31;
  return mixed % lehmer::modulus == 0 ? mixed ^ 1 : mixed;
}

std::vector<statistic> run_to_end(simulation& running, const experiment& asked) {
  if (asked.warmup > 0 || asked.batches > 1) {
    return batch_means(running, asked.warmup, asked.batches);
  }
  running.run();
  std::vector<statistic> all;
  for (const reading& each : running.read()) {
    // A mean of nothing reads as 0, which would pull the replications' mean down.
    if (asked.replications > 1 && each.weight == 0) {
      throw usage_error("a replication has no observation of " + each.name + "; lengthen the run");
    }
    all.push_back({each.name, each.value()});
  }
  return all;
}

void add_parameters(simulation_report& report, const description& model, const arguments& values) {
  for (const parameter& each : model.parameters) {
    if (each.kind == parameter_kind::choice) {
      report.parameters.emplace_back(each.name, values.text(each.name));
    } else {
      report.parameters.emplace_back(each.name, values.number(each.name));
    }
  }
}

void add_exact(simulation_report& report, const named_values& exact) {
  for (const auto& [name, value] : exact) {
    const auto found = std::ranges::find(report.statistics, name, &statistic::name);
    if (found != report.statistics.end()) found->exact = value;
  }
}

}  // namespace

simulation_report simulate(const experiment& asked, const list_factory& make_list) {
  const model_entry& model = find_model(asked.model);
  const view_entry& view = find_view(model, asked.view);
  const arguments values = checked_arguments(model.about, asked.values);
  check_options(asked);

  simulation_report report;
  std::vector<interval> across;
  const std::clock_t began = std::clock();
  for (std::uint64_t replication = 0; replication < asked.replications; ++replication) {
    const auto list = make_list(model.uses_handles);
    const auto running = view.start(values, replication_seed(asked.seed, replication), *list);
    if (asked.snapshots) report.snapshots = simulation_table(*running, most_snapshots);
    report.statistics = run_to_end(*running, asked);
    report.events += running->occurred();
    report.digest += running->digest();
    report.most_pending = std::max<std::uint64_t>(report.most_pending, running->most_pending());
    across.resize(report.statistics.size());
    for (std::size_t i = 0; i < across.size(); ++i) across[i].add(report.statistics[i].value);
  }
  report.seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;

  for (std::size_t i = 0; asked.replications > 1 && i < across.size(); ++i) {
    report.statistics[i].value = across[i].mean();
    report.statistics[i].half_width = across[i].half_width();
  }
  std::erase_if(report.statistics, [](const statistic& each) { return std::isnan(each.value); });
  add_parameters(report, model.about, values);
  if (model.exact != nullptr) add_exact(report, model.exact(values));
  return report;
}

simulation_report simulate_on_reference(const experiment& asked) {
  return simulate(asked, [](bool) { return std::make_unique<reference_list<double>>(); });
}

}  // namespace felbench
