// The proximal point method: each outer step stays near the last fractional cut, which makes the
// problem strictly convex, and is solved by ascent on one cycle's weight at a time (Hildreth,
// 1957). Only the four basic operations are used, so every machine computes the same bits.
#include "bounds/cycles/cycle_relaxation.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>
#include <utility>

#include "base/random.hpp"
#include "bounds/cycles/cycle_finder.hpp"
#include "model/arithmetic.hpp"
#include "model/merger.hpp"
#include "model/tuning.hpp"

namespace qpro::bounds {
namespace {

std::uint64_t hash_of(const Cycle& cycle) {
  std::uint64_t hash = 0;
  for (const Claim claim : cycle.claims) hash += Random(claim).next();
  return hash;
}

}  // namespace

CycleRelaxation::CycleRelaxation(Variable node_count, std::vector<CutEdge> edges, Meter& meter)
    : edges_(std::move(edges)), incidence_(node_count), meter_(meter) {
  std::vector<double> sizes;
  for (const CutEdge& edge : edges_) sizes.push_back(absolute(edge.cost));
  std::nth_element(sizes.begin(), sizes.begin() + sizes.size() / 2, sizes.end());
  const double median = sizes[sizes.size() / 2];
  for (std::uint32_t e = 0; e < edges_.size(); ++e) {
    const auto& [a, b, cost] = edges_[e];
    incidence_[a].push_back(e);
    incidence_[b].push_back(e);
    const double step = tuned::cycle_step_size / (absolute(cost) + median);
    cut_.push_back(cost < 0 ? 1 : 0);
    fractions_.push_back({cut_.back() - step * cost, step});
  }
  round();
}

void CycleRelaxation::improve(std::uint64_t limit) {
  add_violated_cycles(limit);
  for (int step = 0; step < tuned::cycle_steps && !meter_.past(limit); ++step) {
    for (int sweep = 0; sweep < tuned::sweeps_per_step; ++sweep) {
      for (Cycle& cycle : cycles_) adjust(cycle);
    }
    recenter();
  }
  std::erase_if(cycles_, [](const Cycle& cycle) { return cycle.weight == 0; });
  round();
}

double CycleRelaxation::lower_bound() const {
  double bound = 0;
  for (const Cycle& cycle : cycles_) {
    int differing = 0;
    for (const Claim claim : cycle.claims) differing += static_cast<int>(claim % 2);
    bound += cycle.weight * (1 - differing);
  }
  for (std::size_t e = 0; e < cut_.size(); ++e) {
    bound += std::min(0.0, (cut_[e] - fractions_[e].unclamped) / fractions_[e].step);
  }
  return bound;
}

std::vector<Substitution> CycleRelaxation::likely_ties() const {
  Merger merger(static_cast<Variable>(incidence_.size()));
  for (std::size_t e = 0; e < edges_.size(); ++e) {
    const auto [a, b, cost] = edges_[e];
    const bool differ = rounded_[a] != rounded_[b];
    if (cut_[e] == (differ ? 1 : 0)) merger.merge(a, b, differ);
  }
  return merger.substitutions();
}

void CycleRelaxation::round() {
  const auto sureness = [this](std::uint32_t e) { return absolute(fractions_[e].unclamped - 0.5); };
  std::vector<std::uint32_t> order(edges_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::uint32_t e, std::uint32_t f) { return sureness(e) > sureness(f); });
  Merger merger(static_cast<Variable>(incidence_.size()));
  for (const std::uint32_t e : order) {
    merger.merge(edges_[e].a, edges_[e].b, fractions_[e].unclamped > 0.5);
  }
  rounded_.resize(incidence_.size());
  for (Variable v = 0; v < rounded_.size(); ++v) rounded_[v] = merger.leader_of(v).flipped ? 1 : 0;
  meter_.spend(30 * edges_.size());
}

/// The rounded cut breaks a claim of every cycle, so a violated one has an edge where the two
/// cuts are apart. The search starts from those edges.
void CycleRelaxation::add_violated_cycles(std::uint64_t limit) {
  std::unordered_set<std::uint64_t> known;
  for (const Cycle& cycle : cycles_) known.insert(hash_of(cycle));
  CycleFinder finder(edges_, incidence_, cut_, meter_);
  for (std::uint32_t e = 0; e < edges_.size() && !meter_.past(limit); ++e) {
    const bool differ = rounded_[edges_[e].a] != rounded_[edges_[e].b];
    if (absolute(cut_[e] - (differ ? 1 : 0)) < tuned::least_fraction) continue;
    std::optional<Cycle> cycle = finder.violated_cycle_with(2 * e + (differ ? 0 : 1));
    if (cycle && known.insert(hash_of(*cycle)).second) cycles_.push_back(std::move(*cycle));
  }
}

void CycleRelaxation::adjust(Cycle& cycle) {
  double falsehood = 0;
  double slope = 0;
  for (const Claim claim : cycle.claims) {
    const auto& [unclamped, step] = fractions_[claim / 2];
    const double differ = std::min(std::max(unclamped, 0.0), 1.0);
    falsehood += claim % 2 == 1 ? 1 - differ : differ;
    slope += step;
  }
  meter_.spend(4 + cycle.claims.size());
  const double change = std::max(-cycle.weight, tuned::over_relaxation * (1 - falsehood) / slope);
  if (change == 0) return;
  cycle.weight += change;
  for (const Claim claim : cycle.claims) {
    auto& [unclamped, step] = fractions_[claim / 2];
    unclamped += (claim % 2 == 1 ? -change : change) * step;
  }
}

void CycleRelaxation::recenter() {
  for (std::size_t e = 0; e < cut_.size(); ++e) {
    const double next = std::min(std::max(fractions_[e].unclamped, 0.0), 1.0);
    fractions_[e].unclamped += next - std::exchange(cut_[e], next);
  }
  meter_.spend(cut_.size());
}

}  // namespace qpro::bounds
