// Dinic's algorithm, with levels grown from both ends so that a search stays small.
#include "bounds/flow/prober.hpp"

#include <algorithm>

#include "bounds/flow/diffusion.hpp"

namespace qpro::bounds {
namespace {

/// More than all flows together, with room to add them to it.
template <typename Weight>
constexpr Weight unlimited = Weight{1} << (8 * sizeof(Weight) - 3);

}  // namespace

template <typename Weight>
Prober<Weight>::Prober(const Graph<Weight>& graph, Meter& meter)
    : network_(graph, first_flow<Weight>(graph, meter), meter),
      meter_(meter),
      state_(network_.literal_count()),
      hard_(static_cast<std::size_t>(network_.arc_count())) {
  if (maximize_flow(network_, meter)) {
    for (const Literal literal : network_.reached_by_excess()) decide(literal);
  }
  quadruple_bound_ = network_.quadruple_bound();
}

template <typename Weight>
Weight Prober<Weight>::capacity_from(Literal literal) const {
  Weight sum = 0;
  for (Arc arc = network_.first_arc(literal), end = network_.end_arc(literal); arc < end;
       arc += 2) {
    if (state_[network_.head(arc)].decided == Decided::open) sum += network_.residual(arc);
  }
  meter_.spend(network_.degree(literal));
  return sum;
}

template <typename Weight>
bool Prober<Weight>::assume(Literal literal, Weight wanted) {
  QPRO_ASSERT(is_open(variable_of(literal)));
  while (bound() >= wanted && connect(literal)) saturate_levels(literal, wanted);
  if (bound() < wanted) return false;
  // The side that ran out is whole, and each side is the mirror image of the other.
  if (forward_.frontier == forward_.reached.size()) {
    for (const Literal reached : forward_.reached) decide(reached);
  } else {
    for (const Literal reached : backward_.reached) decide(negation(reached));
  }
  return true;
}

template <typename Weight>
void Prober<Weight>::undo(const Mark& mark) {
  QPRO_ASSERT(mark.pushes <= pushes_.size() && mark.literals <= literals_.size());
  meter_.spend(pushes_.size() - mark.pushes);
  for (; pushes_.size() > mark.pushes; pushes_.pop_back()) {
    network_.push(pushes_.back().arc, -pushes_.back().amount);
  }
  for (; literals_.size() > mark.literals; literals_.pop_back()) {
    state_[literals_.back()].decided = state_[negation(literals_.back())].decided = Decided::open;
  }
  quadruple_bound_ = mark.quadruple_bound;
}

template <typename Weight>
bool Prober<Weight>::add_implications(Literal literal, std::span<const Literal> implied) {
  begin_search();
  for (const Literal other : implied) state_[other].search = search_;
  bool found = false;
  for (Arc arc = network_.first_arc(literal), end = network_.end_arc(literal); arc < end;
       arc += 2) {
    const State& head = state_[network_.head(arc)];
    if (head.search != search_ || head.decided != Decided::open || hard_[arc]) continue;
    for (const Arc lifted : {arc, network_.mirror(arc)}) {
      network_.widen(lifted, unlimited<Weight>);
      hard_[lifted] = true;
    }
    found = true;
  }
  meter_.spend(implied.size() + network_.degree(literal));
  return found;
}

template <typename Weight>
void Prober<Weight>::decide(Literal literal) {
  QPRO_ASSERT(is_open(variable_of(literal)));
  state_[literal].decided = Decided::yes;
  state_[negation(literal)].decided = Decided::no;
  literals_.push_back(literal);
}

template <typename Weight>
void Prober<Weight>::begin_search() {
  if (++search_ != 0) return;
  for (State& state : state_) state.search = 0;
  search_ = 1;
}

template <typename Weight>
void Prober<Weight>::reach(Side& side, Literal literal, std::int32_t level) {
  state_[literal] = {search_, level, network_.first_arc(literal), Decided::open};
  side.reached.push_back(literal);
}

/// Grows levels from the source and from its negation. Returns whether they meet.
template <typename Weight>
bool Prober<Weight>::connect(Literal source) {
  begin_search();
  for (Side* side : {&forward_, &backward_}) {
    side->reached.clear();
    side->frontier = 0;
  }
  reach(forward_, source, 0);
  reach(backward_, negation(source), -1);
  const auto width = [](const Side& side) { return side.reached.size() - side.frontier; };
  while (width(forward_) > 0 && width(backward_) > 0) {
    if (grow(width(forward_) <= width(backward_) ? forward_ : backward_)) return true;
  }
  return false;
}

/// Adds a level to one side, unless its last level touches the other side.
template <typename Weight>
bool Prober<Weight>::grow(Side& side) {
  const bool forward = &side == &forward_;
  const std::size_t end_of_level = side.reached.size();
  const std::int32_t level = state_[side.reached.back()].level + (forward ? 1 : -1);
  for (std::size_t at = side.frontier; at < end_of_level; ++at) {
    const Literal from = side.reached[at];
    meter_.spend(2 + network_.degree(from));
    for (Arc arc = network_.first_arc(from), end = network_.end_arc(from); arc < end; arc += 2) {
      const State& next = state_[network_.head(arc)];
      const bool seen = next.search == search_;
      const bool is_full = forward ? network_.is_full(arc) : network_.is_reverse_full(arc);
      const bool is_behind = all_hold(seen, (next.level >= 0) == forward);
      if (!all_hold(next.decided == Decided::open, !is_behind, !is_full)) continue;
      if (!seen) {
        reach(side, network_.head(arc), level);
        continue;
      }
      for (; side.reached.size() > end_of_level; side.reached.pop_back()) {
        state_[side.reached.back()].search = 0;
      }
      return true;
    }
  }
  side.frontier = end_of_level;
  return false;
}

/// Sends a blocking flow up the forward levels and down the backward ones.
template <typename Weight>
void Prober<Weight>::saturate_levels(Literal source, Weight wanted) {
  const std::int32_t last_forward = state_[forward_.reached.back()].level;
  const std::int32_t last_backward = state_[backward_.reached.back()].level;
  path_.clear();
  while (bound() >= wanted) {
    const Literal from = path_.empty() ? source : network_.head(path_.back());
    if (from == negation(source)) {
      augment_path();
      continue;
    }
    State& state = state_[from];
    const std::int32_t wanted_level = state.level == last_forward ? last_backward : state.level + 1;
    const Arc end = network_.end_arc(from);
    Arc arc = state.current;
    for (; arc < end; arc += 2) {
      const State& next = state_[network_.head(arc)];
      if (all_hold(next.search == search_, next.level == wanted_level, !network_.is_full(arc)))
        break;
    }
    meter_.spend(2 + (arc - state.current) / 2);
    state.current = arc;
    if (arc < end) {
      path_.push_back(arc);
    } else if (path_.empty()) {
      return;
    } else {
      state.search = 0;
      path_.pop_back();
    }
  }
}

/// Fills the path, and cuts it back to before its first full arc.
template <typename Weight>
void Prober<Weight>::augment_path() {
  const auto narrowest = std::min_element(path_.begin(), path_.end(), [this](Arc a, Arc b) {
    return network_.residual(a) < network_.residual(b);
  });
  const Weight amount = std::min(network_.residual(*narrowest), unlimited<Weight> / 2);
  for (const Arc arc : path_) {
    network_.push(arc, amount);
    pushes_.push_back({arc, amount});
  }
  quadruple_bound_ -= amount;
  meter_.spend(2 * path_.size());
  path_.erase(narrowest, path_.end());
}

template class Prober<std::int64_t>;
template class Prober<Integer>;

}  // namespace qpro::bounds
