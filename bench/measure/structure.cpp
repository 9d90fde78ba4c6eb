#include "bench/measure/structure.hpp"

#include <algorithm>

#include "workloads/names.hpp"

namespace felbench {

structure_table select_structures(const structure_table& table,
                                  const std::vector<std::string>& patterns) {
  if (patterns.empty()) return table;
  std::vector<std::string> names;
  for (const structure& entry : table) names.push_back(entry.name);
  structure_table selected;
  for (const std::string& name : select_names("structure", patterns, names)) {
    selected.push_back(*std::ranges::find(table, name, &structure::name));
  }
  return selected;
}

}  // namespace felbench
