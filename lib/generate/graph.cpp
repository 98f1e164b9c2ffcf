// A random spanning tree, then edges at the hubs, then edges among the rest. The variables are
// shuffled into ranks, and the hubs are the first ranks.
#include "generate/graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace qpro {
namespace {

/// The row in the high half and the column in the low half, so that edges sort by rows.
using Edge = std::uint64_t;

/// The pairs whose lower rank is in [first, last).
struct Pool {
  Variable first = 0;
  Variable last = 0;
  std::uint64_t unused = 0;
};

class GraphDrawer {
 public:
  GraphDrawer(const GraphSize& size, Random& random)
      : random_(random),
        count_(static_cast<Variable>(size.variables)),
        by_rank_(count_),
        parent_(count_) {
    edges_.reserve(static_cast<std::size_t>(size.edges));
    std::iota(by_rank_.begin(), by_rank_.end(), 0);
    for (Variable rank = 1; rank < count_; ++rank) {
      std::swap(by_rank_[rank], by_rank_[random_.below(rank + 1)]);
    }
  }

  /// Joins each rank to an earlier one. Returns how many of these edges touch a hub.
  std::uint64_t add_tree(Variable hubs) {
    std::uint64_t at_hubs = 0;
    for (Variable rank = 1; rank < count_; ++rank) {
      parent_[rank] = random_.below(rank);
      if (parent_[rank] < hubs) ++at_hubs;
      edges_.push_back(edge(parent_[rank], rank));
    }
    merge_from(0);
    return at_hubs;
  }

  void add(const Pool& pool, std::uint64_t wanted) {
    if (wanted > pool.unused / 4) {
      add_by_scanning(pool, wanted);
    } else {
      add_by_drawing(pool, static_cast<std::size_t>(wanted));
    }
  }

  void write_rows(Problem& problem) const {
    problem.row_start.assign(std::size_t{count_} + 1, 0);
    problem.column.reserve(edges_.size());
    for (const Edge edge : edges_) {
      ++problem.row_start[static_cast<std::size_t>(edge >> 32) + 1];
      problem.column.push_back(static_cast<Variable>(edge));
    }
    std::partial_sum(problem.row_start.begin(), problem.row_start.end(), problem.row_start.begin());
  }

 private:
  Edge edge(Variable rank, Variable other_rank) const {
    const auto [row, column] = std::minmax(by_rank_[rank], by_rank_[other_rank]);
    return Edge{row} << 32 | column;
  }

  /// Sorts the edges from `begin` on into those before, and drops repeats.
  void merge_from(std::size_t begin) {
    const auto middle = edges_.begin() + static_cast<std::ptrdiff_t>(begin);
    std::sort(middle, edges_.end());
    std::inplace_merge(edges_.begin(), middle, edges_.end());
    edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
  }

  /// Most draws from a sparse pool are new, so the shortfall shrinks geometrically.
  void add_by_drawing(const Pool& pool, std::size_t wanted) {
    const std::size_t goal = edges_.size() + wanted;
    while (edges_.size() < goal) {
      const std::size_t begin = edges_.size();
      while (edges_.size() < goal) {
        const Variable rank = pool.first + random_.below(pool.last - pool.first);
        const Variable other_rank = pool.first + random_.below(count_ - pool.first);
        if (rank != other_rank) edges_.push_back(edge(rank, other_rank));
      }
      merge_from(begin);
    }
  }

  /// Selection sampling: each unused pair is taken with the chance wanted / unused.
  void add_by_scanning(Pool pool, std::uint64_t wanted) {
    const std::size_t begin = edges_.size();
    for (Variable rank = pool.first; rank < pool.last; ++rank) {
      for (Variable other_rank = rank + 1; other_rank < count_; ++other_rank) {
        if (parent_[other_rank] == rank || random_.next() % pool.unused-- >= wanted) continue;
        edges_.push_back(edge(rank, other_rank));
        --wanted;
      }
    }
    merge_from(begin);
  }

  Random& random_;
  Variable count_;
  std::vector<Variable> by_rank_;
  std::vector<Variable> parent_;  // In the tree, by ranks.
  std::vector<Edge> edges_;       // Ascending and distinct between the steps.
};

}  // namespace

void draw_graph(const GenerateOptions& options, Random& random, Problem& problem) {
  const auto [variables, edges] = options.size;
  const auto hubs = static_cast<Variable>((variables * options.hub_percent + 99) / 100);

  GraphDrawer drawer(options.size, random);
  const std::uint64_t tree_at_hubs = drawer.add_tree(hubs);
  const std::uint64_t tree_elsewhere = variables - 1 - tree_at_hubs;
  const std::uint64_t pairs_elsewhere = pair_count(variables - hubs);
  const std::uint64_t pairs_at_hubs = pair_count(variables) - pairs_elsewhere;

  const std::uint64_t fewest = std::max(tree_at_hubs, edges - std::min(edges, pairs_elsewhere));
  const std::uint64_t most = std::min(pairs_at_hubs, edges - tree_elsewhere);
  const std::uint64_t at_hubs = std::clamp(edges * options.hub_edge_percent / 100, fewest, most);
  drawer.add({0, hubs, pairs_at_hubs - tree_at_hubs}, at_hubs - tree_at_hubs);
  drawer.add({hubs, static_cast<Variable>(variables), pairs_elsewhere - tree_elsewhere},
             edges - at_hubs - tree_elsewhere);
  drawer.write_rows(problem);
}

}  // namespace qpro
