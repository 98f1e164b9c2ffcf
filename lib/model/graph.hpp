#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/prefetch.hpp"
#include "base/raw_vector.hpp"
#include "qpro/step.hpp"

namespace qpro {

/// One end's view of the term `weight * x_i * x_neighbor`.
template <typename Weight>
struct HalfEdge {
  Variable neighbor;
  std::uint32_t twin;  ///< Where the same term stands among the neighbour's edges.
  Weight weight;
};

/// The problem while it shrinks, always as a maximisation. Variables keep their positions, and
/// each change costs time in proportion to the edges that it touches.
template <typename Weight>
class Graph {
 public:
  /// Leaves out the variables that are `fixed`.
  explicit Graph(const Problem& problem, const std::vector<Substitution>& fixed = {},
                 unsigned threads = 1);
  // The nodes point into the blocks.
  Graph(const Graph&) = delete;
  Graph(Graph&&) noexcept = default;
  Graph& operator=(const Graph&) = delete;
  Graph& operator=(Graph&&) noexcept = default;
  ~Graph() = default;

  /// How many threads may share a pass over the graph.
  unsigned threads() const { return threads_; }

  /// The number of positions, removed variables included.
  Variable size() const { return static_cast<Variable>(nodes_.size()); }
  Variable variable_count() const { return variable_count_; }
  std::size_t edge_count() const { return edge_count_; }
  bool has(Variable v) const { return !nodes_[v].removed; }
  std::vector<Variable> variables() const;

  std::span<const HalfEdge<Weight>> edges(Variable v) const { return {nodes_[v].edges, degree(v)}; }
  std::uint32_t degree(Variable v) const { return nodes_[v].degree; }
  /// Asks memory for the variables that are a little further along a queue, and for the neighbours
  /// of those whose rows will be read: all of them, or those that a rule is about to fix.
  void prefetch(const std::vector<Variable>& queue, std::size_t position, bool all_rows) const {
    if (size() <= cached_variables || position + 12 >= queue.size()) return;
    prefetch_line(&nodes_[queue[position + 12]]);
    const auto row_ahead = [&](std::size_t steps) {
      const Variable v = queue[position + steps];
      return edges(v).first(all_rows || slack(v) <= 0 ? std::min(degree(v), 32U) : 0);
    };
    const auto row = row_ahead(5);
    for (std::size_t at = 0; at < row.size(); at += 4) prefetch_line(&row[at]);
    for (const HalfEdge<Weight>& edge : row_ahead(2)) prefetch_line(&nodes_[edge.neighbor]);
  }
  /// Zero where there is no edge. It is fastest with the variable that recurs given first.
  Weight weight(Variable a, Variable b);

  /// No edge is heavier than this, in absolute value.
  Weight heaviest() const { return heaviest_; }

  Weight offset() const { return offset_; }
  Weight linear(Variable v) const { return nodes_[v].linear; }
  /// The sums of the variable's positive and of its negative edges: the paper's C+ and C-.
  Weight best(Variable v) const { return nodes_[v].best; }
  Weight worst(Variable v) const { return nodes_[v].worst; }
  /// The sum of the absolute values of the variable's edges.
  Weight strength(Variable v) const { return best(v) - worst(v); }
  /// With spins s = 2x - 1, four times the objective is a constant plus the sum of
  /// `field(i) * s_i` plus the sum of `weight(i, j) * s_i * s_j`.
  Weight field(Variable v) const { return 2 * linear(v) + best(v) + worst(v); }
  /// The most that setting the variable to 1 can gain, and the most that it can lose.
  Weight most_gain(Variable v) const { return linear(v) + best(v); }
  Weight most_loss(Variable v) const { return -linear(v) - worst(v); }
  /// How far the linear term is from letting rule 1 or 2 fix the variable.
  Weight slack(Variable v) const { return std::min(most_gain(v), most_loss(v)); }

  void add_offset(Weight value) { offset_ += value; }
  void add_linear(Variable v, Weight value);
  void add_edge(Variable a, Variable b, Weight value);
  /// Drops the variable with all its terms, which is to fix it to 0.
  void remove(Variable v);
  void substitute(const Substitution& substitution);
  /// Makes many fixings at once, and spares the work on the edges among them.
  void fix_all(const std::vector<Substitution>& fixings);

  /// Calls `visit` once for each variable whose terms have changed since the last call.
  template <typename Visit>
  void take_changed(Visit&& visit) {
    for (std::size_t at = 0; at < changed_.size(); ++at) {
      prefetch_line(&nodes_[changed_[std::min(at + 16, changed_.size() - 1)]].changed);
      const Variable v = changed_[at];
      nodes_[v].changed = false;
      if (has(v)) visit(v);
    }
    changed_.clear();
  }

  /// Whole components, given in ascending order, as a problem of their own without the offset.
  Problem extract(const std::vector<Variable>& variables, Sense sense);

  /// A spare word for each variable. Whoever uses it puts `no_variable` back.
  std::vector<Variable>& slots();

 private:
  /// Up to about this size, the graph stays in a processor's cache.
  static constexpr Variable cached_variables = 16384;

  struct Node {
    Weight linear = 0;
    Weight best = 0;
    Weight worst = 0;
    HalfEdge<Weight>* edges = nullptr;
    std::uint32_t degree = 0;
    std::uint32_t capacity = 0;
    std::uint32_t scanned = 0;  ///< Edges read in searches for this variable's neighbours.
    bool removed = false;
    bool changed = false;
    bool indexed = false;
  };

  void connect(const Problem& problem, int sign);
  /// Sets the nodes' sums, and returns the heaviest edge.
  Weight add_up_rows(std::size_t begin, std::size_t end);
  void extract_rows(const std::vector<Variable>& variables, std::size_t begin, std::size_t end,
                    Problem& part) const;
  HalfEdge<Weight>* allocate(std::size_t count);
  void mark_changed(Variable v);
  void reweigh(Variable v, Weight from, Weight to);
  HalfEdge<Weight>* find(Variable a, Variable b);
  HalfEdge<Weight>* find_in_index(Variable a, Variable b);
  HalfEdge<Weight>* twin_of(const HalfEdge<Weight>* edge);
  void append(Variable v, const HalfEdge<Weight>& edge);
  void erase(Variable v, std::uint32_t position);

  std::vector<Node> nodes_;
  std::vector<RawVector<HalfEdge<Weight>>> blocks_;
  /// Where a much searched variable keeps each neighbour. Entries of erased edges linger.
  std::unordered_map<Variable, std::unordered_map<Variable, std::uint32_t>> indexes_;
  std::vector<Variable> changed_;
  std::vector<Variable> slots_;
  Weight offset_ = 0;
  Weight heaviest_ = 0;
  Variable variable_count_ = 0;
  std::size_t edge_count_ = 0;
  unsigned threads_;
};

}  // namespace qpro
