#pragma once

#include <initializer_list>

namespace felbench {

struct structure;  // Not included: a `main` is compiled last, and should be quick about it.

/// The whole program, with the structures that these functions describe. Returns its exit status:
/// 0 done, 1 failed, 2 wrong usage.
int run_command_line(int argc, char** argv, std::initializer_list<structure (*)()> rows);

}  // namespace felbench
