#pragma once

#include <vector>

#include "qpro/step.hpp"
#include "verify/core/rows.hpp"

namespace qpro {

/// A problem to which recorded steps are applied one at a time. Variables keep their original
/// positions, and numbers the signs of the given problem.
class Replay {
 public:
  using Row = checking::Rows::Row;

  explicit Replay(const Problem& problem);
  /// As if distinct variables had been fixed since, but with no rows ever made for them.
  static Replay after(const std::vector<Substitution>& fixings, const Problem& problem);

  Variable size() const { return static_cast<Variable>(nodes_.size()); }
  bool has(Variable v) const { return v < size() && !nodes_[v].removed; }
  Integer offset() const { return offset_; }
  Integer linear(Variable v) const { return nodes_[v].linear; }
  /// The variable's neighbours, with the whole coefficient of each product.
  Row row(Variable v) const { return rows_[v]; }
  Integer weight(Variable a, Variable b) const { return rows_.at(a, b); }
  Integer positive_sum(Variable v) const { return nodes_[v].positive_sum; }
  Integer negative_sum(Variable v) const { return nodes_[v].negative_sum; }

  /// A spare bit for each variable. Whoever sets one clears it again.
  std::vector<bool>& marks() const { return marks_; }

  /// The value of the terms that hold an eliminated variable, for each state of the boundary.
  std::vector<Integer> effect_of(const Step& step) const;

  /// Throws `Error` if the step does not fit the problem. It does not ask whether it is optimal.
  void apply(const Step& step);

  /// Notes a proved bound on a whole component. No variable may have two.
  void set_bound(const std::vector<Variable>& component, Integer bound);
  bool is_bounded(Variable v) const { return nodes_[v].bounded; }
  /// The sum of those bounds, less what steps have since moved from there into the offset.
  Integer bounded_rest() const { return bounded_rest_; }

 private:
  struct Node {
    Integer linear = 0;
    Integer positive_sum = 0;
    Integer negative_sum = 0;
    bool removed = false;
    bool bounded = false;
  };

  void require_present(Variable v) const;
  /// Adds `value * x_a * x_b`, where `no_variable` stands for the constant 1.
  void add(Variable a, Variable b, Integer value);
  void update_sums(Variable v, Integer before, Integer after);
  void fix(Variable v, bool value);
  void substitute(const Substitution& substitution);
  void eliminate(const Step& step);

  std::vector<Node> nodes_;
  mutable std::vector<bool> marks_;
  checking::Rows rows_;
  Integer offset_;
  Integer bounded_rest_ = 0;
  bool has_bounds_ = false;
};

}  // namespace qpro
