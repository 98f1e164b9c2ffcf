// The implication network of Boros, Hammer and Tavares (2006), in the spin form of the problem.
//
// It has a node for each literal. An edge of the problem joins, in both directions and with its
// absolute weight as capacity, the two pairs of literals that it favours together. A variable's
// field is an excess at one of its literals and a deficit at the other. The true literals of an
// assignment are one side of a cut, and four times the assignment's value is `ceiling` less what
// crosses that cut. So every flow from excesses to deficits lowers the bound by its amount.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "reduce/graph.hpp"
#include "reduce/meter.hpp"

namespace qpro::reducing {

/// "x_v = value" is `2 v + 1 - value`.
using Literal = std::uint32_t;
constexpr Literal literal_of(Variable v, bool value) { return 2 * v + (value ? 0 : 1); }
constexpr Variable variable_of(Literal literal) { return literal / 2; }
constexpr bool value_of(Literal literal) { return literal % 2 == 0; }
constexpr Literal negation(Literal literal) { return literal ^ 1U; }

/// The arcs that leave a literal are `first_arc`, `first_arc + 2` and so on, below `end_arc`.
using Arc = std::uint32_t;

template <typename Weight>
class Network {
 public:
  explicit Network(const Graph<Weight>& graph);

  Literal literal_count() const { return static_cast<Literal>(excess.size()); }
  std::uint64_t arc_count() const { return start_.back(); }
  Arc first_arc(Literal literal) const { return start_[literal / 2] + literal % 2; }
  Arc end_arc(Literal literal) const { return start_[literal / 2 + 1]; }
  std::uint32_t degree(Literal literal) const {
    return (start_[literal / 2 + 1] - start_[literal / 2]) / 2;
  }

  Literal head(Arc arc) const { return links_[arc / 2].head ^ arc % 2; }
  Arc reverse(Arc arc) const { return links_[arc / 2].reverse ^ arc % 2; }
  /// The contrapositive: from the negation of the head to the negation of the tail.
  Arc mirror(Arc arc) const { return reverse(arc) ^ 1U; }
  Weight& residual(Arc arc) { return links_[arc / 2].residual[arc % 2]; }
  Weight residual(Arc arc) const { return links_[arc / 2].residual[arc % 2]; }

  void push(Arc arc, Weight amount) {
    residual(arc) -= amount;
    residual(reverse(arc)) += amount;
  }

  /// Four times the bound that the flow so far proves.
  Weight quadruple_bound() const;

  /// The literals that the remaining excess reaches. After `maximize_flow` they are true in every
  /// optimum.
  std::vector<Literal> reached_by_excess() const;

  std::vector<Weight> excess;  ///< Negative for a deficit.

 private:
  /// Two arcs, one from each literal of a variable, which differ only in their lowest bits.
  struct Link {
    Literal head;
    Arc reverse;
    std::array<Weight, 2> residual;
  };

  std::vector<Arc> start_;
  std::unique_ptr<Link[]> links_;  // NOLINT(*-avoid-c-arrays): a vector would first be zeroed
  Weight settled_ = 0;             ///< The quadruple bound once no excess is left.
};

/// Routes as much excess to deficits as the arcs allow. Returns false if it was interrupted.
template <typename Weight>
bool maximize_flow(Network<Weight>& network, Meter& meter);

}  // namespace qpro::reducing
