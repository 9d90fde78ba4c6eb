/// OMNeT++'s event logs, as src/eventlog/eventlogentries.txt in its repository defines them.
///
/// A line is a code and then pairs of key and value. Five codes bear on the future event set:
///
///     BS id 7 ...                  a send begins
///     ES t 1.5                     it will arrive then; from version 6, `ES id 7 ... at 1.5`
///     E # 3 t 1.5 m 2 ce 1 msg 7   event 3 processes that message
///     CE id 7                      the message is cancelled
///     DM id 7                      it is deleted, perhaps while pending
#pragma once

#include <vector>

#include "workloads/input/line_reader.hpp"
#include "workloads/trace/files/trace_builder.hpp"

namespace felbench {

bool is_elog(const std::vector<text_line>& preview);

/// Times become picoseconds, which are OMNeT++'s own ticks unless a model asks for others.
void read_elog_trace(line_reader& lines, trace_builder& builder);

}  // namespace felbench
