#include "workloads/simulation/views/event_graph.hpp"

namespace felbench::views {

vertex event_graph::add_vertex(const char* name, std::function<void(std::uint64_t)> change) {
  vertices_.push_back({name, std::move(change)});
  return vertices_.size() - 1;
}

void event_graph::add_edge(edge fresh) {
  if (fresh.cancels) vertices_[fresh.to].cancellable = true;
  std::vector<edge>& edges = vertices_[fresh.from].edges;
  edges.push_back(std::move(fresh));
}

void event_graph::begin(occurrence first, double delay) {
  const event_id id = schedule(delay, first);
  if (vertices_[first.first].cancellable) cancellable_[first] = id;
}

void event_graph::occur(occurrence current) {
  const vertex_entry& here = vertices_[current.first];
  if (here.cancellable) cancellable_.erase(current);
  here.change(current.second);
  for (const edge& out : here.edges) follow(out, current.second);
}

void event_graph::follow(const edge& out, std::uint64_t given) {
  if (out.condition && !out.condition(given)) return;
  const occurrence target{out.to, out.parameter ? out.parameter(given) : given};
  if (!out.cancels) {
    begin(target, out.delay ? out.delay() : 0);
  } else if (const auto found = cancellable_.extract(target)) {
    cancel(found.mapped());
  }
}

std::string event_graph::label(occurrence event) const {
  return numbered(vertices_[event.first].name, event.second);
}

}  // namespace felbench::views
