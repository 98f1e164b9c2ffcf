#include "bounds/semidefinite/spins.hpp"

#include <cmath>
#include <numeric>

#include "model/arithmetic.hpp"

namespace qpro::semidefinite {

Spins spins_of(const Problem& problem) {
  const int sign = sign_of(problem.sense);
  const Node size = problem.variable_count() + 1;
  Spins spins;
  std::vector<Integer> fields(size);
  for (Node node = 1; node < size; ++node) {
    fields[node] = 2 * sign * problem.linear[node - 1];
    spins.constant += 2 * fields[node];
  }
  problem.for_each_edge([&](Variable i, Variable j, Integer coefficient) {
    fields[i + 1] += sign * coefficient;
    fields[j + 1] += sign * coefficient;
    spins.constant += 2 * sign * coefficient;
  });
  const auto for_each_entry = [&](const auto& visit) {
    const auto visit_both = [&](Node a, Node b, Integer weight) {
      visit(a, b, weight);
      visit(b, a, weight);
    };
    for (Node node = 1; node < size; ++node) {
      if (fields[node] != 0) visit_both(0, node, fields[node]);
    }
    problem.for_each_edge(
        [&](Variable i, Variable j, Integer value) { visit_both(i + 1, j + 1, sign * value); });
  };

  spins.row_start.resize(size + 1);
  for_each_entry([&](Node row, Node, Integer) { ++spins.row_start[row + 1]; });
  std::partial_sum(spins.row_start.begin(), spins.row_start.end(), spins.row_start.begin());
  spins.column.resize(spins.row_start.back());
  spins.weight.resize(spins.row_start.back());
  std::vector<std::uint32_t> next = spins.row_start;
  for_each_entry([&](Node row, Node column, Integer weight) {
    spins.column[next[row]] = column;
    spins.weight[next[row]++] = weight;
  });
  return spins;
}

std::vector<double> row_lengths(const Spins& spins) {
  std::vector<double> lengths(spins.size());
  for (Node i = 0; i < spins.size(); ++i) {
    for (std::uint32_t at = spins.row_start[i]; at < spins.row_start[i + 1]; ++at) {
      const auto weight = static_cast<double>(spins.weight[at]);
      lengths[i] += weight * weight;
    }
    lengths[i] = std::sqrt(lengths[i]);
  }
  return lengths;
}

Merging merged(Merging first, const Merging& second) {
  for (Spin& spin : first) spin = merged(spin, second);
  return first;
}

Merging merging_of(Node size, const std::vector<Tie>& ties) {
  Merging merging(size);
  auto tie = ties.begin();
  for (Node node = 0, kept = 0; node < size; ++node) {
    const bool is_tied = tie != ties.end() && tie->node == node;
    merging[node] = is_tied ? merged(tie++->equal, merging) : spin_of(kept++);
  }
  return merging;
}

Spins merged(const Spins& spins, const Merging& merging) {
  const Node size = size_after(merging);
  std::vector<std::vector<Node>> members(size);
  for (Node node = 0; node < spins.size(); ++node) members[node_of(merging[node])].push_back(node);

  Spins result{.constant = spins.constant, .column = {}, .weight = {}};
  std::vector<Integer> sums(size);
  std::vector<Node> touched;
  for (Node row = 0; row < size; ++row) {
    touched.clear();
    for (const Node member : members[row]) {
      for (std::uint32_t at = spins.row_start[member]; at < spins.row_start[member + 1]; ++at) {
        const Spin other = merging[spins.column[at]] ^ merging[member] % 2;
        sums[node_of(other)] += sign_of_spin(other) * spins.weight[at];
        touched.push_back(node_of(other));
      }
    }
    result.constant += sums[row];
    sums[row] = 0;
    for (const Node column : touched) {
      if (sums[column] == 0) continue;
      result.column.push_back(column);
      result.weight.push_back(sums[column]);
      sums[column] = 0;
    }
    result.row_start.push_back(static_cast<std::uint32_t>(result.column.size()));
  }
  return result;
}

}  // namespace qpro::semidefinite
