#pragma once

/// How this program was built.
namespace felbench::build_info {

extern const char* const version;
extern const char* const commit;
extern const char* const compiler;
extern const char* const flags;
extern const bool optimised;

}  // namespace felbench::build_info
