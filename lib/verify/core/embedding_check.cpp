// Each chain must be a tree of the chip's couplers, and every other term must lie on a coupler too.
// The chains then hold together for the same reason as a capped variable's copies.
#include <algorithm>

#include "verify/core/checks.hpp"

namespace qpro::checking {
namespace {

template <typename Item>
bool has(const std::vector<Item>& ascending, const Item& item) {
  return std::binary_search(ascending.begin(), ascending.end(), item);
}

/// The qubit of each variable of the chip's problem.
std::vector<Qubit> checked_qubits(const Embedding& embedding) {
  std::vector<Qubit> qubits;
  for (const std::vector<Qubit>& chain : embedding.chains) {
    require(!chain.empty(), "a variable has no qubit");
    qubits.insert(qubits.end(), chain.begin(), chain.end());
  }
  std::sort(qubits.begin(), qubits.end());
  require(std::adjacent_find(qubits.begin(), qubits.end()) == qubits.end(),
          "a qubit is used twice");
  require(qubits.size() == embedding.problem.variable_count(),
          "the chip's problem is not over the chains' qubits");
  for (Variable at = 0; at < qubits.size(); ++at) {
    require(has(embedding.target.qubits, qubits[at]), "the chip lacks one of its qubits");
    require(embedding.problem.labels[at] == std::to_string(qubits[at]),
            "the chip's problem is not labelled by the chains' qubits");
  }
  return qubits;
}

Integer scale_between(const Problem& reduced, const Problem& on_chip) {
  constexpr int most_places = 36;
  const int places = on_chip.decimals - reduced.decimals;
  require(places >= 0 && places <= most_places, "its scale does not suit the reduced problem");
  Integer scale = 1;
  for (int place = 0; place < places; ++place) scale *= 10;
  return scale;
}

}  // namespace

void check_embedding(const Problem& reduced, const Embedding& embedding) {
  require(embedding.chains.size() == reduced.variable_count(),
          "it does not have one chain for each variable");
  const std::vector<Qubit> qubits = checked_qubits(embedding);
  const auto require_coupler = [&](Qubit one, Qubit other) {
    require(has(embedding.target.couplers, NodePair(std::minmax(one, other))),
            "the chip lacks one of its couplers");
  };
  embedding.problem.for_each_edge(
      [&](Variable i, Variable j, Integer /*weight*/) { require_coupler(qubits[i], qubits[j]); });

  const auto position = [&qubits](Qubit qubit) {
    require(has(qubits, qubit), "a coupler leaves its chain");
    return static_cast<Variable>(std::lower_bound(qubits.begin(), qubits.end(), qubit) -
                                 qubits.begin());
  };
  require(embedding.couplers.size() == qubits.size() - embedding.chains.size(),
          "its couplers do not form a tree in each chain");
  Trees trees{.problem = embedding.problem,
              .scale = scale_between(reduced, embedding.problem),
              .owner = std::vector<Variable>(qubits.size(), no_variable)};
  for (Variable variable = 0; variable < embedding.chains.size(); ++variable) {
    const std::vector<Qubit>& chain = embedding.chains[variable];
    trees.owner[position(chain[0])] = variable;
    for (std::size_t index = 1; index < chain.size(); ++index) {
      const auto& [parent, child, penalty] = embedding.couplers[trees.couplings.size()];
      require(child == chain[index] && trees.owner[position(parent)] == variable,
              "its couplers do not form a tree in each chain");
      require_coupler(parent, child);
      trees.owner[position(child)] = variable;
      trees.couplings.push_back({position(chain[0]), position(parent), position(child), penalty});
    }
  }
  check_trees(reduced, trees, embedding.options.strength == ChainStrength::proved);
}

}  // namespace qpro::checking
