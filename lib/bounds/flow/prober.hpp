// Roof duality under assumptions, reusing the flow.
//
// To assume a literal is to give it unlimited excess and its negation unlimited deficit. The
// further flow between the two lowers the bound, and what the literal then reaches is true in
// every optimum that obeys the assumptions. No path between open literals passes a decided one, so
// a search never leaves the open part of the network. It is a flow of its own since the others
// cannot be taken back.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bounds/flow/network.hpp"

namespace qpro::bounds {

template <typename Weight>
class Prober {
 public:
  /// A state to come back to.
  struct Mark {
    std::size_t pushes;
    std::size_t literals;
    Weight quadruple_bound;
  };

  /// Starts from a maximum flow and its strong persistencies, unless the meter is interrupted.
  Prober(const Graph<Weight>& graph, Meter& meter);

  Weight bound() const { return quadruple_bound_ >> 2; }
  bool is_true(Literal literal) const { return state_[literal].decided == Decided::yes; }
  bool is_open(Variable v) const { return state_[literal_of(v, true)].decided == Decided::open; }
  /// The true literals, in the order in which they became so.
  std::span<const Literal> literals() const { return literals_; }
  /// The most flow that assuming an open literal could add.
  Weight capacity_from(Literal literal) const;

  /// Assumes an open literal. Returns false, in a state fit only for `undo`, as soon as the bound
  /// falls below `wanted`.
  bool assume(Literal literal, Weight wanted);

  Mark mark() const { return {pushes_.size(), literals_.size(), quadruple_bound_}; }
  void undo(const Mark& mark);
  /// Gives up the way back, and its memory.
  void commit() { pushes_.clear(); }

  /// Lifts the capacity of the arcs from `literal` to those that it is known to imply, so that
  /// later flows can use the knowledge. Returns whether there was a new one.
  bool add_implications(Literal literal, std::span<const Literal> implied);

 private:
  enum class Decided : std::uint8_t { open, yes, no };

  struct State {
    std::uint32_t search = 0;  ///< The last search that reached the literal.
    /// Steps from the source, or minus one more than the steps to the sink.
    std::int32_t level = 0;
    Arc current = 0;
    Decided decided = Decided::open;
  };
  /// One half of a search from both ends.
  struct Side {
    std::vector<Literal> reached;
    std::size_t frontier = 0;  ///< Where the last level starts.
  };
  struct Push {
    Arc arc;
    Weight amount;
  };

  void decide(Literal literal);
  void begin_search();
  void reach(Side& side, Literal literal, std::int32_t level);
  bool connect(Literal source);
  bool grow(Side& side);
  void saturate_levels(Literal source, Weight wanted);
  void augment_path();

  Network<Weight> network_;
  Meter& meter_;
  Weight quadruple_bound_ = 0;
  std::vector<State> state_;
  std::vector<Literal> literals_;
  std::vector<Push> pushes_;
  std::vector<bool> hard_;

  std::uint32_t search_ = 0;
  Side forward_;
  Side backward_;
  std::vector<Arc> path_;
};

}  // namespace qpro::bounds
