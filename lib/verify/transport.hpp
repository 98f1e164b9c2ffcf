#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "qpro/number.hpp"

namespace qpro::checking {

/// One large maximum flow, from supplies to demands along pipes that carry it either way.
class Transport {
 public:
  using Node = std::uint32_t;

  explicit Transport(std::size_t node_count) : supplies_(node_count) {}

  void reserve(std::size_t pipes) {
    ends_.reserve(pipes);
    capacities_.reserve(pipes);
  }
  /// A demand is negative.
  void set_supply(Node node, Integer amount) { supplies_.set(node, amount); }
  void join(Node a, Node b, Integer capacity) {
    ends_.emplace_back(a, b);
    capacities_.push_back(capacity);
  }

  struct Outcome {
    Integer unmet_demand = 0;
    bool supply_reaches_all = false;  ///< Every node could still be sent more, if that was asked.
  };
  Outcome run(bool asks_reach = false) const;

 private:
  template <typename Amount>
  friend class PushRelabel;

  IntegerArray supplies_;
  std::vector<std::pair<Node, Node>> ends_;
  IntegerArray capacities_;
};

}  // namespace qpro::checking
