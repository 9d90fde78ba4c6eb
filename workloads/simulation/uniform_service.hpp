/// What `single_server` and `multi_server` share: Poisson arrivals until a closing time, uniform
/// service, and their parameters.
#pragma once

#include <absl/strings/str_cat.h>

#include <vector>

#include "workloads/core/usage_error.hpp"
#include "workloads/simulation/model.hpp"

namespace felbench::models {

struct uniform_service {
  double mean_gap;
  double shortest;
  double longest;

  explicit uniform_service(const arguments& values)
      : mean_gap(values.number("mean_gap")),
        shortest(values.number("service_min")),
        longest(values.number("service_max")) {
    if (shortest > longest) {
      throw usage_error(
          absl::StrCat("service_min (", shortest, ") must be at most service_max (", longest, ")"));
    }
  }

  double mean() const { return (shortest + longest) / 2; }
  double mean_square() const {
    return (shortest * shortest + shortest * longest + longest * longest) / 3;
  }

  static std::vector<parameter> parameters(const char* default_min, const char* default_max) {
    return {stop_parameter("20000", "later arrivals are dropped, and the node drains"),
            time_parameter("mean_gap", "2", "the mean time between arrivals"),
            {"service_min", default_min, "the shortest service", parameter_kind::number, 0, 1e9},
            time_parameter("service_max", default_max, "the longest service")};
  }
};

}  // namespace felbench::models
