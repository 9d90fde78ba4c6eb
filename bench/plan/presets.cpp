#include "bench/cli/presets.hpp"

#include <algorithm>
#include <initializer_list>

#include "workloads/names.hpp"
#include "workloads/usage_error.hpp"

namespace felbench {
namespace {

bool among(const std::string& name, std::initializer_list<const char*> names) {
  return std::ranges::count(names, name) > 0;
}

bool quick_includes(const std::string& /*workload*/, const std::string& structure,
                    std::uint64_t /*size*/) {
  return !structure.starts_with("ns3_") &&
         !among(structure, {"boost_pairing_heap", "boost_fibonacci_heap"});
}

/// Large cells take minutes, so they go to the structures that the smaller sizes show to matter.
bool full_includes(const std::string& workload, const std::string& structure, std::uint64_t size) {
  const bool headline = among(workload.substr(0, workload.find('@')),
                              {"hold:exponential", "cancel:exponential", "timers:exponential"});
  const bool duellist = among(structure, {"adaptive_queue", "std_priority_queue"});
  if (size > 1'000'000) return headline && duellist;
  const bool contender = duellist || among(structure, {"ladder_queue", "absl_btree"});
  if (size > 100'000) {
    if (workload == "hold:exponential") {
      return contender || among(structure, {"calendar_queue", "binary_heap", "quad_heap"});
    }
    return contender &&
           (headline || among(workload, {"updown:exponential", "hold:discrete", "timesharing"}));
  }
  if (headline && workload.find('@') == std::string::npos) return true;
  return contender ||
         among(structure,
               {"calendar_queue", "henriksen", "quad_heap", "std_multimap", "boost_d_ary_heap"}) ||
         (size <= 100 && !structure.starts_with("ns3_"));
}

}  // namespace

const preset& preset_named(const std::string& name) {
  static const preset quick{{"hold:exponential", "cancel:exponential", "timesharing", "mmc"},
                            {10, 100, 1'000, 10'000, 100'000},
                            {.repetitions = 3, .budget = 2.5},
                            quick_includes};
  static const preset full{{"hold:exponential",
                            "hold:exponential@int64",
                            "cancel:exponential",
                            "cancel:exponential@int64",
                            "timers:exponential",
                            "timers:exponential@int64",
                            "hold:biased",
                            "hold:bimodal",
                            "hold:constant",
                            "hold:discrete",
                            "hold:discrete@prioritized",
                            "hold:zero",
                            "hold:pareto",
                            "hold:camel",
                            "hold:change",
                            "updown:exponential",
                            "markov:exponential",
                            "reschedule:exponential",
                            "outliers:exponential",
                            "rollback:exponential",
                            "timesharing",
                            "mmc",
                            "reneging"},
                           {3, 10, 100, 1'000, 10'000, 100'000, 1'000'000, 10'000'000},
                           {.repetitions = 3, .budget = std::nullopt},
                           full_includes};
  if (name == "quick") return quick;
  if (name == "full") return full;
  throw usage_error(unknown_name("preset", name, {"quick", "full"}));
}

}  // namespace felbench
