#pragma once

#include <cstdint>
#include <vector>

#include "qpro/number.hpp"

namespace qpro::checking {

/// A plain maximum flow (Dinic) whose pushes can be taken back.
class Flow {
 public:
  using Node = std::uint32_t;
  struct Arc {
    Integer residual;
    Node head;
    std::uint32_t reverse;  ///< Its place among the arcs of `head`.
  };

  explicit Flow(std::size_t node_count);

  /// Joins two different nodes, in both directions.
  void join(Node a, Node b, Integer capacity);
  std::vector<Arc>& arcs_from(Node node) { return nodes_[node].arcs; }
  /// Searches do not enter a closed node.
  void set_closed(Node node, bool closed) { nodes_[node].closed = closed; }

  /// Sends as much as it can, up to `limit`, and returns the amount.
  Integer send(Node source, Node sink, Integer limit);
  /// What the source of the last `send` still reaches, if that fell short of its limit.
  const std::vector<Node>& reached() const { return reached_; }

  std::size_t push_count() const { return pushes_.size(); }
  void undo_pushes_after(std::size_t count);
  void forget_pushes() { pushes_.clear(); }

 private:
  struct NodeData {
    std::vector<Arc> arcs;
    std::uint32_t level = 0;  ///< From 1; 0 where the search did not come, or found no way on.
    std::uint32_t next_arc = 0;
    bool closed = false;
  };
  struct Push {
    Integer amount;
    Arc* arc;
  };

  bool find_levels(Node source, Node sink);
  Integer send_along_levels(Node source, Node sink, Integer limit);
  void push(Arc& arc, Integer amount);

  std::vector<NodeData> nodes_;
  std::vector<Node> reached_;
  std::vector<Push> pushes_;
};

/// More than any cut of a problem's network, with room for two of it and the flow in 128 bits.
inline constexpr Integer unlimited = Integer{1} << 125;

}  // namespace qpro::checking
