/// Schruben's event graphs. A vertex is an event, which changes the state. Then each edge from it
/// whose condition holds schedules, or cancels, the event at its other end. An edge without a delay
/// goes through the list like any other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "workloads/simulation/kernel.hpp"

namespace felbench::views {

using vertex = std::size_t;

/// A vertex, and the value of its parameter.
using occurrence = std::pair<vertex, std::uint64_t>;

class event_graph : public kernel<occurrence> {
 protected:
  using kernel::kernel;

  /// The functions see the state as the vertex `from` left it, and are given its parameter.
  struct edge {
    vertex from;
    vertex to;
    std::function<bool(std::uint64_t)> condition = {};           ///< Always, by default.
    std::function<double()> delay = {};                          ///< None, by default.
    std::function<std::uint64_t(std::uint64_t)> parameter = {};  ///< Passed on, by default.
    /// Removes the pending `to` that has this parameter, if there is one. There must not be two.
    bool cancels = false;
  };

  vertex add_vertex(const char* name, std::function<void(std::uint64_t)> change);
  void add_edge(edge fresh);
  /// Schedules a first event, once the graph is complete.
  void begin(occurrence first, double delay);

 private:
  struct vertex_entry {
    const char* name;
    std::function<void(std::uint64_t)> change;
    std::vector<edge> edges = {};
    bool cancellable = false;
  };

  void occur(occurrence current) final;
  std::string label(occurrence event) const final;
  void follow(const edge& out, std::uint64_t given);

  std::vector<vertex_entry> vertices_;
  std::map<occurrence, event_id> cancellable_;
};

}  // namespace felbench::views
