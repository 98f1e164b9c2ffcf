#pragma once

#include <functional>

#include "verify/core/network.hpp"

namespace qpro::checking {

/// Dinic's augmenting paths, with levels searched from both ends. It is not the reducer's prober,
/// so that the checker needs none of that.
class PathFinder {
 public:
  /// For each node on the way, the place of the arc that leaves it.
  using Path = std::vector<std::uint32_t>;

  /// Gives paths to `augment`, which fills one arc of each, until it says no or there is none.
  void run(const Residuals& network, Node source, Node sink,
           const std::function<bool(const Path&)>& augment);

 private:
  struct Side {
    std::vector<Node> reached;
    std::size_t frontier = 0;  ///< Where its last level starts.
    std::int32_t level = 0;    ///< That level.
  };

  bool find_levels(const Residuals& network, Node source, Node sink);
  bool grow(const Residuals& network, Side& side);

  /// From 1 up at the source, and from -1 down at the sink. 0 where no way leads on.
  std::vector<std::int32_t> levels_;
  std::vector<std::uint32_t> next_arc_;
  Side forward_;
  Side backward_;
};

}  // namespace qpro::checking
