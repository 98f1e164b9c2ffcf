#pragma once

#include <cstdint>
#include <vector>

#include "base/meter.hpp"
#include "base/random.hpp"
#include "constraints/incumbent.hpp"

namespace qpro::constraints {

/// Annealing that moves within the constraints. A move flips one variable, and then mends each row
/// that this broke by its best flip, which makes a swap in a group and a double swap in a
/// permutation. Slack is not walked but set outright. The chain is cut where its true cost is
/// least, so the walk leaves the constraints where that pays. It shares no code with the annealer
/// of single flips, whose moves are sweeps with a gain at hand for each.
class Walk {
 public:
  Walk(const Model& model, Incumbent& incumbent, Meter& meter, std::uint64_t seed);

  /// Goes on until the meter reaches `limit`, or the incumbent costs no more than `goal`.
  void run(std::uint64_t limit, Integer goal);

 private:
  struct Edge {
    Variable other;
    double weight;
  };
  /// A row without its slack, which is met from `low` to `high`.
  struct Band {
    std::int64_t sum, low, high;
    double square, line;  ///< It costs square * e^2 + line * e when it is missed by e.
    bool is_equation;
    bool is_suspect = false;

    bool is_met() const { return sum >= low && sum <= high; }
    double cost(std::int64_t at) const;
  };

  double rise_of(Variable v) const;
  void flip(Variable v);
  void extend_chain(Variable v);
  Variable best_mend(std::uint32_t k);
  Variable first_flip();
  void move();
  bool accepts(double rise);
  void note_best();
  void save_best();

  const Model& model_;
  Incumbent& incumbent_;
  Meter& meter_;
  Random random_;
  std::vector<std::vector<Edge>> edges_;
  std::vector<Variable> movable_;

  Assignment values_;
  std::vector<double> fields_;
  std::vector<Band> bands_;
  std::size_t broken_ = 0;
  std::vector<std::uint32_t> suspects_;  // Holds each broken row.
  double cost_ = 0;                      // Counted from the start.
  double best_cost_;
  double best_feasible_cost_;
  bool is_unsaved_ = false;  // The point is a best one that the incumbent has not seen.

  std::vector<Variable> chain_;
  std::vector<std::uint32_t> to_mend_;
  double temperature_ = 0;
  double uphill_share_ = 0;  // The share of uphill moves that the temperature is steered to pass.
  double cooling_ = 1;
  std::uint64_t moves_left_ = 0;
  std::uint64_t runs_ = 0;
};

}  // namespace qpro::constraints
