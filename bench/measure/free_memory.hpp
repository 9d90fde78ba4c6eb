/// A virtual machine may give memory that has been free for up to two seconds back to its host. A
/// page fault on that costs many times the usual, which would pass for a pause of the list that
/// grew.
#pragma once

#include <cstddef>

namespace felbench {

/// Bytes an event, with its handle.
inline constexpr double hungriest_list = 200;

/// Touches the memory that a list of so many events will need, and frees it, so that the kernel
/// hands it out next. Only on Linux.
void refresh_free_memory(std::size_t events, double bytes_each);

}  // namespace felbench
