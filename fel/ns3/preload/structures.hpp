#pragma once

#include <ns3/type-id.h>

#include <string_view>
#include <vector>

namespace fel::preload {

struct named_structure {
  std::string_view name;
  ns3::TypeId (*scheduler_type)();
};

/// Every structure of the library. The definition is generated from the table of structures.
std::vector<named_structure> structures();

}  // namespace fel::preload
