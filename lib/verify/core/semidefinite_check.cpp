// The check of a tree of semidefinite bounds.
//
// In spins, eight times a component's value is a constant plus sᵀ W s. A dual gives the matrix
// S = Diag(diagonal) - W - Σ weight b bᵀ. Each s_i² is 1, and each (bᵀ s)² at least 1 since b adds
// up an odd number of spins. So sᵀ W s ≤ Σ diagonal - Σ weight - sᵀ S s. The tree must show that
// whatever reaches the cutoff ends in an open entry, and there obeys the step's substitutions.
#include <algorithm>
#include <numeric>

#include "model/semidefinite_proof.hpp"
#include "verify/core/incumbent.hpp"
#include "verify/core/squares.hpp"

namespace qpro::checking {
namespace {

using namespace semidefinite;

/// S is counted in this many more bits than its multipliers have.
constexpr int extra_bits = 60 - multiplier_bits;
constexpr Integer far_beyond = Integer{1} << 100;

/// `value` times 2 to the power, rounded down, but no further from 0 than `far_beyond`.
Integer scaled(Integer value, int power) {
  if (power <= 0) return std::clamp(value >> -power, -far_beyond, far_beyond);
  const Integer most = far_beyond >> power;
  return std::clamp(value, -most, most) * (Integer{1} << power);
}

/// A case of the tree: for each node of the root, the spin that it has become.
struct Case {
  std::vector<Spin> spins;
  Node size = 0;

  Case under(const std::vector<Tie>& ties) const {
    std::vector<Spin> renamed;
    Case next;
    std::size_t used = 0;
    for (Node node = 0; node < size; ++node) {
      if (used == ties.size() || ties[used].node != node) {
        renamed.push_back(spin_of(next.size++));
        continue;
      }
      const Spin equal = ties[used++].equal;
      require(node_of(equal) < node, "a tie does not name an earlier node");
      renamed.push_back(renamed[node_of(equal)] ^ equal % 2);
    }
    require(used == ties.size(), "its ties are out of order, or name no node");
    for (const Spin spin : spins) next.spins.push_back(renamed[node_of(spin)] ^ spin % 2);
    return next;
  }
};

class TreeCheck {
 public:
  TreeCheck(const Claim& claim, const std::vector<Variable>& component, Integer cutoff)
      : step_(claim.step), limit_(claim.limit), component_(component), cutoff_(cutoff) {
    require(component.size() < max_size, "its component is too large");
    for (const Variable v : component) {
      const Node node = node_for(v);
      constant_ += 4 * claim.problem.linear(v);
      terms_.push_back({0, node, field_of(claim.problem, v)});
      for (const auto& [other, value] : claim.problem.row(v)) {
        constant_ += value;
        if (other > v) terms_.push_back({node, node_for(other), value});
      }
    }
  }

  void run() const {
    ProofReader reader(step_.certificate);
    std::vector<Case> cases{{{}, static_cast<Node>(component_.size() + 1)}};
    for (Node node = 0; node < cases[0].size; ++node) cases[0].spins.push_back(spin_of(node));
    while (!cases.empty()) {
      limit_.hold(Integer{cases.size()} * (component_.size() + 1) * sizeof(Spin));
      limit_.spend(terms_.size());
      const Case here = std::move(cases.back());
      cases.pop_back();
      const ProofEntry entry = reader.next();
      switch (entry.kind) {
        case ProofEntry::Kind::closed:
          require(ceiling_of(here, entry.dual).headroom < 0, "a bound does not close its branch");
          break;
        case ProofEntry::Kind::tied:
          cases.push_back(here.under(entry.ties));
          check_ties(here, entry);
          break;
        case ProofEntry::Kind::split:
          require(entry.ties.size() == 1, "a split does not have one tie");
          cases.push_back(here.under({{entry.ties[0].node, entry.ties[0].equal ^ 1U}}));
          cases.push_back(here.under(entry.ties));
          break;
        case ProofEntry::Kind::open:
          check_conclusions(here);
      }
    }
    require(reader.is_at_end(), "its certificate goes on after the tree");
  }

 private:
  /// W has `value` in both of its entries for the two nodes.
  struct Term {
    Node a;
    Node b;
    Integer value;
  };

  /// To reach the cutoff takes sᵀ S s < `headroom` + 1.
  struct Ceiling {
    std::vector<Node> places;  ///< Of the nodes in S.
    Squares squares;
    Integer headroom;
  };

  Node node_for(Variable v) const {
    return v == no_variable ? 0 : literal_among(component_, v, false) / 2 + 1;
  }

  static std::vector<Node> places_of(const Dual& dual, Node size) {
    std::vector<Node> places(size);
    std::iota(places.begin(), places.end(), 0);
    if (dual.order.empty()) return places;
    std::vector<Node> sorted = dual.order;
    std::sort(sorted.begin(), sorted.end());
    require(sorted == places, "an order does not have each node once");
    for (Node place = 0; place < size; ++place) places[dual.order[place]] = place;
    return places;
  }

  /// Puts -W into `matrix`, rounded, and returns the case's constant.
  Integer add_objective(const Case& here, const std::vector<Node>& places, int power,
                        SymmetricTerms& matrix) const {
    Integer constant = constant_;
    for (const auto& [a, b, value] : terms_) {
      const Integer term = sign_of_spin(here.spins[a] ^ here.spins[b]) * value;
      const Node i = places[node_of(here.spins[a])];
      const Node j = places[node_of(here.spins[b])];
      if (i == j) constant += 2 * term;
      if (i != j) matrix.below[std::min(i, j)].emplace_back(std::max(i, j), term);
    }
    // Large terms may cancel, so they are added up before they are scaled.
    std::vector<Integer> sums(here.size);
    for (auto& column : matrix.below) {
      for (const auto& [i, term] : column) sums[i] += term;
      for (auto& [i, term] : column) term = -scaled(std::exchange(sums[i], 0), power);
    }
    // Rounding moves each entry by less than 1, which this makes up for.
    for (Integer& entry : matrix.diagonal) entry -= here.size;
    return constant;
  }

  Ceiling ceiling_of(const Case& here, const Dual& dual) const {
    const auto in_extra_bits = [](std::uint32_t multiplier) {
      require(multiplier >> multiplier_bits == 0, "a multiplier is too large");
      return Integer{multiplier} << extra_bits;
    };
    require(dual.diagonal.size() == here.size, "a diagonal does not fit its branch");
    std::vector<Node> places = places_of(dual, here.size);
    const int power = extra_bits - dual.exponent;
    SymmetricTerms matrix(here.size);
    const Integer constant = add_objective(here, places, power, matrix);

    Integer total = 0;
    for (Node node = 0; node < here.size; ++node) {
      total += in_extra_bits(dual.diagonal[node]);
      matrix.diagonal[places[node]] += in_extra_bits(dual.diagonal[node]);
    }
    for (std::size_t terms = 0; const auto& [spins, weight] : dual.cuts) {
      limit_.hold(Integer{terms += spins.size() * spins.size()} * 16);
      require(spins.size() % 2 == 1, "a cut has an even number of spins");
      for (const Spin spin : spins) require(node_of(spin) < here.size, "a cut names no node");
      total -= in_extra_bits(weight);
      for (const Spin a : spins) {
        for (const Spin b : spins) {
          const Node i = places[node_of(a)];
          const Node j = places[node_of(b)];
          const Integer term = -sign_of_spin(a ^ b) * in_extra_bits(weight);
          if (i == j) matrix.diagonal[i] += term;
          if (i > j) matrix.below[j].emplace_back(i, term);
        }
      }
    }
    return {std::move(places), Squares(matrix, limit_),
            total + scaled(constant - 8 * cutoff_, power)};
  }

  void check_ties(const Case& here, const ProofEntry& entry) const {
    require(!entry.ties.empty(), "a bound ties nothing");
    const auto [places, squares, headroom] = ceiling_of(here, entry.dual);
    const Integer cost = Integer{entry.cost} << extra_bits;
    require(cost >= headroom, "to break a tie does not cost enough");
    limit_.spend(Integer{entry.ties.size()} * squares.size());
    for (const auto [node, equal] : entry.ties) {
      require(
          squares.exceeds_where(places[node], places[node_of(equal)], -sign_of_spin(equal), cost),
          "a bound does not force its tie");
    }
  }

  void check_conclusions(const Case& here) const {
    require(!step_.bound, "a branch is left open");
    for (const auto& [v, source, flipped] : step_.substitutions) {
      const bool opposite = source == no_variable ? !flipped : flipped;
      require((here.spins[node_for(v)] ^ here.spins[node_for(source)]) == (opposite ? 1U : 0U),
              "its tree does not prove all that it concludes");
    }
  }

  const Step& step_;
  Limit& limit_;
  const std::vector<Variable>& component_;
  Integer cutoff_;
  Integer constant_ = 0;
  std::vector<Term> terms_;
};

}  // namespace

void check_semidefinite(const Claim& claim) {
  const auto [substitutions, bits, bound, tree] = record::read<record::Semidefinite>(claim.step);
  if (bound) {
    require(bound->value >= 0 && bound->value <= 2 * max_working_magnitude,
            "its bound is out of range");
    const std::vector<Variable> component = component_of(claim.problem, bound->variable);
    // The least value above the bound that the component could take.
    const Integer divisor = Incumbent::divisor_of(claim.problem, component);
    return TreeCheck(claim, component, bound->value - bound->value % divisor + divisor).run();
  }
  const Incumbent incumbent(claim, bits);
  for (const Substitution& each : substitutions)
    require(incumbent.obeys(each), "it rules out its own assignment");
  TreeCheck(claim, incumbent.component, incumbent.cutoff).run();
}

}  // namespace qpro::checking
