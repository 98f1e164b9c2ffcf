// With spins s = 2x - 1, four times the objective is a constant, plus each field and each edge in
// absolute value, less twice those that the assignment goes against. In the network below, the cut
// around an assignment's true literals crosses each of those twice, so any flow bounds the loss.
#include "verify/core/roof.hpp"

#include <algorithm>
#include <utility>

#include "model/arithmetic.hpp"
#include "verify/find/transport.hpp"

namespace qpro::checking {
namespace {

/// More than any cut of a problem's network, with room for two of it and the flow in 128 bits.
constexpr Integer unlimited = Integer{1} << 125;

}  // namespace

Roof::Roof(const Claim& claim, std::vector<Variable> variables)
    : limit_(claim.limit), variables_(std::move(variables)) {
  const Replay& problem = claim.problem;
  const auto source = static_cast<Node>(2 * variables_.size());
  const Node sink = source + 1;
  network_.arcs.resize(sink + 1);
  network_.closed.resize(sink + 1);
  for (const Variable v : variables_) {
    const Integer field = field_of(problem, v);
    quadruple_bound_ += 2 * problem.linear(v) + absolute(field);
    join(source, literal(v, field > 0), absolute(field));
    join(literal(v, field <= 0), sink, absolute(field));
    for (const auto& [other, value] : problem.row(v)) {
      if (other < v) continue;
      quadruple_bound_ += value + absolute(value);
      join(literal(v, true), literal(other, value > 0), absolute(value));
      join(literal(v, false), literal(other, value < 0), absolute(value));
    }
  }
  send(source, sink, -unlimited);
  pushes_.clear();
  force_reached(source, sink);
  forced_.erase(forced_.begin());  // The source is no literal.
}

void Roof::join(Node a, Node b, Integer capacity) {
  auto& arcs = network_.arcs;
  arcs[a].push_back({capacity, b, static_cast<std::uint32_t>(arcs[b].size())});
  arcs[b].push_back({capacity, a, static_cast<std::uint32_t>(arcs[a].size() - 1)});
}

void Roof::push(Residuals::Arc& arc, Integer amount) {
  arc.residual -= amount;
  network_.arcs[arc.head][arc.reverse].residual += amount;
}

/// Lowers the quadruple bound by the flow along each path that is found, but not below `floor`.
void Roof::send(Node source, Node sink, Integer floor) {
  if (quadruple_bound_ <= floor) return;
  finder_.run(network_, source, sink, [&](const PathFinder::Path& path) {
    const std::size_t first = pushes_.size();
    Integer amount = quadruple_bound_ - floor;
    Node at = source;
    for (const std::uint32_t place : path) {
      Residuals::Arc& arc = network_.arcs[at].at(place);
      pushes_.push_back({0, &arc});
      amount = std::min(amount, arc.residual);
      at = arc.head;
    }
    for (std::size_t k = first; k < pushes_.size(); ++k) {
      push(*pushes_[k].arc, pushes_[k].amount = amount);
      require(at == sink && pushes_[k].arc->residual >= 0, "the path does not fit its network");
    }
    limit_.spend(path.size());
    quadruple_bound_ -= amount;
    return quadruple_bound_ > floor;
  });
}

Roof::Literal Roof::literal(Variable v, bool value) const {
  return literal_among(variables_, v, value);
}

bool Roof::assume(Literal literal, Integer wanted) {
  send(literal, literal ^ 1U, 4 * wanted - 1);
  if (bound() < wanted) return false;
  force_reached(literal, literal ^ 1U);
  return true;
}

void Roof::learn(Literal literal, const std::vector<Literal>& implied) {
  // The two literals of a variable list their arcs in the same order.
  for (Residuals::Arc& arc : network_.arcs[literal]) {
    if (!std::binary_search(implied.begin(), implied.end(), arc.head)) continue;
    Residuals::Arc& contrapositive = network_.arcs[arc.head ^ 1U][arc.reverse];
    require(contrapositive.head == (literal ^ 1U), "the verifier's network is not symmetric");
    arc.residual = contrapositive.residual = unlimited;
  }
}

void Roof::undo(const Mark& mark) {
  for (; pushes_.size() > mark.pushes; pushes_.pop_back())
    push(*pushes_.back().arc, -pushes_.back().amount);
  for (; forced_.size() > mark.literals; forced_.pop_back()) network_.closed[forced_.back()] = 0;
  quadruple_bound_ = mark.quadruple_bound;
}

/// What the source still reaches holds in every optimum, if that is one side of a cut.
void Roof::force_reached(Node source, Node sink) {
  forced_.push_back(source);
  network_.closed[source] = 1;
  for (std::size_t next = forced_.size() - 1; next < forced_.size(); ++next) {
    for (const auto& [residual, head, reverse] : network_.arcs[forced_[next]]) {
      if (residual == 0 || holds(head)) continue;
      require(head != sink && is_open(head), "the flow is not maximal");
      network_.closed[head] = 1;
      forced_.push_back(head);
    }
  }
}

/// The same network, for a flow that need not be taken back. Each field is as much a supply as a
/// demand, so the flow falls short of the fields by the demand that it leaves.
Integer final_bound(const Replay& problem, bool rounds_each_component) {
  std::vector<Node> is_one(problem.size());
  Node node_count = 0;
  const auto is_left = [&](Variable v) { return problem.has(v) && !problem.is_bounded(v); };
  for (Variable v = 0; v < problem.size(); ++v) {
    if (is_left(v)) is_one[v] = std::exchange(node_count, node_count + 2);
  }
  Transport transport(node_count);
  for (Variable v = 0; v < problem.size(); ++v) {
    if (!is_left(v)) continue;
    transport.supplies.set(is_one[v], field_of(problem, v));
    transport.supplies.set(is_one[v] + 1, -field_of(problem, v));
    for (const auto& [other, value] : problem.row(v)) {
      if (other > v) break;
      transport.join(is_one[v], is_one[other] + (value > 0 ? 0 : 1), absolute(value));
      transport.join(is_one[v] + 1, is_one[other] + (value > 0 ? 1 : 0), absolute(value));
    }
  }
  const std::vector<Integer> balances = balances_after(transport, find_shipment(transport));

  Integer quadruple = 0;
  std::vector<bool> is_counted(problem.size());
  const auto count = [&](Variable v) {
    quadruple += 2 * problem.linear(v) + problem.positive_sum(v) -
                 negative_part(balances[is_one[v]]) - negative_part(balances[is_one[v] + 1]);
    is_counted[v] = true;
  };
  for (Variable v = 0; v < problem.size(); ++v) {
    if (!is_left(v) || is_counted[v]) continue;
    if (!rounds_each_component) {
      count(v);
      continue;
    }
    for (const Variable member : component_of(problem, v)) count(member);
    quadruple &= ~Integer{3};
  }
  return problem.offset() + problem.bounded_rest() + (quadruple >> 2);
}

}  // namespace qpro::checking
