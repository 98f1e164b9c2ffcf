// A variable's copies form a tree. If a coupling is broken, setting all the copies on one side of
// it to the value on the other side mends it and breaks no other. So a penalty above what the
// cheaper side can lose that way is kept by every optimum.
#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "model/arithmetic.hpp"
#include "verify/core/checks.hpp"

namespace qpro::checking {
namespace {

/// A report's numbers are not trusted to stay in range.
void add_to(Integer& sum, Integer value, Integer factor = 1) {
  require(
      !__builtin_mul_overflow(value, factor, &value) && !__builtin_add_overflow(sum, value, &sum),
      "its numbers are too large");
}

/// The most that some copies can lose by all going to 0, and by all going to 1.
struct Exposure {
  Integer to_zero = 0;
  Integer to_one = 0;
};

using Terms = std::map<std::pair<Variable, Variable>, Integer>;

Terms terms_of(const Problem& problem, Integer scale = 1) {
  Terms terms;
  const auto add = [&](Variable i, Variable j, Integer value) {
    add_to(terms[{i, j}], value, scale * sign_of(problem.sense));
  };
  for (Variable v = 0; v < problem.variable_count(); ++v) add(v, v, problem.linear[v]);
  problem.for_each_edge(add);
  return terms;
}

void drop_zeros(Terms& terms) {
  std::erase_if(terms, [](const auto& entry) { return entry.second == 0; });
}

/// For each variable of the capped problem, the one that it stands for.
std::vector<Variable> owners_of(const Problem& reduced, const Capping& capping) {
  std::vector<Variable> owner(reduced.variable_count());
  std::iota(owner.begin(), owner.end(), 0);
  for (const Coupling& coupling : capping.couplings) {
    require(coupling.copy == owner.size() && coupling.parent < coupling.copy &&
                owner[coupling.parent] == coupling.variable,
            "its couplings do not join each variable's copies");
    owner.push_back(coupling.variable);
  }
  require(owner.size() == capping.problem.variable_count(), "it has variables that are no copies");
  return owner;
}

void check_degrees(const Capping& capping) {
  std::vector<std::uint32_t> degree(capping.problem.variable_count());
  capping.problem.for_each_edge([&](Variable i, Variable j, Integer /*value*/) {
    require(++degree[i] <= capping.max_degree && ++degree[j] <= capping.max_degree,
            "a degree is above the cap");
  });
}

void check_merges_back(const Problem& reduced, const Terms& bare, const Trees& trees) {
  const std::vector<Variable>& owner = trees.owner;
  Terms difference = terms_of(reduced, trees.scale);
  for (const auto& [ends, value] : bare) {
    const auto [i, j] = ends;
    require(i == j || owner[i] != owner[j], "two copies are joined by more than a coupling");
    add_to(difference[std::minmax(owner[i], owner[j])], value, -1);
  }
  drop_zeros(difference);
  require(difference.empty(), "merging its copies does not give the reduced problem");
}

/// The exposure of each copy together with all the copies below it.
std::vector<Exposure> exposures_of(const Terms& bare, const Trees& trees) {
  std::vector<Exposure> exposures(trees.problem.variable_count());
  for (const auto& [ends, value] : bare) {
    const auto [i, j] = ends;
    for (const Variable v : {i, j}) {
      if (i == j || value > 0) add_to(exposures[v].to_zero, value);
      if (i == j || value < 0) add_to(exposures[v].to_one, value, -1);
      if (i == j) break;
    }
  }
  for (Exposure& own : exposures) {
    own = {std::max<Integer>(own.to_zero, 0), std::max<Integer>(own.to_one, 0)};
  }
  for (auto it = trees.couplings.rbegin(); it != trees.couplings.rend(); ++it) {
    add_to(exposures[it->parent].to_zero, exposures[it->copy].to_zero);
    add_to(exposures[it->parent].to_one, exposures[it->copy].to_one);
  }
  return exposures;
}

}  // namespace

void check_capping(const Problem& reduced, const Capping& capping) {
  require(capping.problem.decimals == reduced.decimals,
          "its sense, scale or offset is not that of the reduced problem");
  const Trees trees{capping.problem, 1, owners_of(reduced, capping), capping.couplings};
  check_degrees(capping);
  check_trees(reduced, trees, true);
}

void check_trees(const Problem& reduced, const Trees& trees, bool proved) {
  Integer offset = 0;
  add_to(offset, reduced.offset, trees.scale);
  require(trees.problem.sense == reduced.sense && trees.problem.offset == offset,
          "its sense, scale or offset is not that of the reduced problem");

  const int sign = sign_of(reduced.sense);
  Terms bare = terms_of(trees.problem);
  for (const auto& [variable, parent, copy, penalty] : trees.couplings) {
    add_to(bare[{parent, parent}], penalty, -sign);
    add_to(bare[{copy, copy}], penalty, -sign);
    add_to(bare[std::minmax(parent, copy)], penalty, 2 * sign);
  }
  drop_zeros(bare);
  check_merges_back(reduced, bare, trees);
  if (!proved) return;

  const std::vector<Exposure> exposures = exposures_of(bare, trees);
  for (const auto& [variable, parent, copy, penalty] : trees.couplings) {
    const Exposure& below = exposures[copy];
    const Exposure above{exposures[variable].to_zero - below.to_zero,
                         exposures[variable].to_one - below.to_one};
    require(-penalty * sign > std::max(std::min(below.to_zero, above.to_one),
                                       std::min(below.to_one, above.to_zero)),
            "a penalty is too weak to hold its copies together");
  }
}

}  // namespace qpro::checking
