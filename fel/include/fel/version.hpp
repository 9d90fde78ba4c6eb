/// The version of the library and of the program. The build reads it from here.
#ifndef FEL_VERSION_HPP
#define FEL_VERSION_HPP

// A missing file stops the compiler at once, where #error would be followed by hundreds more.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#include <fel needs C++17 or later, so compile with -std=c++17>
#endif

// NOLINTBEGIN(modernize-macro-to-enum): these are for #if
#define FEL_VERSION_MAJOR 1
#define FEL_VERSION_MINOR 2
#define FEL_VERSION_PATCH 0
// NOLINTEND(modernize-macro-to-enum)

/// 1.2.3 is 10203.
#define FEL_VERSION (FEL_VERSION_MAJOR * 10000 + FEL_VERSION_MINOR * 100 + FEL_VERSION_PATCH)

#endif  // FEL_VERSION_HPP
