// Negotiated routing, as in PathFinder (McMurchie and Ebeling, 1995): chains may share a qubit, at
// a price that rises for as long as they do. It works on any graph, with chains of any shape.
#include <algorithm>
#include <utility>

#include "hardware/search/router.hpp"
#include "hardware/search/stages.hpp"
#include "model/tuning.hpp"

namespace qpro::hardware {
namespace {

constexpr int forbidding_sharing_cost = 1 << 20;

/// A qubit that is about as near to all others of its component as any.
Node middle_of(const Graph& chip, const std::vector<Node>& component) {
  std::vector<Node> farthest(chip.size());
  const auto nearer = [&](Node one, Node other) { return farthest[one] < farthest[other]; };
  Node middle = component[0];
  for (int round = 0; round < 8; ++round) {
    // Searches alternate between the middle so far and the qubit that is farthest from it.
    std::vector<Node> hops(chip.size(), no_node);
    std::vector<Node> order;
    chip.explore(middle, hops, order);
    const Node rim = order.back();
    hops.assign(chip.size(), no_node);
    chip.explore(rim, hops, order);
    for (const Node node : component) farthest[node] = std::max(farthest[node], hops[node]);
    middle = *std::min_element(component.begin(), component.end(), nearer);
  }
  return middle;
}

class Negotiation {
 public:
  explicit Negotiation(const SearchContext& context)
      : source_(context.source),
        chip_(context.chip.graph),
        dice_(context.dice),
        meter_(context.meter),
        forest_(source_, chip_.size()),
        router_(source_, chip_, forest_, dice_, meter_) {}

  Attempt run(const Placement& start, const RoutingWork& work) && {
    raise_sharing_costs_to(work.loosening > 0 ? tuned::first_sharing_cost : tuned::repair_floor);
    if (!complete(start)) return {};
    record();
    loosen(work.loosening);
    repair(work.repair);
    if (forest_.overlaps() == 0) polish(work.polish);
    return std::move(best_);
  }

 private:
  /// Gives every variable a chain and every edge a link. Returns false if interrupted.
  bool complete(const Placement& start) {
    const std::vector<std::vector<Node>> islands = chip_.components();
    std::vector<std::size_t> island_of(chip_.size());
    std::vector<std::int64_t> room;
    for (const std::vector<Node>& island : islands) {
      for (const Node node : island) island_of[node] = room.size();
      room.push_back(static_cast<std::int64_t>(island.size()));
    }
    const auto coupled_islands =
        std::count_if(room.begin(), room.end(), [](std::int64_t size) { return size > 1; });
    std::vector<bool> entered(islands.size());
    for (const std::vector<Node>& part : source_.components()) {
      // No chain can leave its island, so each component keeps to the one with most room.
      const auto end = part.size() > 1 ? room.begin() + coupled_islands : room.end();
      const std::size_t island = std::max_element(room.begin(), end) - room.begin();
      room[island] -= static_cast<std::int64_t>(part.size());
      for (std::size_t at = 0; at < part.size() && !start.empty(); ++at) {
        std::vector<Node> qubits = start[part[at]];
        std::erase_if(qubits, [&](Node qubit) { return island_of[qubit] != island; });
        router_.plant(part[at], qubits);
      }
      if (forest_.chain(part[0]).empty()) {
        const std::vector<Node>& qubits = islands[island];
        router_.plant(part[0], {entered[island] ? qubits[dice_.below(qubits.size())]
                                                : middle_of(chip_, qubits)});
      }
      entered[island] = true;
      for (const Node variable : part) {
        if ((meter_.interrupted() && start.empty()) || !router_.link_up(variable)) return false;
      }
    }
    for (Node variable = 0; variable < source_.size(); ++variable) router_.trim(variable);
    forest_.keep();
    return true;
  }

  /// Anneals all chains, while prices rise where they overlap.
  void loosen(std::uint64_t work) {
    const std::uint64_t end = meter_.spent() + work;
    const double history_costs =
        tuned::loose_history_costs * (2 + 1.0 * source_.slot_count() / source_.size());
    while (!meter_.past(end)) {
      const std::uint64_t before = meter_.spent();
      for (Node variable = 0; variable < source_.size() && !meter_.past(end); ++variable) {
        move(variable, tuned::loose_temperature);
        if (shares(variable)) move(variable, tuned::loose_temperature);
      }
      const double step = static_cast<double>(meter_.spent() - before) / static_cast<double>(work);
      const int history_cost = dice_.rounded(step * history_costs);
      raise_prices(dice_.rounded(step * tuned::loose_sharing_costs), history_cost);
      record();
    }
  }

  /// Moves only the chains that overlap, and their neighbours. A new overlap gets ever dearer too.
  void repair(std::uint64_t work) {
    const std::uint64_t end = meter_.spent() + work;
    for (int floor = tuned::repair_floor; forest_.overlaps() > 0 && !meter_.past(end);
         floor = std::min(tuned::highest_floor, floor + tuned::repair_creep)) {
      raise_sharing_costs_to(floor);
      for (Node variable = 0; variable < source_.size() && !meter_.past(end); ++variable) {
        if (!shares(variable)) continue;
        move(variable, tuned::repair_temperature);
        if (source_.degree(variable) == 0) continue;
        move(source_.neighbors(variable)[dice_.below(source_.degree(variable))],
             tuned::repair_temperature);
      }
      raise_prices(tuned::repair_rise, tuned::repair_history_cost);
      record();
    }
  }

  void polish(std::uint64_t work) {
    for (Forest::Lot& lot : forest_.lots()) lot = {lot.load, 0, forbidding_sharing_cost};
    const std::uint64_t end = meter_.spent() + work;
    while (!meter_.past(end) && forest_.qubits_used() > source_.size()) {
      const auto temperature =
          static_cast<int>(tuned::polish_temperature * (end - meter_.spent()) / work);
      for (Node variable = 0; variable < source_.size(); ++variable)
        move(variable, temperature + 1);
      record();
    }
  }

  /// Most moves rebuild a short end of the chain, which is quick and often succeeds.
  void move(Node variable, int temperature) {
    const std::size_t length = forest_.chain(variable).size();
    const std::size_t count =
        dice_.percent(tuned::whole_chain_share) ? length : 1 + dice_.below(1 + dice_.below(length));
    router_.reroute(variable, count, dice_.tolerance(temperature));
  }

  bool shares(Node variable) const {
    const std::vector<Piece>& chain = forest_.chain(variable);
    return std::any_of(chain.begin(), chain.end(),
                       [this](Piece piece) { return forest_.is_shared(piece); });
  }

  void raise_sharing_costs_to(int sharing_cost) {
    for (Forest::Lot& lot : forest_.lots())
      lot.sharing_cost = std::max(lot.sharing_cost, sharing_cost);
  }

  void raise_prices(int sharing_cost, int history_cost) {
    constexpr int ceiling = 1 << 14;
    for (Forest::Lot& lot : forest_.lots()) {
      if (lot.load > 1) lot.sharing_cost = std::min(ceiling, lot.sharing_cost + sharing_cost);
      lot.history_cost = std::clamp(lot.history_cost + history_cost * (lot.load - 1), 0, ceiling);
    }
    meter_.spend(chip_.size() + forest_.qubits_used());
  }

  /// Keeps the chains if they are the best so far.
  void record() {
    Attempt now{.overlaps = forest_.overlaps(), .qubits = forest_.qubits_used()};
    for (Node variable = 0; variable < source_.size(); ++variable) {
      now.longest = std::max(now.longest, static_cast<Node>(forest_.chain(variable).size()));
    }
    forest_.discourage_beyond(static_cast<int>(now.longest) - 1, tuned::length_surcharge);
    meter_.spend(source_.size());
    if (!now.beats(best_)) return;
    now.placement = forest_.placement();
    best_ = std::move(now);
  }

  const Graph& source_;
  const Graph& chip_;
  Dice& dice_;
  Meter& meter_;
  Forest forest_;
  Router router_;
  Attempt best_;
};

}  // namespace

Attempt negotiate(const SearchContext& context, const Placement& start, const RoutingWork& work) {
  return Negotiation(context).run(start, work);
}

}  // namespace qpro::hardware
