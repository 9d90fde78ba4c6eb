/// Which traces ns-3's schedulers can take, and in what form. Their times are unsigned ticks.
#pragma once

#include <optional>
#include <string>

#include "workloads/trace/trace.hpp"

namespace felbench {

/// The trace in ticks, or nothing if it is in ticks already. An ns-3 model thinks in ticks from the
/// start, so the conversion is done beforehand and no scheduler is charged for it.
///
/// Any fixed tick would merge close doubles or overflow on far ones, and a double's bit pattern is
/// logarithmic, which would leave a calendar with the wrong width. So the distinct times are laid
/// out in order, each gap in proportion but at least one tick, and only vast gaps are shortened.
std::optional<any_trace> in_ns3_ticks(const any_trace& operations);

/// Why no ns-3 scheduler can take the trace; empty if they can.
std::string ns3_objection(const any_trace& operations);

/// The same for one that relies on `Simulator`'s promise never to schedule before the last pop.
std::string ns3_forward_only_objection(const any_trace& operations);

}  // namespace felbench
