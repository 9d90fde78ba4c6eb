#pragma once

#include "bench/measure/structure.hpp"

namespace felbench {

/// The whole program. Returns its exit status: 0 done, 1 failed, 2 wrong usage.
int run_command_line(int argc, char** argv, const structure_table& table);

}  // namespace felbench
