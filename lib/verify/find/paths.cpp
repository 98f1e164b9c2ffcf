#include "verify/find/paths.hpp"

namespace qpro::checking {

void PathFinder::run(const Residuals& network, Node source, Node sink,
                     const std::function<bool(const Path&)>& augment) {
  levels_.resize(network.arcs.size());
  next_arc_.resize(network.arcs.size());
  Path path;
  while (find_levels(network, source, sink)) {
    for (std::vector<Node> nodes{source}; !nodes.empty();) {
      const Node at = nodes.back();
      const std::vector<Residuals::Arc>& arcs = network.arcs[at];
      std::uint32_t& next = next_arc_[at];
      const std::int32_t wanted = levels_[at] == forward_.level ? backward_.level : levels_[at] + 1;
      while (at != sink && next < arcs.size() &&
             (levels_[arcs[next].head] != wanted || arcs[next].residual == 0))
        ++next;
      if (at == sink) {
        path.clear();
        for (std::size_t k = 0; k + 1 < nodes.size(); ++k) path.push_back(next_arc_[nodes[k]]);
        if (!augment(path)) return;
        nodes.erase(nodes.begin() + 1, nodes.end());
      } else if (next == arcs.size()) {
        levels_[at] = 0;
        nodes.pop_back();
      } else {
        nodes.push_back(arcs[next].head);
      }
    }
  }
}

bool PathFinder::find_levels(const Residuals& network, Node source, Node sink) {
  for (Side* side : {&forward_, &backward_}) {
    for (const Node node : side->reached)
      levels_[node] = static_cast<std::int32_t>(next_arc_[node] = 0);
    side->reached.assign(1, side == &forward_ ? source : sink);
    side->frontier = 0;
  }
  levels_[source] = forward_.level = 1;
  levels_[sink] = backward_.level = -1;
  const auto width = [](const Side& side) { return side.reached.size() - side.frontier; };
  while (width(forward_) > 0 && width(backward_) > 0) {
    if (grow(network, width(forward_) <= width(backward_) ? forward_ : backward_)) return true;
  }
  return false;
}

/// Adds a level, or returns true if the last one touches the other side.
bool PathFinder::grow(const Residuals& network, Side& side) {
  const bool is_forward = side.level > 0;
  const std::int32_t level = side.level + (is_forward ? 1 : -1);
  for (std::size_t at = side.frontier, end = side.frontier = side.reached.size(); at < end; ++at) {
    for (const auto& [residual, head, reverse] : network.arcs[side.reached[at]]) {
      // No path leaves a literal that holds, so by symmetry none enters its negation.
      if ((is_forward ? levels_[head] > 0 : levels_[head] < 0) ||
          network.closed[is_forward ? head : head ^ 1U] != 0)
        continue;
      if ((is_forward ? residual : network.arcs[head][reverse].residual) == 0) continue;
      if (levels_[head] != 0) return true;
      levels_[head] = level;
      side.reached.push_back(head);
    }
  }
  side.level = level;
  return false;
}

}  // namespace qpro::checking
