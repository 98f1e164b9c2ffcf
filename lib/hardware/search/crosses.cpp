#include "hardware/search/crosses.hpp"

#include <algorithm>
#include <utility>

#include "model/tuning.hpp"

namespace qpro::hardware {
namespace {

constexpr int highest_weight = 65535;

int reweighed(int weight, bool at_fault, const Crosses::Pressure& pressure) {
  const int decayed = weight - (weight - tuned::least_gap_weight) * pressure.decay / 4096;
  return std::min(highest_weight, decayed + (at_fault ? pressure.on_gaps : 0));
}

}  // namespace

Crosses::Crosses(const Graph& source, Sites sites, std::vector<Cross> start, Dice& dice,
                 Meter& meter)
    : source_(source),
      sites_(std::move(sites)),
      dice_(dice),
      meter_(meter),
      crosses_(std::move(start)),
      moves_(source, crosses_, outlines_, sites_, dice),
      mirror_(source.slot_count()),
      lane_of_(source.size(), no_node),
      edge_weights_(source.slot_count(), tuned::least_gap_weight),
      inner_weights_(source.size(), tuned::least_gap_weight),
      at_fault_(source.size()),
      base_cost_(tuned::gap_base_cost - sites_.fabric().pitch / 2) {
  for (Node variable = 0; variable < source.size(); ++variable) {
    const std::uint32_t first = first_block_.back();
    for (std::uint32_t index = 0; index < source.degree(variable); ++index) {
      mirror_[source.twin(source.first_slot(variable) + index)] = first * lane_count + index;
    }
    first_block_.push_back(first + (source.degree(variable) + lane_count - 1) / lane_count);
  }
  blocks_.resize(first_block_.back());
  for (Node variable = 0; variable < source.size(); ++variable) {
    outlines_.push_back(outline_of(crosses_[variable], sites_.fabric()));
    sites_.put(variable, crosses_[variable]);
    publish(variable);
  }
  review({});
}

void Crosses::sweep(int temperature, int strictness) {
  strictness_ = strictness;
  for (Node variable = 0; variable < source_.size(); ++variable) {
    visit(variable, at_fault_[variable] ? tuned::urgent_moves : tuned::calm_moves, temperature);
  }
}

void Crosses::visit(Node variable, int move_count, int temperature) {
  const std::uint32_t first_slot = source_.first_slot(variable);
  const std::uint32_t end_slot = source_.first_slot(variable + 1);
  for (auto slot = first_slot; slot < end_slot; ++slot) {
    lane_of_[source_.head(slot)] = mirror_[slot];
  }
  sites_.lift(variable, crosses_[variable]);
  std::int64_t ground = ground_cost(crosses_[variable]);
  std::int64_t gaps = gap_cost(variable, outlines_[variable]);
  bool moved = false;

  CrossMove move;
  for (int count = 0; count < move_count; ++count) {
    if (!moves_.draw(variable, move)) continue;
    const bool alone = move.partner == no_node;
    const std::int64_t allowed = ground + gaps + dice_.tolerance(temperature);
    // What a trade pays for its ground is not known until the partner has left it.
    const std::int64_t new_ground =
        alone ? ground_cost(move.cross) : ground - tuned::trade_hope * strictness_ / 256;
    if (new_ground > allowed) continue;
    const Outline outline = outline_of(move.cross, sites_.fabric());
    const std::int64_t new_gaps = gap_cost(variable, outline);
    if (new_ground + new_gaps > allowed) continue;
    if (!alone && !try_trade(variable, move, outline, allowed - new_gaps)) continue;
    crosses_[variable] = move.cross;
    outlines_[variable] = outline;
    ground = alone ? new_ground : ground_cost(move.cross);
    gaps = alone ? new_gaps : gap_cost(variable, outline);
    moved = true;
  }

  sites_.put(variable, crosses_[variable]);
  if (moved) publish(variable);
  for (const Node neighbor : source_.neighbors(variable)) lane_of_[neighbor] = no_node;
  meter_.spend((move_count + 2) * (30 + (end_slot - first_slot) / 2));
}

/// Moves the partner if that, with the variable's new ground, costs at most `room`.
bool Crosses::try_trade(Node variable, const CrossMove& move, const Outline& outline,
                        std::int64_t room) {
  const Node partner = move.partner;
  sites_.lift(partner, crosses_[partner]);
  show(lane_of_[partner], outline);
  const Outline partner_outline = outline_of(move.partner_cross, sites_.fabric());
  const std::int64_t before =
      ground_cost(crosses_[partner]) + gap_cost(partner, outlines_[partner]);
  const std::int64_t after = ground_cost(move.partner_cross) + gap_cost(partner, partner_outline);
  const bool accepted = ground_cost(move.cross) + after - before <= room;
  if (accepted) {
    crosses_[partner] = move.partner_cross;
    outlines_[partner] = partner_outline;
    publish(partner);
  } else {
    show(lane_of_[partner], outlines_[variable]);
  }
  sites_.put(partner, crosses_[partner]);
  meter_.spend(20 + source_.degree(partner));
  return accepted;
}

std::int64_t Crosses::ground_cost(const Cross& cross) {
  const int size = size_of(cross);
  return size * qubit_cost + std::max(0, size - usual_size_) * tuned::size_surcharge +
         (sites_.price(cross) * strictness_ * tuned::site_strictness >> 16);
}

std::int64_t Crosses::gap_cost(Node variable, const Outline& outline) {
  std::int64_t cost = Ruler(outline, sites_.fabric())
                          .cost(blocks_.data() + first_block_[variable],
                                blocks_.data() + first_block_[variable + 1], base_cost_);
  if (const int gap = inner_gap(outline); gap > 0) {
    cost += (gap + base_cost_) * (inner_weights_[variable] >> 7);
  }
  return cost * strictness_ >> 7;
}

void Crosses::show(std::uint32_t lane, const Outline& outline) {
  if (lane != no_node) blocks_[lane / lane_count].set(lane % lane_count, outline);
}

void Crosses::publish(Node variable) {
  for (auto slot = source_.first_slot(variable); slot < source_.first_slot(variable + 1); ++slot) {
    show(mirror_[slot], outlines_[variable]);
  }
}

Crosses::Tally Crosses::review(const Pressure& pressure) {
  Tally tally;
  for (Node variable = 0; variable < source_.size(); ++variable) {
    const bool torn = inner_gap(outlines_[variable]) > 0;
    inner_weights_[variable] = reweighed(inner_weights_[variable], torn, pressure);
    const int gap_ends = review_edges(variable, pressure) + (torn ? 2 : 0);
    int shared = 0;
    for (int direction = 0; direction < 2; ++direction) {
      for (Sites::Site& site : sites_.under(direction, crosses_[variable][direction])) {
        if (site.load < 2) continue;
        ++shared;
        const int sharing_cost =
            std::min(tuned::highest_sharing_cost, site.sharing_cost + pressure.on_sharing);
        site.sharing_cost = static_cast<std::int16_t>(sharing_cost);
      }
    }
    at_fault_[variable] = gap_ends + shared > 0;
    tally.qubits += size_of(crosses_[variable]);
    tally.gaps += gap_ends;
    tally.shared += shared;
  }
  tally.gaps /= 2;
  tally.shared = (tally.shared + 1) / 2;
  usual_size_ =
      static_cast<int>(std::int64_t{tally.qubits} * tuned::usual_percent / 100 / source_.size());
  meter_.spend(sites_.follow_demand(pressure.history_cost, pressure.decay, dice_) +
               source_.slot_count());
  return tally;
}

/// Returns how many of the variable's edges are out of touch.
int Crosses::review_edges(Node variable, const Pressure& pressure) {
  const Ruler ruler(outlines_[variable], sites_.fabric());
  int count = 0;
  Lanes gaps{};
  for (std::uint32_t index = 0; index < source_.degree(variable); ++index) {
    Neighbors& block = blocks_[first_block_[variable] + index / lane_count];
    const std::uint32_t lane = index % lane_count;
    if (lane == 0) gaps = ruler.gaps(block);
    int& weight = edge_weights_[source_.first_slot(variable) + index];
    weight = reweighed(weight, gaps[lane] > 0, pressure);
    block.weight[lane] = static_cast<std::int16_t>(weight >> 8);
    count += gaps[lane] > 0 ? 1 : 0;
  }
  return count;
}

}  // namespace qpro::hardware
