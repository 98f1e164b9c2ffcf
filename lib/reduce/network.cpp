#include "reduce/network.hpp"

#include "model/arithmetic.hpp"

namespace qpro::reducing {

template <typename Weight>
Network<Weight>::Network(const Graph<Weight>& graph)
    : excess(2 * std::size_t{graph.size()}),
      start_(std::size_t{graph.size()} + 1),
      links_(new Link[2 * graph.edge_count()]),
      settled_(4 * graph.offset()) {
  for (Variable v = 0; v < graph.size(); ++v) {
    start_[v + 1] = start_[v] + 2 * graph.degree(v);
    excess[literal_of(v, true)] = graph.field(v);
    excess[literal_of(v, false)] = -graph.field(v);
    settled_ += 2 * graph.linear(v) + graph.best(v);
  }
  Link* link = links_.get();
  for (Variable v = 0; v < graph.size(); ++v) {
    for (const auto& [other, twin, weight] : graph.edges(v)) {
      const Literal head = literal_of(other, weight > 0);
      *link++ = {head, first_arc(head) + 2 * twin, {absolute(weight), absolute(weight)}};
    }
  }
}

template <typename Weight>
Weight Network<Weight>::quadruple_bound() const {
  Weight bound = settled_;
  for (const Weight amount : excess) bound += std::max<Weight>(amount, 0);
  return bound;
}

template <typename Weight>
std::vector<Literal> Network<Weight>::reached_by_excess() const {
  std::vector<Literal> reached;
  std::vector<bool> seen(literal_count());
  const auto reach = [&](Literal literal) {
    seen[literal] = true;
    reached.push_back(literal);
  };
  for (Literal literal = 0; literal < literal_count(); ++literal) {
    if (excess[literal] > 0) reach(literal);
  }
  for (std::size_t next = 0; next < reached.size();) {
    const Literal from = reached[next++];
    for (Arc arc = first_arc(from); arc < end_arc(from); arc += 2) {
      if (!seen[head(arc)] && residual(arc) > 0) reach(head(arc));
    }
  }
  return reached;
}

template class Network<std::int64_t>;
template class Network<Integer>;

}  // namespace qpro::reducing
