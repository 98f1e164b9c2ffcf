// Tarjan's strongly connected components, without recursion.
//
// A depth-first search waits for memory at every step, and most literals lie in one component. So
// a breadth-first search first gathers much of that one, along arcs that have room both ways, and
// Tarjan's search starts from this core as if it were a single literal.
#include <algorithm>

#include "bounds/flow/memory_order.hpp"
#include "bounds/flow/network.hpp"

namespace qpro::bounds {
namespace {

template <typename Weight, typename Capacity>
class StrongComponents {
 public:
  explicit StrongComponents(const Network<Weight, Capacity>& network)
      : network_(network), rank_(network.literal_count(), unvisited) {}

  std::vector<std::uint32_t> run(const std::vector<Literal>& decided) && {
    for (const Literal literal : decided) rank_[literal] = rank_[negation(literal)] = next_closed_;
    gather_core();
    for (Literal literal = 0; literal < rank_.size(); ++literal) {
      if (rank_[literal] == unvisited && follows_core(literal)) explore(literal);
    }
    close_from(core);
    for (Literal literal = 0; literal < rank_.size(); ++literal) {
      if (rank_[literal] == unvisited) explore(literal);
    }
    return std::move(rank_);
  }

 private:
  static constexpr std::uint32_t unvisited = 0;
  static constexpr std::uint32_t core = 1;

  struct Visit {
    Literal literal;
    Arc arc;
    std::uint32_t lowest;
  };

  void gather_core() {
    const auto join = [this](Literal literal) {
      rank_[literal] = core;
      open_.push_back(literal);
    };
    Literal hub = 0;
    std::uint32_t hub_degree = 0;
    std::size_t candidates = 0;
    for (Literal literal = 0; literal < rank_.size(); ++literal) {
      const std::uint32_t degree = rank_[literal] == unvisited ? network_.degree(literal) : 0;
      candidates += degree > 0 ? 1 : 0;
      if (degree > hub_degree) hub = literal;
      hub_degree = std::max(hub_degree, degree);
    }
    if (candidates > 0) join(hub);
    const std::size_t enough = candidates / 8 * 7;  // The rest is not worth a look at every arc.
    MemoryOrder order(network_.literal_count());
    for (std::size_t next = 0; next < open_.size() && open_.size() < enough;) {
      const std::size_t end_of_level = open_.size();
      order.sort(open_, next);
      for (; next < end_of_level && open_.size() < enough; ++next) {
        network_.prefetch(open_, next);
        const Literal from = open_[next];
        for (Arc arc = network_.first_arc(from), end = network_.end_arc(from); arc < end;
             arc += 2) {
          if (network_.mark_across_both_ways(arc, rank_.data()) != unvisited) continue;
          join(network_.head(arc));
        }
      }
    }
  }

  bool follows_core(Literal literal) const {
    const Arc end = network_.end_arc(literal);
    for (Arc arc = network_.first_arc(literal); arc < end; arc += 2) {
      if (!network_.is_reverse_full(arc) && rank_[network_.head(arc)] == core) return true;
    }
    return false;
  }

  void enter(Literal literal) {
    open_.push_back(literal);
    rank_[literal] = static_cast<std::uint32_t>(open_.size());
    path_.push_back({literal, network_.first_arc(literal), rank_[literal]});
  }

  void close_from(std::uint32_t place) {
    --next_closed_;
    for (; open_.size() >= place; open_.pop_back()) rank_[open_.back()] = next_closed_;
  }

  void explore(Literal root) {
    enter(root);
    while (!path_.empty()) {
      auto [literal, arc, lowest] = path_.back();
      const Arc end = network_.end_arc(literal);
      for (; arc < end; arc += 2) {
        const std::uint32_t rank = network_.mark_across(arc, rank_.data());
        if (rank >= lowest) continue;
        if (rank == unvisited) break;
        lowest = rank;
      }
      if (arc < end) {
        path_.back() = {literal, arc + 2, lowest};
        enter(network_.head(arc));
        continue;
      }
      path_.pop_back();
      if (lowest == rank_[literal]) {
        close_from(lowest);
      } else if (!path_.empty()) {
        path_.back().lowest = std::min(path_.back().lowest, lowest);
      }
    }
  }

  const Network<Weight, Capacity>& network_;
  /// An open literal's place in `open_`, from 1, or `core`. Closed ones count down from the top.
  std::vector<std::uint32_t> rank_;
  std::uint32_t next_closed_ = UINT32_MAX;
  std::vector<Literal> open_;
  std::vector<Visit> path_;
};

}  // namespace

template <typename Weight, typename Capacity>
std::vector<std::uint32_t> rank_strong_components(const Network<Weight, Capacity>& network,
                                                  const std::vector<Literal>& decided) {
  return StrongComponents<Weight, Capacity>(network).run(decided);
}

template std::vector<std::uint32_t> rank_strong_components(
    const Network<std::int64_t, std::int32_t>&, const std::vector<Literal>&);
template std::vector<std::uint32_t> rank_strong_components(const Network<std::int64_t>&,
                                                           const std::vector<Literal>&);
template std::vector<std::uint32_t> rank_strong_components(const Network<Integer>&,
                                                           const std::vector<Literal>&);

}  // namespace qpro::bounds
