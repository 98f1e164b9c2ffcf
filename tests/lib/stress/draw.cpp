#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include "model/arithmetic.hpp"
#include "qpro/options.hpp"
#include "stress/trial.hpp"
#include "support/problems.hpp"

namespace qpro::test {
namespace {

using Pairs = std::set<std::pair<Variable, Variable>>;

void join(Pairs& pairs, Variable i, Variable j) {
  if (i != j) pairs.emplace(std::min(i, j), std::max(i, j));
}

Pairs sparse_graph(Random& random, Variable count) {
  Pairs pairs;
  const std::size_t edges = count + 10 + random.below(40);
  while (pairs.size() < edges) {
    const Variable i = random.below(count);
    join(pairs, i, random.below(count));
  }
  return pairs;
}

/// A grid that is wound into a helix, and perhaps closed to a torus.
Pairs grid_graph(Random& random, Variable count) {
  Pairs pairs;
  const Variable height = 3 + random.below(3);
  const bool closed = random.percent(60);
  for (Variable v = 0; v < count; ++v) {
    for (const Variable next : {v + 1, v + height}) {
      if (closed || next < count) join(pairs, v, next % count);
    }
  }
  return pairs;
}

/// A partial k-tree: each variable meets a bag of earlier ones, which gives hubs and twins.
Pairs bag_graph(Random& random, Variable count) {
  Pairs pairs;
  const Variable width = 3 + random.below(8);
  const std::uint32_t density = 50 + 25 * random.below(3);
  const std::uint32_t turnover = 30 * random.below(4);
  std::vector<Variable> bag;
  for (Variable v = 0; v < count; ++v) {
    for (const Variable member : bag) {
      if (random.percent(density)) join(pairs, member, v);
    }
    if (bag.size() < width) {
      bag.push_back(v);
    } else if (random.percent(turnover)) {
      bag[random.below(width)] = v;
    }
  }
  return pairs;
}

/// Dense blocks, each of which shares up to three variables with the next.
Pairs block_graph(Random& random, Variable count) {
  Pairs pairs;
  for (Variable first = 0, end = 0; end < count; first = end - random.below(4)) {
    end = std::min(count, first + 5 + random.below(10));
    for (Variable i = first; i < end; ++i) {
      for (Variable j = first; j < i; ++j) {
        if (random.percent(85)) join(pairs, i, j);
      }
    }
  }
  return pairs;
}

enum class Form { qubo, cut, cut_with_fields, packing };

/// The gains of a maximisation. In the cut forms, an edge gains when its ends differ.
struct Model {
  Variable count = 0;
  Form form = Form::qubo;
  std::vector<Term> terms{};
};

Model draw_model(Random& random) {
  Model model{14 + random.below(47), static_cast<Form>(random.below(4))};
  constexpr std::array graphs{sparse_graph, grid_graph, bag_graph, block_graph};
  const Pairs pairs = graphs.at(random.below(graphs.size()))(random, model.count);
  std::vector<Variable> place(model.count);
  std::iota(place.begin(), place.end(), 0);
  for (Variable v = 1; v < model.count; ++v) std::swap(place[v], place[random.below(v + 1)]);

  const std::uint32_t range = std::array{1U, 1U, 2U, 3U, 50U}.at(random.below(5));
  const bool mixed_signs = model.form == Form::qubo || random.percent(70);
  const auto size = [&] { return Integer{1 + random.below(range)}; };
  const auto gain = [&] { return mixed_signs && random.percent(50) ? -size() : size(); };
  const Integer penalty = -Integer{range + random.below(2)};
  for (const auto& [i, j] : pairs) {
    model.terms.push_back({place[i], place[j], model.form == Form::packing ? penalty : gain()});
  }
  const std::uint32_t fields = std::array{70U, 0U, 15U, 100U}.at(static_cast<int>(model.form));
  for (Variable v = 0; v < model.count; ++v) {
    if (!random.percent(fields)) continue;
    model.terms.push_back({v, v, model.form == Form::packing ? size() : gain()});
  }
  return model;
}

/// Groups of which a fixed number must be set, by a penalty that may be too weak.
Model draw_groups(Random& random) {
  const Variable size = 3 + random.below(3);
  Model model{size * (5 + random.below(7))};
  for (const auto& [i, j] : grid_graph(random, model.count)) {
    if (random.percent(60)) model.terms.push_back({i, j, random.between(-2, 2)});
  }
  const Integer penalty = 3 + random.below(12);
  for (Variable first = 0; first < model.count; first += size) {
    const Integer total = 1 + random.below(2);
    for (Variable i = first; i < first + size; ++i) {
      model.terms.push_back({i, i, penalty * (2 * total - 1) + random.between(-2, 2)});
      for (Variable j = first; j < i; ++j) model.terms.push_back({j, i, -2 * penalty});
    }
  }
  return model;
}

Problem problem_of(const Model& model, Sense sense = Sense::maximize) {
  const bool is_cut = model.form == Form::cut || model.form == Form::cut_with_fields;
  ProblemBuilder builder(model.count, sense);
  for (const auto& [i, j, gain] : model.terms) {
    const Integer value = gain * sign_of(sense);
    if (is_cut && i != j) {
      builder.add(i, i, value);
      builder.add(j, j, value);
      builder.add(i, j, -2 * value);
    } else {
      builder.add(i, j, value);
    }
  }
  return std::move(builder).build();
}

/// Multiplies all or some terms until the magnitude is just within `limit`. Ties among them may be
/// broken in the last digit, which floating point cannot see.
void inflate(Model& model, Integer limit, Random& random) {
  const std::uint32_t share = random.percent(60) ? 100 : 40;
  const std::int64_t noise = random.below(2);
  Model large = model;
  for (std::size_t at = 0; at < model.terms.size(); ++at) {
    if (random.percent(share)) {
      model.terms[at].value = random.between(-noise, noise);
    } else {
      large.terms[at].value = 0;
    }
  }
  const Integer room = limit - magnitude(problem_of(model));
  const Integer factor = room / std::max<Integer>(magnitude(problem_of(large)), 1);
  for (std::size_t at = 0; at < model.terms.size(); ++at) {
    model.terms[at].value += factor * large.terms[at].value;
  }
}

Problem draw_problem(Model model, Random& random) {
  const Sense sense = random.percent(50) ? Sense::maximize : Sense::minimize;
  if (random.percent(50)) return problem_of(model, sense);

  constexpr std::array limits{max_narrow_magnitude, max_narrow_magnitude, max_narrow_magnitude + 1,
                              Integer{1} << 64,     Integer{1} << 70,     max_input_magnitude};
  const Integer limit = limits.at(random.below(limits.size()));
  inflate(model, limit, random);
  Problem problem = problem_of(model, sense);
  problem.offset = (limit - magnitude(problem)) * (random.percent(50) ? 1 : -1);
  return problem;
}

/// A value for each row of the table that bears on a reduction, so that a new option is drawn too.
PreprocessOptions draw_from_table(Random& random) {
  GivenOptions given;
  std::set<std::string_view> excluded;
  for (const Option& option : option_table()) {
    if (option.group != "Reduction" && option.group != "Degree cap") continue;
    const OptionValues& values = option.values;
    if (excluded.contains(option.key) || (values.preset.empty() && !random.percent(15))) continue;
    excluded.insert(option.traits.excludes);
    if (values.type == "boolean") {
      given.emplace(option.key, random.percent(25) ? "true" : "false");
    } else if (values.type == "whole") {
      // The smallest budget often ends a technique halfway.
      given.emplace(option.key,
                    std::to_string(values.least + std::array{1U, 5U, 25U}.at(random.below(3))));
    } else {
      given.emplace(
          option.key,
          values.choices.at(random.below(static_cast<std::uint32_t>(values.choices.size()))));
    }
  }
  PreprocessOptions options = options_for("reduce", given).preprocess;
  if (const auto chip = topology_named(options.topology)) options.max_degree = chip->max_degree;
  return options;
}

/// Most techniques get their turn only where the others are left out.
void mix_techniques(ReduceOptions& options, Random& random) {
  const auto any_technique = [&] { return static_cast<Technique>(random.below(technique_count)); };
  const std::uint32_t kind = random.below(10);
  if (kind < 3) return;
  if (kind < 8) {
    options.level = Level::none;
    for (std::uint32_t left = kind < 6 ? 1 : 3; left > 0; --left) {
      options.enable.push_back(any_technique());
    }
  } else {
    options.level = Level::deep;
    for (std::size_t index = 0; index < technique_count; ++index) {
      if (random.percent(40)) options.disable.push_back(static_cast<Technique>(index));
    }
  }
}

}  // namespace

Trial draw_trial(std::uint64_t seed) {
  Random random(seed);
  const bool has_groups = seed % 16 == 15;
  Problem problem = draw_problem(has_groups ? draw_groups(random) : draw_model(random), random);
  const PreprocessOptions drawn = draw_from_table(random);
  ReduceOptions options = drawn.reduce;
  mix_techniques(options, random);
  if (has_groups) options.enable.push_back(Technique::constraints);
  return {std::move(problem), options, drawn.max_degree};
}

}  // namespace qpro::test
