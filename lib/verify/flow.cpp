#include "verify/flow.hpp"

#include <algorithm>

namespace qpro::checking {

Flow::Flow(std::size_t node_count) : nodes_(node_count) {}

void Flow::join(Node a, Node b, Integer capacity) {
  arcs_from(a).push_back({capacity, b, static_cast<std::uint32_t>(arcs_from(b).size())});
  arcs_from(b).push_back({capacity, a, static_cast<std::uint32_t>(arcs_from(a).size() - 1)});
}

Integer Flow::send(Node source, Node sink, Integer limit) {
  Integer sent = 0;
  while (sent < limit && find_levels(source, sink)) {
    sent += send_along_levels(source, sink, limit - sent);
  }
  return sent;
}

void Flow::undo_pushes_after(std::size_t count) {
  for (; pushes_.size() > count; pushes_.pop_back())
    push(*pushes_.back().arc, -pushes_.back().amount);
}

bool Flow::find_levels(Node source, Node sink) {
  for (const Node node : reached_) nodes_[node].level = nodes_[node].next_arc = 0;
  reached_.assign(1, source);
  nodes_[source].level = 1;
  for (std::size_t next = 0; next < reached_.size(); ++next) {
    const NodeData& from = nodes_[reached_[next]];
    for (const Arc& arc : from.arcs) {
      NodeData& to = nodes_[arc.head];
      if (to.level != 0 || to.closed || arc.residual == 0) continue;
      to.level = from.level + 1;
      reached_.push_back(arc.head);
      if (arc.head == sink) return true;
    }
  }
  return false;
}

Integer Flow::send_along_levels(Node source, Node sink, Integer limit) {
  Integer sent = 0;
  std::vector<Arc*> path;
  while (sent < limit && nodes_[source].level != 0) {
    const Node at = path.empty() ? source : path.back()->head;
    NodeData& node = nodes_[at];
    if (at == sink) {
      Integer amount = limit - sent;
      for (const Arc* arc : path) amount = std::min(amount, arc->residual);
      for (Arc* arc : path) {
        push(*arc, amount);
        pushes_.push_back({amount, arc});
      }
      sent += amount;
      path.clear();
    } else if (node.next_arc == node.arcs.size() || node.level >= nodes_[sink].level) {
      node.level = 0;
      if (!path.empty()) path.pop_back();
    } else if (Arc& arc = node.arcs[node.next_arc];
               nodes_[arc.head].level == node.level + 1 && arc.residual > 0) {
      path.push_back(&arc);
    } else {
      ++node.next_arc;
    }
  }
  return sent;
}

void Flow::push(Arc& arc, Integer amount) {
  arc.residual -= amount;
  arcs_from(arc.head)[arc.reverse].residual += amount;
}

}  // namespace qpro::checking
