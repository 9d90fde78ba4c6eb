#pragma once

#include <boost/pool/pool_alloc.hpp>

namespace felbench {

/// Our lists pool their nodes, so the node-based peers do too: no lock, and no call of malloc.
template <class T>
using node_allocator = boost::fast_pool_allocator<T, boost::default_user_allocator_new_delete,
                                                  boost::details::pool::null_mutex, 32, 65536>;

}  // namespace felbench
