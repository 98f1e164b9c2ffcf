#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "qpro/problem.hpp"

namespace qpro::reducing {

/// The tests that look at one variable and its neighbours, cheapest first.
enum class Test : std::uint8_t { single_rules, rule3, elimination, pairs, triangles };

/// The variables that each test has yet to see in their present form. A test that reads all of a
/// variable's edges takes it only after those of much lower degree, so a hub beside a long chain
/// of changes is read once at the end of the chain rather than once for each link.
class Agenda {
 public:
  explicit Agenda(Variable size) : waiting_(size) {}

  void add(Test test, Variable v, std::uint32_t degree) {
    const auto index = static_cast<std::size_t>(test);
    if ((waiting_[v] >> index & 1U) != 0) return;
    waiting_[v] |= static_cast<std::uint8_t>(1U << index);
    const bool reads_edges = test == Test::rule3 || test == Test::pairs;
    const std::size_t tier = reads_edges ? std::bit_width(degree / 32) : 0;
    const std::size_t list = std::min((tier + 1) / 2, tier_count - 1) * test_count + index;
    lists_[list].push_back(v);
    filled_ |= std::uint64_t{1} << list;
  }

  /// Moves the most urgent variables into `batch`, and names the test that they wait for.
  std::optional<Test> take(std::vector<Variable>& batch) {
    if (filled_ == 0) return std::nullopt;
    const auto list = static_cast<std::size_t>(std::countr_zero(filled_));
    filled_ &= filled_ - 1;
    batch.clear();
    batch.swap(lists_[list]);
    const std::size_t index = list % test_count;
    for (const Variable v : batch) waiting_[v] &= static_cast<std::uint8_t>(~(1U << index));
    return static_cast<Test>(index);
  }

 private:
  static constexpr std::size_t test_count = static_cast<std::size_t>(Test::triangles) + 1;
  static constexpr std::size_t tier_count = 12;

  std::array<std::vector<Variable>, tier_count * test_count> lists_;
  std::uint64_t filled_ = 0;           ///< A bit for each list.
  std::vector<std::uint8_t> waiting_;  ///< For each variable, a bit for each test.
};

}  // namespace qpro::reducing
