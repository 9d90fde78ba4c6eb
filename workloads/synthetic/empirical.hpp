#pragma once

#include "workloads/synthetic/distribution.hpp"

namespace felbench {

/// The distribution `empirical`, which draws with replacement from the delays in a file.
distribution_entry empirical_entry();

}  // namespace felbench
