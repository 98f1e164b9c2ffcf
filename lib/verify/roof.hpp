#pragma once

#include <cstdint>
#include <vector>

#include "verify/flow.hpp"
#include "verify/replay.hpp"

namespace qpro::checking {

/// The roof bound of whole components under assumptions, and what they force. The forced literals
/// and the bound do not depend on which maximum flow is found, so a report need not store one.
class Roof {
 public:
  /// `2 k + value` says that the k-th of the variables has that value.
  using Literal = Flow::Node;
  struct Mark {
    std::size_t pushes;
    std::size_t literals;
    Integer quadruple_bound;
  };

  /// `variables` ascend. The offset is left out.
  Roof(const Replay& problem, std::vector<Variable> variables);

  /// Throws `Error` if the variable is not among ours.
  Literal literal(Variable v, bool value) const;
  Integer bound() const { return quadruple_bound_ >> 2; }
  bool holds(Literal literal) const { return holds_[literal]; }
  bool is_open(Literal literal) const { return !holds(literal) && !holds(literal ^ 1U); }
  /// The literals that hold in every optimum under the assumptions, oldest first.
  const std::vector<Literal>& forced() const { return forced_; }

  /// Assumes an open literal. Returns false if no assignment then reaches `wanted`.
  bool assume(Literal literal, Integer wanted);
  /// Records that `literal` implies those of `implied`, which ascend, that it has an arc to.
  void learn(Literal literal, const std::vector<Literal>& implied);

  Mark mark() const { return {flow_.push_count(), forced_.size(), quadruple_bound_}; }
  void undo(const Mark& mark);

 private:
  void force_reached();

  std::vector<Variable> variables_;
  Flow flow_;
  Integer quadruple_bound_ = 0;
  std::vector<bool> holds_;
  std::vector<Literal> forced_;
};

}  // namespace qpro::checking
