// Threads share out the work, and never change the result.
#include "base/threads.hpp"

#include <gtest/gtest.h>

#include "base/lists.hpp"
#include "model/graph.hpp"
#include "qpro/arrays.hpp"
#include "qpro/error.hpp"
#include "qpro/generate.hpp"
#include "qpro/jobs.hpp"
#include "support/problems.hpp"

namespace qpro::test {
namespace {

/// The report and the reduced file, once the report has been verified.
std::string results_on(unsigned threads, const Problem& problem) {
  Input input{problem, {}};
  input.options.threads = threads;
  const Report report = preprocess(input, {.reduce = {.threads = threads}});
  verify_input(input, report);
  std::string text;
  const Sink sink = [&text](std::string_view piece) { text += piece; };
  write_report(report, sink);
  write_output(report, sink, "triples");
  return text;
}

/// Its first row holds most edges, and its last rows none.
Problem lopsided_problem() {
  Random random(1);
  constexpr Variable size = 90'000;
  ProblemBuilder builder(size + 9);
  for (Variable v = 1; v < size; ++v) {
    builder.add(0, v, random.between(1, 9));
    if (random.percent(60)) builder.add(v, random.below(size), -3);
  }
  builder.add(size + 8, size + 8, 7);
  return std::move(builder).build();
}

TEST(Threads, PassOnTheFirstFailureOnceAllHaveEnded) {
  std::vector<int> calls(4);
  try {
    parallel_for(calls.size(), [&calls](std::size_t index) {
      ++calls[index];
      if (index >= 2) throw Error(std::to_string(index));
    });
    ADD_FAILURE();
  } catch (const Error& error) {
    EXPECT_STREQ(error.what(), "2");
  }
  EXPECT_EQ(calls, std::vector<int>(4, 1));
}

TEST(Threads, FillListsInTheOrderOfTheItems) {
  std::vector<std::uint32_t> sorted(140'000);
  const auto count = [](std::size_t begin, std::size_t end, std::uint32_t* lengths) {
    for (std::size_t item = begin; item < end; ++item) ++lengths[item % 7];
  };
  const auto place = [&sorted](std::size_t begin, std::size_t end, std::uint32_t* next) {
    for (std::size_t item = begin; item < end; ++item) {
      sorted[next[item % 7]++] = static_cast<std::uint32_t>(item);
    }
  };
  const std::vector<std::uint32_t> starts = ListPlaces(7, sorted.size(), 3, count).fill(place);
  EXPECT_EQ(starts[3], 60'000U);
  for (std::size_t at = 0; at < sorted.size(); ++at) {
    ASSERT_EQ(sorted[at], at % 20'000 * 7 + at / 20'000);
  }
}

TEST(Threads, MayCutARowInTwo) {
  const Problem problem = lopsided_problem();
  Graph<std::int64_t> graph(problem, {}, 4);
  EXPECT_TRUE(graph.extract(graph.variables(), problem.sense) == problem);
  for (const Variable v : graph.variables()) {
    for (const auto& [other, twin, weight] : graph.edges(v)) {
      ASSERT_EQ(graph.edges(other)[twin].neighbor, v);
    }
  }
  for (const char* format : {"triples", "qbsolv"}) {
    std::string text;
    write(problem, [&text](std::string_view piece) { text += piece; },
          {.format = format, .threads = 4});
    std::string alone;
    write(problem, [&alone](std::string_view piece) { alone += piece; }, {.format = format});
    EXPECT_TRUE(text == alone);
    EXPECT_EQ(read(text).problem.column, problem.column);
  }
}

TEST(Threads, ReadArraysAlike) {
  const Problem problem = generate({.size = {5000, 100'000}});
  std::vector<Variable> rows;
  std::vector<Variable> columns;
  std::vector<std::int64_t> values;
  const auto add = [&](Variable i, Variable j, Integer value) {
    rows.push_back(j);
    columns.push_back(i);
    values.push_back(static_cast<std::int64_t>(value));
  };
  for (Variable v = 0; v < problem.variable_count(); ++v) add(v, v, problem.linear[v]);
  problem.for_each_edge(add);
  const Input input = read_arrays({.variable_count = problem.variable_count(),
                                   .labels = problem.labels,
                                   .rows = rows,
                                   .columns = columns,
                                   .values = std::span<const std::int64_t>(values),
                                   .threads = 3});
  EXPECT_TRUE(input.problem == problem);
}

TEST(Threads, ReduceALargeProblemAlike) {
  const Problem problem = generate({.size = {8000, 100'000}, .factors = paper_design(5)});
  EXPECT_TRUE(results_on(3, problem) == results_on(1, problem));
}

TEST(Threads, ReduceManyComponentsAlike) {
  Random random(2);
  constexpr Variable size = 9;
  ProblemBuilder builder(400 * size);
  for (Variable first = 0; first < 400 * size; first += size) {
    for (Variable i = first; i < first + size; ++i) {
      for (Variable j = first; j < i; ++j) {
        const Integer weight = random.between(-9, 9);
        builder.add(i, j, -2 * weight);
        for (const Variable end : {i, j}) builder.add(end, end, weight);
      }
    }
  }
  const Problem problem = std::move(builder).build();
  EXPECT_TRUE(results_on(3, problem) == results_on(1, problem));
}

}  // namespace
}  // namespace qpro::test
