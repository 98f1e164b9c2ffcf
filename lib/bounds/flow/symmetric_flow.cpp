#include "bounds/flow/symmetric_flow.hpp"

#include <algorithm>
#include <unordered_map>

namespace qpro::bounds {

void EarlierFlow::follow(const std::vector<Substitution>& ties) {
  if (edges.empty() || ties.empty()) return;
  struct Home {
    Variable variable;
    int sign;
  };
  std::unordered_map<Variable, Home> homes;
  std::vector<bool> is_tied(edges_end.size());
  const auto home_of = [&](Variable v) { return is_tied[v] ? homes.at(v) : Home{v, 1}; };
  for (auto tie = ties.rbegin(); tie != ties.rend(); ++tie) {
    const Home home = home_of(tie->source);
    homes[tie->variable] = {home.variable, tie->flipped ? -home.sign : home.sign};
    is_tied[tie->variable] = true;
  }
  for (Variable v = 0; v < edges_end.size(); ++v) {
    for (const Edge& edge : edges_from(v)) {
      if (!is_tied[v] && !is_tied[edge.second]) continue;
      const Home first = home_of(v);
      const Home second = home_of(edge.second);
      const std::int32_t from_second = edge.is_negative ? edge.flow : -edge.flow;
      if (first.variable < second.variable) {
        moved.push_back({first.variable, second.variable, first.sign * edge.flow});
      } else {
        moved.push_back({second.variable, first.variable, second.sign * from_second});
      }
    }
  }
  std::sort(moved.begin(), moved.end(),
            [](const MovedEdge& a, const MovedEdge& b) { return a.first < b.first; });
}

template <typename Capacity>
auto SymmetricFlow<Capacity>::total_field() const -> Total {
  Total total = 0;
  for (const Capacity field : fields) total += static_cast<Total>(absolute(field));
  return total;
}

template <typename Capacity>
bool SymmetricFlow<Capacity>::resume(const EarlierFlow& earlier) {
  if (earlier.edges.empty() || !is_narrow(widest_row)) return false;
  fraction_bits = earlier.fraction_bits;
  for (Capacity& field : fields) field *= 1 << fraction_bits;
  const Total without_flow = total_field();
  std::vector<std::int32_t> flow_to(fields.size());
  auto edge = edges.begin();
  auto moved = earlier.moved.begin();
  for (Variable v = 0; v < fields.size(); ++v) {
    const auto first_moved = moved;
    for (const auto& kept : earlier.edges_from(v)) flow_to[kept.second] = kept.flow;
    for (; moved != earlier.moved.end() && moved->first == v; ++moved) {
      // Many edges may have become one, and their sum must not overflow.
      constexpr std::int32_t most = 1 << 30;
      flow_to[moved->second] = std::clamp(flow_to[moved->second] + moved->flow, -most, most);
    }
    for (; edge != edges.end() && edge->first == v; ++edge) {
      send(*edge, std::clamp<Capacity>(flow_to[edge->second], -capacity(*edge), capacity(*edge)));
    }
    for (const auto& kept : earlier.edges_from(v)) flow_to[kept.second] = 0;
    for (auto each = first_moved; each != moved; ++each) flow_to[each->second] = 0;
  }
  return total_field() <= without_flow / 16;
}

template <typename Capacity>
void SymmetricFlow<Capacity>::round_off() {
  const Capacity unit = Capacity{1} << fraction_bits;
  for (FlowEdge<Capacity>& edge : edges) {
    send(edge, ((edge.flow + unit / 2) & -unit) - edge.flow);
    edge.flow >>= fraction_bits;
  }
  for (Capacity& field : fields) field >>= fraction_bits;
  fraction_bits = 0;
}

template <typename Weight>
Weight widest_row_of(const Graph<Weight>& graph) {
  Weight widest = 0;
  for (Variable v = 0; v < graph.size(); ++v) {
    widest = std::max(widest, absolute(graph.field(v)) + graph.strength(v));
  }
  return widest;
}

template <typename Capacity, typename Weight>
SymmetricFlow<Capacity> zero_flow(const Graph<Weight>& graph) {
  // One spare edge takes the edges to lower variables, which spares a branch that is a coin toss.
  SymmetricFlow<Capacity> work{.fields = std::vector<Capacity>(graph.size()),
                               .edges = RawVector<FlowEdge<Capacity>>(graph.edge_count() + 1),
                               .widest_row = static_cast<Capacity>(widest_row_of(graph))};
  FlowEdge<Capacity>* next = work.edges.data();
  for (Variable v = 0; v < graph.size(); ++v) {
    work.fields[v] = static_cast<Capacity>(graph.field(v));
    for (const auto& [other, twin, weight] : graph.edges(v)) {
      *next = {v, other, static_cast<Capacity>(weight), 0};
      next += other > v ? 1 : 0;
    }
  }
  work.edges.pop_back();
  return work;
}

template struct SymmetricFlow<std::int32_t>;
template struct SymmetricFlow<std::int64_t>;
template struct SymmetricFlow<Integer>;
template std::int64_t widest_row_of(const Graph<std::int64_t>&);
template Integer widest_row_of(const Graph<Integer>&);
template SymmetricFlow<std::int32_t> zero_flow(const Graph<std::int64_t>&);
template SymmetricFlow<std::int64_t> zero_flow(const Graph<std::int64_t>&);
template SymmetricFlow<Integer> zero_flow(const Graph<Integer>&);

}  // namespace qpro::bounds
