#include "qpro/generate.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <functional>

#include "qpro/error.hpp"
#include "qpro/reduce.hpp"

namespace qpro::test {
namespace {

void expect_sound_graph(const GenerateOptions& options) {
  SCOPED_TRACE(testing::Message() << options.size.variables << " variables, " << options.size.edges
                                  << " edges, " << options.hub_percent << "% hubs");
  const Problem problem = generate(options);
  EXPECT_EQ(problem.variable_count(), options.size.variables);
  EXPECT_EQ(problem.edge_count(), options.size.edges);
  EXPECT_EQ(components(problem).size(), 1U);

  // The builder sorts, merges repeats and drops zeros, so it changes any malformed problem.
  ProblemBuilder builder(problem.variable_count());
  for (Variable i = 0; i < problem.variable_count(); ++i) builder.add(i, i, problem.linear[i]);
  problem.for_each_edge([&](Variable i, Variable j, Integer value) { builder.add(i, j, value); });
  EXPECT_TRUE(std::move(builder).build() == problem);
}

double percent_of(const IntegerArray& values, const std::function<bool(Integer)>& holds) {
  double count = 0;
  for (std::size_t i = 0; i < values.size(); ++i) count += holds(values[i]) ? 1 : 0;
  return 100 * count / static_cast<double>(values.size());
}

std::uint64_t fingerprint(const Problem& problem) {
  std::uint64_t hash = 0;
  const auto mix = [&hash](Integer value) {
    hash = hash * 1'000'003 + static_cast<std::uint64_t>(value);
  };
  for (Variable i = 0; i < problem.variable_count(); ++i) mix(problem.linear[i]);
  problem.for_each_edge([&](Variable i, Variable j, Integer value) {
    mix(i);
    mix(j);
    mix(value);
  });
  return hash;
}

}  // namespace

TEST(Generate, ThePapersSizesAreConnectedAndHaveExactCounts) {
  for (const char* name : {"P1", "P2", "P3", "P4", "p5", "P6"}) {
    expect_sound_graph({.size = paper_size(name)});
  }
  EXPECT_EQ(paper_size("P6"), (GraphSize{10'000, 500'000}));
}

TEST(Generate, MeetsEverySizeFromTreeToCompleteGraph) {
  for (const std::uint32_t hub_percent : {0U, 1U, 40U, 100U}) {
    for (std::uint64_t n = 1; n <= 14; ++n) {
      for (std::uint64_t edges = n - 1; edges <= n * (n - 1) / 2; ++edges) {
        expect_sound_graph({.size = {n, edges}, .hub_percent = hub_percent, .seed = edges});
      }
    }
  }
  expect_sound_graph({.size = {400, 79'800}});
  expect_sound_graph({.size = {400, 2'000}, .hub_edge_percent = 100});
}

TEST(Generate, OneVariableInAHundredIsAHubAndHubsTouchATenthOfTheEdges) {
  const Problem problem = generate({.size = paper_size("P5")});
  std::vector<int> degree(problem.variable_count());
  problem.for_each_edge([&](Variable i, Variable j, Integer /*value*/) {
    ++degree[i];
    ++degree[j];
  });
  const auto is_hub = [](int count) { return count > 55; };  // The means are 19 and 101.
  EXPECT_EQ(std::count_if(degree.begin(), degree.end(), is_hub), 100);
  int at_hubs = 0;
  problem.for_each_edge([&](Variable i, Variable j, Integer /*value*/) {
    if (is_hub(degree[i]) || is_hub(degree[j])) ++at_hubs;
  });
  EXPECT_EQ(at_hubs, 10'000);
}

TEST(Generate, SharesFollowTheFactors) {
  // Multipliers above the bound tell every outlier from a plain draw.
  GenerateOptions options{.size = {200'000, 200'000}, .factors = {4, 7, 5, 30, 20, 50}};
  const auto positive_outlier = [](Integer value) { return value > 4; };
  const auto negative_outlier = [](Integer value) { return value < -4; };
  const Problem problem = generate(options);
  EXPECT_NEAR(percent_of(problem.linear, [](Integer value) { return value != 0; }), 50, 0.4);
  EXPECT_NEAR(percent_of(problem.linear, positive_outlier), 5, 0.2);
  EXPECT_NEAR(percent_of(problem.linear, [](Integer value) { return value == 28; }), 1.25, 0.1);
  EXPECT_NEAR(percent_of(problem.quadratic, positive_outlier), 15, 0.3);
  EXPECT_NEAR(percent_of(problem.quadratic, [](Integer value) { return value == 20; }), 3.75, 0.2);
  EXPECT_NEAR(percent_of(problem.quadratic, [](Integer value) { return value == -4; }), 12.5, 0.3);
  EXPECT_EQ(percent_of(problem.linear, negative_outlier), 0);
  EXPECT_EQ(percent_of(problem.quadratic, negative_outlier), 0);

  options.negative_outliers = true;
  const Problem two_sided = generate(options);
  EXPECT_NEAR(percent_of(two_sided.linear, negative_outlier), 5, 0.2);
  EXPECT_NEAR(percent_of(two_sided.quadratic, negative_outlier), 15, 0.3);
}

// Share links and published results name problems by their seeds, so these may never change.
TEST(Generate, ASeedGivesTheSameProblemInEveryRelease) {
  EXPECT_EQ(fingerprint(generate({.size = paper_size("P1"), .factors = paper_design(1)})),
            3514015290595596652U);
  EXPECT_EQ(fingerprint(generate({.size = {60, 1'500}, .seed = 7})), 653042947389652918U);
  EXPECT_NE(fingerprint(generate({.seed = 1})), fingerprint(generate({.seed = 2})));
}

TEST(Generate, TheDesignsAreBalancedAndOrthogonal) {
  std::array<std::array<int, 6>, 6> products{};
  for (int number = 1; number <= paper_design_count; ++number) {
    const Factors f = paper_design(number);
    const std::array high{f.bound == 100,
                          f.linear_multiplier == 10,
                          f.quadratic_multiplier == 20,
                          f.quadratic_outlier_percent == 15,
                          f.linear_outlier_percent == 20,
                          f.linear_percent == 25};
    for (std::size_t a = 0; a < 6; ++a) {
      for (std::size_t b = 0; b < 6; ++b) products[a][b] += high[a] && high[b] ? 1 : 0;
    }
  }
  for (std::size_t a = 0; a < 6; ++a) {
    for (std::size_t b = 0; b < 6; ++b) EXPECT_EQ(products[a][b], a == b ? 8 : 4);
  }
  EXPECT_EQ(paper_design(1), Factors{});
}

TEST(Generate, EstimatesByEquation2WithinItsRange) {
  EXPECT_EQ(estimated_reduction_percent(paper_design(3)), 62);
  EXPECT_EQ(estimated_reduction_percent(paper_design(8)), 8);
  EXPECT_EQ(estimated_reduction_percent({55, 1, 15, 10, 0, 0}), 30);
  EXPECT_EQ(estimated_reduction_percent({.bound = 101}), std::nullopt);
}

TEST(Generate, RefusesWhatNoProblemMeets) {
  EXPECT_THROW(generate({.size = {0, 0}}), Error);
  EXPECT_THROW(generate({.size = {10, 8}}), Error);
  EXPECT_THROW(generate({.size = {10, 46}}), Error);
  EXPECT_THROW(generate({.size = {std::uint64_t{1} << 40, std::uint64_t{1} << 40}}), Error);
  EXPECT_THROW(generate({.factors = {.bound = 0}}), Error);
  EXPECT_THROW(generate({.factors = {.linear_percent = 101}}), Error);
  EXPECT_THROW(paper_size("P7"), Error);
  EXPECT_THROW(paper_design(0), Error);
  EXPECT_THROW(paper_design(17), Error);
}

}  // namespace qpro::test
