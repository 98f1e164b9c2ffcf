// A cross for every variable, and their cost: the qubits, plus penalties for edges that are out of
// touch and for shared qubits. Each edge and each qubit has a weight of its own, which rises while
// it is at fault, so that the search leaves arrangements that cannot be mended.
#pragma once

#include <cstdint>
#include <vector>

#include "base/meter.hpp"
#include "hardware/search/cross_moves.hpp"

namespace qpro::hardware {

class Crosses {
 public:
  static constexpr int qubit_cost = 384;

  struct Tally {
    int qubits = 0;
    int gaps = 0;    ///< Edges out of touch, and crosses whose arms are.
    int shared = 0;  ///< About the uses of qubits beyond the first.
  };

  /// The change of the weights in one review.
  struct Pressure {
    int on_gaps = 0;
    int on_sharing = 0;
    int history_cost = 0;
    int decay = 0;  ///< Of all that a weight has gained, in parts of 4096.
  };

  Crosses(const Graph& source, Sites sites, std::vector<Cross> start, Dice& dice, Meter& meter);

  const std::vector<Cross>& crosses() const { return crosses_; }

  /// Tries moves on every variable, and more of them on those at fault. `strictness` scales the
  /// penalties against the qubits, in parts of 256.
  void sweep(int temperature, int strictness);
  Tally review(const Pressure& pressure);

 private:
  void visit(Node variable, int move_count, int temperature);
  std::int64_t ground_cost(const Cross& cross);
  std::int64_t gap_cost(Node variable, const Outline& outline);
  bool try_trade(Node variable, const CrossMove& move, const Outline& outline, std::int64_t room);
  void show(std::uint32_t lane, const Outline& outline);
  void publish(Node variable);
  int review_edges(Node variable, const Pressure& pressure);

  const Graph& source_;
  Sites sites_;
  Dice& dice_;
  Meter& meter_;
  std::vector<Cross> crosses_;
  std::vector<Outline> outlines_;
  CrossMoves moves_;

  /// Each variable's own copy of its neighbours' outlines, from `first_block_[variable]` on.
  std::vector<Neighbors> blocks_;
  std::vector<std::uint32_t> first_block_{0};
  /// For each slot, the lane among all blocks in which its head sees its tail.
  std::vector<std::uint32_t> mirror_;
  /// The same for the variable that is being visited, by neighbour.
  std::vector<std::uint32_t> lane_of_;

  /// In parts of 256: for each slot, and for the two arms of each cross.
  std::vector<int> edge_weights_;
  std::vector<int> inner_weights_;
  std::vector<bool> at_fault_;
  int base_cost_;  ///< What a gap costs beyond its width.
  int strictness_ = 0;
  int usual_size_ = 0;
};

}  // namespace qpro::hardware
