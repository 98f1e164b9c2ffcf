// A block is a set of variables that meets the rest of the problem only in a few separating ones.
// For each state of those it has a best response, and the value of that response replaces it. With
// one or two separating variables that value is always quadratic; with three it is in max-cut form.
//
// Blocks are found as the subtrees of an elimination order whose bags are that small.
#include <algorithm>

#include "reduce/best_responses.hpp"
#include "reduce/ordering.hpp"
#include "reduce/part.hpp"

namespace qpro::reducing {
namespace {

/// Returns whether the variables, given in elimination order, are gone.
template <typename Weight>
bool replace_block(Workspace<Weight>& space, const std::vector<Variable>& block,
                   const std::vector<Variable>& separators) {
  // Earlier replacements may have cancelled all edges to a separator.
  std::vector<Variable> boundary;
  for (const Variable separator : separators) {
    const auto touches = [&](Variable v) { return space.graph.weight(separator, v) != 0; };
    if (std::any_of(block.begin(), block.end(), touches)) boundary.push_back(separator);
  }
  std::optional<Assignment> bits = best_responses(space, block, boundary);
  return bits && space.take(Rule::block, record::Block{block, boundary, *bits});
}

/// Returns false if the meter reached `limit` first.
template <typename Weight>
bool replace_blocks(Workspace<Weight>& space, std::uint64_t limit) {
  const Ordering ordering = order_greedily(adjacency_of(space.graph), Strategy::least_degree,
                                           tuned::max_block_width, 0, space.meter, limit);
  const auto count = static_cast<Variable>(ordering.order.size());
  std::vector<Variable> place(space.graph.size(), count);
  for (Variable at = 0; at < count; ++at) place[ordering.order[at]] = at;

  // For each place in the order, the places in its subtree that are still in the problem.
  std::vector<std::vector<Variable>> subtree(count);
  for (Variable at = 0; at < count && !space.meter.past(limit); ++at) {
    std::vector<Variable> members = std::move(subtree[at]);
    members.push_back(at);
    Variable parent = count;
    const std::vector<Variable>& separators = ordering.bags[at];
    for (const Variable v : separators) parent = std::min(parent, place[v]);

    const bool certain = separators.size() < max_boundary && !space.keeps_all_optima();
    if (certain ||
        (separators.size() <= max_boundary && members.size() <= tuned::max_uncertain_block)) {
      std::sort(members.begin(), members.end());
      std::vector<Variable> block;
      std::uint64_t cost = 0;
      for (const Variable member : members) {
        block.push_back(ordering.order[member]);
        cost += std::uint64_t{1} << ordering.bags[member].size();
      }
      if (space.meter.spent() + cost > limit) return false;
      if (replace_block(space, block, separators)) continue;
    }
    QPRO_ASSERT(parent > at);
    if (parent == count) continue;
    if (members.size() > subtree[parent].size()) members.swap(subtree[parent]);
    subtree[parent].insert(subtree[parent].end(), members.begin(), members.end());
  }
  return !space.meter.past(limit);
}

/// One pass does it all, and is cheap beside the others, so a larger budget starts it again.
template <typename Weight>
class Blocks final : public Attempt {
 public:
  Blocks(Part& /*part*/, Workspace<Weight>& space) : space_(space) {}
  State advance(std::uint64_t limit) override {
    return replace_blocks(space_, limit) ? State::done : State::stalled;
  }

 private:
  Workspace<Weight>& space_;
};

}  // namespace

std::unique_ptr<Attempt> start_blocks(Part& part) { return part.start<Blocks>(); }

}  // namespace qpro::reducing
