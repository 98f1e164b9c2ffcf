#pragma once

#include <vector>

#include "verify/core/checks.hpp"
#include "verify/find/paths.hpp"

namespace qpro::checking {

/// The roof bound of whole components under assumptions, and what they force. The forced literals
/// and the bound do not depend on which maximum flow is found, so a report need not store one.
class Roof {
 public:
  /// `2 k + value` says that the k-th of the variables has that value.
  using Literal = Node;
  struct Mark {
    std::size_t pushes;
    std::size_t literals;
    Integer quadruple_bound;
  };

  /// `variables` ascend. The offset is left out.
  Roof(const Claim& claim, std::vector<Variable> variables);

  /// Throws `Error` if the variable is not among ours.
  Literal literal(Variable v, bool value) const;
  Integer bound() const { return quadruple_bound_ >> 2; }
  bool holds(Literal literal) const { return network_.closed[literal] != 0; }
  bool is_open(Literal literal) const { return !holds(literal) && !holds(literal ^ 1U); }
  /// The literals that hold in every optimum under the assumptions, oldest first.
  const std::vector<Literal>& forced() const { return forced_; }

  /// Assumes an open literal. Returns false if no assignment then reaches `wanted`.
  bool assume(Literal literal, Integer wanted);
  /// Records that `literal` implies those of `implied`, which ascend, that it has an arc to.
  void learn(Literal literal, const std::vector<Literal>& implied);

  Mark mark() const { return {pushes_.size(), forced_.size(), quadruple_bound_}; }
  void undo(const Mark& mark);

 private:
  struct Push {
    Integer amount;
    Residuals::Arc* arc;
  };

  void join(Node a, Node b, Integer capacity);
  void push(Residuals::Arc& arc, Integer amount);
  void send(Node source, Node sink, Integer floor);
  void force_reached(Node source, Node sink);

  Limit& limit_;
  std::vector<Variable> variables_;
  Residuals network_;  ///< A literal that holds is closed.
  PathFinder finder_;
  std::vector<Push> pushes_;
  Integer quadruple_bound_ = 0;
  std::vector<Literal> forced_;
};

}  // namespace qpro::checking
