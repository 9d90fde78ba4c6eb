#pragma once

#include <stdexcept>
#include <string>

#include "workloads/core/usage_error.hpp"

namespace felbench {

/// The message of what the call throws, after "usage: " or "failure: ".
template <class Call>
std::string complaint(Call call) {
  try {
    call();
  } catch (const usage_error& error) {
    return std::string("usage: ") + error.what();
  } catch (const std::runtime_error& error) {
    return std::string("failure: ") + error.what();
  }
  return "accepted";
}

}  // namespace felbench
