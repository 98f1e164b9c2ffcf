#include "hardware/search/cross_moves.hpp"

#include <algorithm>
#include <utility>

#include "model/tuning.hpp"

namespace qpro::hardware {

CrossMoves::CrossMoves(const Graph& source, const std::vector<Cross>& crosses,
                       const std::vector<Outline>& outlines, Sites& sites, Dice& dice)
    : source_(source),
      crosses_(crosses),
      outlines_(outlines),
      sites_(sites),
      dice_(dice),
      reach_(std::max(
          2, sites.wire_count(0) / sites.layer(1).qubits_per_wire * tuned::reach_percent / 100)) {}

bool CrossMoves::draw(Node variable, CrossMove& move) {
  move.cross = crosses_[variable];
  move.partner = no_node;
  int direction = dice_.below(2);
  if (move.cross[direction].size == 0) {
    if (dice_.percent(tuned::sprout_share)) return sprout(variable, direction, move);
    direction = 1 - direction;
    if (move.cross[direction].size == 1 && dice_.percent(tuned::jump_share))
      return jump(variable, move);
  }
  return dice_.percent(tuned::stretch_share) ? stretch(direction, move)
                                             : change_wire(direction, move);
}

/// Starts the missing arm, perhaps with a qubit from the other.
bool CrossMoves::sprout(Node variable, int direction, CrossMove& move) {
  const auto& trunk = outlines_[variable][1 - direction];
  move.cross[direction] =
      sites_.qubit_at(direction, dice_.between(trunk.low, trunk.high), trunk.position, dice_);
  if (dice_.coin()) {
    Arm& other = move.cross[1 - direction];
    if (--other.size > 0 && dice_.coin()) ++other.first;
  }
  return true;
}

/// Takes a single qubit to a place that touches a neighbour.
bool CrossMoves::jump(Node variable, CrossMove& move) {
  if (source_.degree(variable) == 0) return false;
  const Node host = source_.neighbors(variable)[dice_.below(source_.degree(variable))];
  int direction = dice_.below(2);
  if (crosses_[host][direction].size == 0) direction = 1 - direction;
  const Arm& arm = crosses_[host][direction];
  const auto& extent = outlines_[host][direction];
  const int along = dice_.between(extent.low, extent.high);

  Arm landing;
  if (!dice_.percent(tuned::alongside_share)) {
    direction = 1 - direction;
    landing = sites_.qubit_at(direction, along, extent.position, dice_);
  } else if (sites_.fabric().paired && dice_.coin()) {
    landing = make_arm(arm.wire ^ 1, sites_.step_at(direction, arm.wire ^ 1, along), 1);
  } else {
    landing = make_arm(arm.wire, dice_.coin() ? arm.first - 1 : arm.first + arm.size, 1);
    if (!sites_.holds(direction, landing)) return false;
  }
  move.partner_cross = std::exchange(move.cross, {});
  move.cross[direction] = landing;
  const Node there = occupant(direction, landing);
  if (there != no_node && size_of(crosses_[there]) == 1 && dice_.percent(tuned::trade_share)) {
    move.partner = there;
  }
  return true;
}

/// Moves an end of the arm, or both, or gives a qubit to the other arm.
bool CrossMoves::stretch(int direction, CrossMove& move) {
  Arm& arm = move.cross[direction];
  Arm& other = move.cross[1 - direction];
  const int kind = dice_.below(7);
  if (kind < 4) {
    resize(arm);
  } else if (kind < 6) {
    arm = make_arm(arm.wire, arm.first + (kind == 4 ? 1 : -1), arm.size);
  } else {
    if (other.size == 0) return false;
    arm = make_arm(arm.wire, arm.first + dice_.below(2), arm.size - 1);
    other = make_arm(other.wire, other.first - dice_.below(2), other.size + 1);
  }
  if (arm.size == 0) arm = {};
  return size_of(move.cross) > 0 && sites_.holds(direction, arm) &&
         sites_.holds(1 - direction, other);
}

bool CrossMoves::change_wire(int direction, CrossMove& move) {
  const Cross before = move.cross;
  Arm& arm = move.cross[direction];
  const int distance = 1 + dice_.below(reach_ << dice_.below(3));
  const int wire = arm.wire + (dice_.coin() ? distance : -distance);
  if (wire < 0 || wire >= sites_.wire_count(direction)) return false;
  arm = sites_.shifted(direction, arm, wire, dice_);
  if (dice_.percent(tuned::resize_share)) {
    resize(arm);
    if (arm.size == 0 || !sites_.holds(direction, arm)) return false;
  }

  if (dice_.percent(tuned::trade_share)) move.partner = occupant(direction, arm);
  if (move.partner == no_node) return true;
  move.partner_cross = crosses_[move.partner];
  Arm& theirs = move.partner_cross[direction];
  if (dice_.percent(tuned::trade_crosses_share)) {
    move.cross = std::exchange(move.partner_cross, before);
  } else if (dice_.percent(tuned::trade_arms_share)) {
    arm = std::exchange(theirs, before[direction]);
  } else {
    theirs = sites_.shifted(direction, theirs, before[direction].wire, dice_);
  }
  return true;
}

void CrossMoves::resize(Arm& arm) {
  const int draw = dice_.below(4);
  const int growth = (draw & 2) - 1;
  arm = make_arm(arm.wire, arm.first - (draw & 1) * growth, arm.size + growth);
}

/// The only cross on a random qubit of the arm, or `no_node`.
Node CrossMoves::occupant(int direction, const Arm& arm) {
  const Sites::Site& site = sites_.under(direction, arm)[dice_.below(arm.size)];
  return site.load == 1 ? site.users : no_node;
}

}  // namespace qpro::hardware
