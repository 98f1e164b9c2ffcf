#include "bounds/cycles/cycle_finder.hpp"

#include <algorithm>
#include <functional>

#include "model/tuning.hpp"

namespace qpro::bounds {
namespace {

constexpr double unreached = 2;

}  // namespace

CycleFinder::CycleFinder(const std::vector<CutEdge>& edges, const Incidence& incidence,
                         const std::vector<double>& cut, Meter& meter)
    : edges_(edges),
      incidence_(incidence),
      cut_(cut),
      meter_(meter),
      labels_(2 * incidence.size(), {unreached, 0}) {}

std::optional<Cycle> CycleFinder::violated_cycle_with(Claim claim) {
  // The search starts at the end with fewer edges, and ends at a hub without reading its row.
  const CutEdge& edge = edges_[claim / 2];
  const Variable start = incidence_[edge.a].size() > incidence_[edge.b].size() ? edge.a : edge.b;
  const Place source = across(2 * start, claim);
  const Place target = 2 * start + 1;
  if (!find_path(source, target, 1 - length_of(claim))) return std::nullopt;

  Cycle cycle{.start = start, .claims = {}};
  std::vector<Variable> nodes{source / 2};
  for (Place place = target; place != source; place = across(place, cycle.claims.back())) {
    cycle.claims.push_back(labels_[place].arrived_by);
    nodes.push_back(place / 2);
  }
  cycle.claims.push_back(claim);
  std::sort(nodes.begin(), nodes.end());
  const bool is_simple = std::adjacent_find(nodes.begin(), nodes.end()) == nodes.end();
  return is_simple ? std::optional(std::move(cycle)) : std::nullopt;
}

double CycleFinder::length_of(Claim claim) const {
  return tuned::hop_length + (claim % 2 == 1 ? 1 - cut_[claim / 2] : cut_[claim / 2]);
}

CycleFinder::Place CycleFinder::across(Place place, Claim claim) const {
  const CutEdge& edge = edges_[claim / 2];
  return (2 * (edge.a ^ edge.b)) ^ place ^ (claim % 2);
}

/// Dijkstra's algorithm.
bool CycleFinder::find_path(Place source, Place target, double limit) {
  for (const Place place : reached_) labels_[place].distance = unreached;
  reached_.clear();
  heap_.clear();
  reach(source, 0, 0);
  while (!heap_.empty() && reached_.size() < tuned::max_cycle_search) {
    std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
    const auto [distance, place] = heap_.back();
    heap_.pop_back();
    if (distance >= labels_[target].distance) break;
    if (distance > labels_[place].distance || labels_[place ^ 1U].distance < distance) continue;
    meter_.spend(24 + 3 * incidence_[place / 2].size());
    for (const std::uint32_t e : incidence_[place / 2]) {
      for (const Claim claim : {2 * e, 2 * e + 1}) {
        const double further = distance + length_of(claim);
        if (further >= limit) continue;
        const Place next = across(place, claim);
        if (further < labels_[next].distance && next != (target ^ 1U)) reach(next, further, claim);
      }
    }
  }
  return labels_[target].distance < unreached;
}

void CycleFinder::reach(Place place, double distance, Claim claim) {
  if (labels_[place].distance == unreached) reached_.push_back(place);
  labels_[place] = {distance, claim};
  heap_.emplace_back(distance, place);
  std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
}

}  // namespace qpro::bounds
