// What every reduction must keep, judged by enumeration.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "model/arithmetic.hpp"
#include "qpro/reduce.hpp"
#include "support/problems.hpp"

namespace qpro::test {

inline void expect_values_kept(const Problem& problem, const Reduction& reduction, Random& random) {
  for (int trial = 0; trial < 4; ++trial) {
    const Assignment values = random_assignment(random, reduction.problem.variable_count());
    EXPECT_TRUE(evaluate(problem, expand(reduction, values)) ==
                evaluate(reduction.problem, values));
  }
}

inline void expect_exclusive_pairs_hold(const Reduction& reduction, const Optima& optima,
                                        bool in_every_optimum) {
  const auto obeys_all = [&](const Assignment& values) {
    return std::none_of(
        reduction.exclusive_pairs.begin(), reduction.exclusive_pairs.end(),
        [&](const ExclusivePair& pair) { return values[pair.first] + values[pair.second] == 2; });
  };
  const auto obeying = static_cast<std::size_t>(
      std::count_if(optima.assignments.begin(), optima.assignments.end(), obeys_all));
  EXPECT_GE(obeying, in_every_optimum ? optima.assignments.size() : 1);
}

/// Reduces the problem and checks all that the result promises.
inline Reduction reduce_and_check(const Problem& problem, const ReduceOptions& options,
                                  Random& random) {
  Reduction reduction = reduce(problem, options);
  const Optima before = enumerate(problem);
  const Optima after = enumerate(reduction.problem);
  EXPECT_EQ(to_decimal(after.value), to_decimal(before.value));
  EXPECT_LE(reduction.problem.edge_count(), problem.edge_count());
  if (reduction.bound) {
    EXPECT_TRUE((*reduction.bound - before.value) * sign_of(problem.sense) >= 0);
  }
  if (options.keep_all_optima) {
    EXPECT_EQ(after.assignments.size(), before.assignments.size());
  }
  expect_values_kept(problem, reduction, random);
  expect_exclusive_pairs_hold(reduction, after, options.keep_all_optima);
  if (::testing::Test::HasFailure()) ADD_FAILURE() << "The problem:\n" << describe(problem);
  return reduction;
}

}  // namespace qpro::test
