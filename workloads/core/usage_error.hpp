#pragma once

#include <stdexcept>

namespace felbench {

/// The user asked for something that makes no sense. The message is one line that names the cause.
struct usage_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace felbench
