// Shares the work among the stages, in rounds that grow eightfold. So there is soon an embedding to
// keep, and the last round can take the start that did better.
#include <algorithm>
#include <string>
#include <utility>

#include "base/text.hpp"
#include "hardware/search/stages.hpp"
#include "model/tuning.hpp"

namespace qpro {
namespace hardware {
namespace {

/// The counted work at effort 1. An edge of a dense graph needs less than one of a sparse graph.
std::uint64_t unit_of_work(const Graph& source) {
  const std::uint64_t edges = source.edge_count();
  const std::uint64_t size = 40 + std::min(edges, std::uint64_t{4} * source.size() + edges / 8);
  return 200 * size * std::min<std::uint64_t>(size, 500);
}

class Search {
 public:
  Search(const Graph& source, const Chip& chip, const EmbedOptions& options)
      : least_(least_qubits(source, chip.graph)),
        work_(unit_of_work(source) * options.effort),
        dice_(options.seed),
        meter_(UINT64_MAX, [this, &options] { return !options.monitor || options.monitor(now()); }),
        context_{source, chip, dice_, meter_} {}

  Placement run() && {
    if (context_.chip.fabric) {
      search_fabric();
    } else {
      for (const std::uint64_t work : rounds()) route_afresh(work);
    }
    persist();
    if (!best_.is_embedding()) throw DoesNotFit(shortfall());
    return std::move(best_.placement);
  }

 private:
  std::uint64_t share(int percent) const { return work_ / 100 * percent; }

  std::vector<std::uint64_t> rounds() const {
    std::vector<std::uint64_t> works{share(tuned::last_round_percent)};
    do {
      works.insert(works.begin(), works[0] / 8);
    } while (works[0] > unit_of_work(context_.source));
    return works;
  }

  bool is_over() const {
    return meter_.interrupted() || (best_.is_embedding() && best_.qubits == least_);
  }

  bool is_near_miss() const { return best_.overlaps <= 4 + best_.qubits / 16; }

  Progress now() const {
    const double fraction = static_cast<double>(meter_.spent()) / static_cast<double>(work_);
    return {best_.is_embedding() ? "shortening chains" : "placing chains", std::min(fraction, 1.0),
            context_.source.size()};
  }

  void search_fabric() {
    const Sites sites(context_.chip);
    std::vector<Start> starts = choose_starts(context_, sites);
    std::vector<std::uint64_t> works = rounds();
    if (!sites.fabric().paired) {
      // In Chimera, runs differ by more than a longer one gains.
      constexpr int tries = 3;
      const std::uint64_t each = works.back() / tries;
      works.pop_back();
      works.insert(works.end(), tries, each);
    }
    if (starts[0].kind == Start::Kind::pattern) route(sites, starts[0].crosses, works[0] / 8);
    std::size_t favorite = 0;
    for (const std::uint64_t work : works) {
      if (work == works.back() && starts.size() > 1) starts = {starts[favorite]};
      Attempt best_of_round;
      for (std::size_t index = 0; index < starts.size() && !is_over(); ++index) {
        Attempt attempt = route(sites, anneal_crosses(context_, sites, starts[index], work), work);
        if (!attempt.beats(best_of_round)) continue;
        best_of_round = std::move(attempt);
        favorite = index;
      }
    }
  }

  Attempt route(const Sites& sites, const std::vector<Cross>& crosses, std::uint64_t work) {
    Placement start;
    for (const Cross& cross : crosses) start.push_back(sites.nodes_of(cross));
    return keep(negotiate(context_, start,
                          {.repair = work, .polish = work / 100 * tuned::routing_percent}));
  }

  void route_afresh(std::uint64_t work) {
    if (is_over()) return;
    keep(negotiate(context_, {}, {.loosening = work, .repair = work, .polish = work / 4}));
  }

  /// Goes on from the nearest miss with ever more work, for as long as there is hope.
  void persist() {
    std::uint32_t overlaps_before = context_.chip.fabric ? 0 : UINT32_MAX;
    for (const int percent : {50, 100, 200}) {
      const bool is_gaining = best_.overlaps < overlaps_before / 2;
      if (is_over() || best_.is_embedding() || !(is_near_miss() || is_gaining)) return;
      overlaps_before = best_.overlaps;
      const Placement nearest = best_.placement;
      keep(negotiate(context_, nearest,
                     {.loosening = share(percent), .repair = share(percent), .polish = share(25)}));
    }
  }

  Attempt keep(Attempt attempt) {
    if (attempt.beats(best_)) best_ = attempt;
    return attempt;
  }

  std::string shortfall() const {
    if (meter_.interrupted()) return "the search was stopped before it found an embedding";
    return "no embedding was found: the best attempt gave out " + counted(best_.qubits, "qubit") +
           " on a chip of " + grouped(context_.chip.graph.size()) + ", " + grouped(best_.overlaps) +
           " of them a second time; " +
           (is_near_miss() ? "more --effort, another --seed or a larger chip may help"
                           : "it probably needs a larger chip");
  }

  std::uint64_t least_;
  std::uint64_t work_;
  Dice dice_;
  Meter meter_;
  SearchContext context_;
  Attempt best_;
};

}  // namespace
}  // namespace hardware

Chains find_embedding(Variable variable_count, const std::vector<NodePair>& edges,
                      const Target& target, const EmbedOptions& options) {
  constexpr std::uint32_t most_effort = 1'000'000;
  if (options.effort == 0 || options.effort > most_effort) {
    throw Error("the effort must be from 1 to " + grouped(most_effort));
  }
  for (const auto& [one, other] : edges) {
    if (std::max(one, other) < variable_count) continue;
    throw Error("an edge has the variable " + std::to_string(std::max(one, other)) +
                ", but the variables are those below " + std::to_string(variable_count));
  }
  const hardware::Chip chip(target);
  if (variable_count == 0) return {};
  const hardware::Graph source(variable_count, edges);
  Chains chains = hardware::Search(source, chip, options).run();
  for (std::vector<Qubit>& chain : chains) {
    for (Qubit& qubit : chain) qubit = chip.qubits[qubit];
    std::sort(chain.begin(), chain.end());
  }
  return chains;
}

}  // namespace qpro
