// The implication network of Boros, Hammer and Tavares (2006), in the spin form of the problem.
//
// It has a node for each literal. An edge of the problem joins, in both directions and with its
// absolute weight as capacity, the two pairs of literals that it favours together. A variable's
// field is an excess at one of its literals and a deficit at the other. The true literals of an
// assignment are one side of a cut, and four times the assignment's value is `ceiling` less what
// crosses that cut. So every flow from excesses to deficits lowers the bound by its amount.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/assert.hpp"
#include "base/meter.hpp"
#include "base/prefetch.hpp"
#include "base/raw_vector.hpp"
#include "bounds/flow/symmetric_flow.hpp"
#include "model/graph.hpp"

namespace qpro::bounds {

/// "x_v = value" is `2 v + 1 - value`.
using Literal = std::uint32_t;
constexpr Literal literal_of(Variable v, bool value) { return 2 * v + (value ? 0 : 1); }
constexpr Variable variable_of(Literal literal) { return literal / 2; }
constexpr bool value_of(Literal literal) { return literal % 2 == 0; }
constexpr Literal negation(Literal literal) { return literal ^ 1U; }

/// The arcs that leave a literal are `first_arc`, `first_arc + 2` and so on, below `end_arc`.
using Arc = std::uint32_t;

template <typename Weight, typename Capacity = Weight>
class Network {
 public:
  /// Has arcs for the edges alone, and starts with their flow.
  Network(const Graph<Weight>& graph, const SymmetricFlow<Capacity>& start, Meter& meter);

  Literal literal_count() const { return static_cast<Literal>(excess.size()); }
  std::uint64_t arc_count() const { return start_.back(); }
  Arc first_arc(Literal literal) const { return start_[literal / 2] + literal % 2; }
  Arc end_arc(Literal literal) const { return start_[literal / 2 + 1]; }
  std::uint32_t degree(Literal literal) const {
    return (start_[literal / 2 + 1] - start_[literal / 2]) / 2;
  }
  /// Augmenting paths read every arc that they pass, which then often costs more than push-relabel.
  bool has_long_rows() const { return arc_count() > 32 * std::uint64_t{literal_count()}; }

  Literal head(Arc arc) const { return (links_[arc / 2].head_and_flags >> flag_count) ^ arc % 2; }
  Arc reverse(Arc arc) const { return links_[arc / 2].reverse ^ arc % 2; }
  /// The contrapositive: from the negation of the head to the negation of the tail.
  Arc mirror(Arc arc) const { return reverse(arc) ^ 1U; }
  Weight residual(Arc arc) const { return residuals_[arc]; }
  bool is_full(Arc arc) const { return flag(arc, own_flags) != 0; }
  bool is_reverse_full(Arc arc) const { return flag(arc, reverse_flags) != 0; }

  /// The head's mark, or all ones if the arc is full. Which arcs are full is as good as random, so
  /// a search that branched on it would spend its time on wrong guesses.
  std::uint32_t mark_across(Arc arc, const std::uint32_t* marks) const {
    return marks[head(arc)] | (0U - flag(arc, own_flags));
  }
  /// The same, and all ones too if the reverse is full.
  std::uint32_t mark_across_both_ways(Arc arc, const std::uint32_t* marks) const {
    return mark_across(arc, marks) | (0U - flag(arc, reverse_flags));
  }

  /// Asks memory for the arcs of the literals that are a little further along a queue.
  void prefetch(const std::vector<Literal>& queue, std::size_t position) const {
    constexpr std::size_t ahead = 6;
    if (position + 2 * ahead >= queue.size()) return;
    prefetch_line(&start_[queue[position + 2 * ahead] / 2]);
    const Link* const links = links_.data() + first_arc(queue[position + ahead]) / 2;
    prefetch_line(links);
    prefetch_line(links + std::min(8U, degree(queue[position + ahead])));
    prefetch_line(links_.data() + end_arc(queue[position + ahead]) / 2);
  }
  void prefetch_residuals(Arc arc) const {
    prefetch_line(residuals_.data() + arc);
    prefetch_line(residuals_.data() + std::min<std::uint64_t>(arc + 16ULL, arc_count()));
  }

  void widen(Arc arc, Weight amount) {
    const bool full = (residuals_[arc] += static_cast<Capacity>(amount)) == 0;
    QPRO_ASSERT(residuals_[arc] >= 0);
    set_flag(arc, own_flags, full);
    set_flag(reverse(arc), reverse_flags, full);
  }
  void push(Arc arc, Weight amount) {
    widen(arc, -amount);
    widen(reverse(arc), amount);
  }

  /// Four times the bound that the flow so far proves.
  Weight quadruple_bound() const;

  /// Of use only where the rows are narrow.
  EarlierFlow kept_flow() const;

  /// The literals that the remaining excess reaches. After `maximize_flow` they are true in every
  /// optimum.
  std::vector<Literal> reached_by_excess() const;

  std::vector<Weight> excess;  ///< Negative for a deficit.

 private:
  /// Two arcs, one from each literal of a variable, which differ only in their lowest bits. The
  /// flags say which of them and of their reverses are full, so a search reads nothing else.
  struct Link {
    std::uint32_t head_and_flags;
    Arc reverse;
  };
  static constexpr unsigned own_flags = 0;
  static constexpr unsigned reverse_flags = 2;
  static constexpr unsigned flag_count = 4;

  std::uint32_t flag(Arc arc, unsigned kind) const {
    return links_[arc / 2].head_and_flags >> (kind + arc % 2) & 1U;
  }
  void set_flag(Arc arc, unsigned kind, bool value) {
    links_[arc / 2].head_and_flags ^= (flag(arc, kind) ^ (value ? 1U : 0U)) << (kind + arc % 2);
  }
  void set_link(Arc arc, Literal head, Arc reverse, Weight capacity, Weight flow);

  std::vector<Arc> start_;
  RawVector<Link> links_;
  RawVector<Capacity> residuals_;
  Weight settled_ = 0;  ///< The quadruple bound once no excess is left.
  int fraction_bits_;   ///< Of excesses and residuals.
};

/// Routes as much excess to deficits as the arcs allow. Returns false if it was interrupted.
template <typename Weight, typename Capacity>
bool maximize_flow(Network<Weight, Capacity>& network, Meter& meter);
/// The same, and faster where most of the excess has nowhere to go.
template <typename Weight, typename Capacity>
bool maximize_flow_by_paths(Network<Weight, Capacity>& network, Meter& meter);
/// Routes what it can from a few literals. Returns false if that took too long to finish.
template <typename Weight, typename Capacity>
bool route_last_excesses(Network<Weight, Capacity>& network, const std::vector<Literal>& sources,
                         Meter& meter);

/// A number for each literal's strongly connected component, which no arc with room lowers. The
/// decided literals and their negations are left out, and share the highest.
template <typename Weight, typename Capacity>
std::vector<std::uint32_t> rank_strong_components(const Network<Weight, Capacity>& network,
                                                  const std::vector<Literal>& decided);

}  // namespace qpro::bounds
