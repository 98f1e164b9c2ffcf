// Fixings, ties and bounds from the semidefinite relaxation with cuts, and branch and bound on it.
//
// Each branch of the tree has multipliers that bound it in exact arithmetic (bounds/semidefinite/).
// The same multipliers bound the assignments that break a tie, so a tie holds if those cannot reach
// the cutoff. Whatever does reach it then obeys the root's ties, and if every branch is closed
// nothing does. The incumbent is kept in both cases. An unfinished tree still bounds the component.
#include <algorithm>
#include <map>

#include "bounds/semidefinite/tree.hpp"
#include "model/merger.hpp"
#include "reduce/part.hpp"
#include "reduce/techniques.hpp"

namespace qpro::reducing {
namespace {

using semidefinite::Node;
using semidefinite::ProofEntry;
using semidefinite::Tie;

/// A bound may put one cut in the report for this much work allowed.
constexpr std::uint64_t work_per_reported_cut = 40'000;

template <typename Weight>
class SemidefiniteSearch {
 public:
  SemidefiniteSearch(Workspace<Weight>& space, const Component& component, std::uint64_t limit)
      : space_(space),
        component_(component),
        start_(space.meter.spent()),
        allowed_(limit - start_),
        part_(space, component, limit),
        tree_(part_.problem, part_.incumbent,
              {.keeps_all_optima = space.keeps_all_optima(),
               .keeps_proof = true,
               .factor_work = allowed_ / 2,
               .threads = space.graph.threads()}) {}

  bool run() {
    const std::uint64_t limit = start_ + allowed_;
    while (!tree_.is_at_end() && !space_.meter.past(limit) && !is_hopeless()) {
      tree_.advance(space_.meter, limit);
    }
    if (!tree_.is_solved() || space_.keeps_all_optima()) offer_bound();
    if (tree_.is_solved()) {
      apply(ties_among(tree_.optima()), tree_.proof(tree_.cutoff()));
    } else {
      apply_root_ties();
    }
    return tree_.is_solved() || (tree_.is_at_end() && tree_.bound());
  }

 private:
  /// A quarter of the work goes into the bound in any case. The forecast errs high, since a tree
  /// narrows towards its end.
  bool is_hopeless() const {
    const std::uint64_t spent = space_.meter.spent() - start_;
    return spent > allowed_ / 4 && tree_.doublings_left() > 8;
  }

  /// The lowest bound whose proof is small enough, or else that of the root.
  void offer_bound() {
    const std::optional<Integer> root_bound = tree_.root_bound();
    if (!root_bound) return;
    const Integer gcd = tree_.gcd();
    Integer low = *tree_.bound() / gcd;
    Integer high = *root_bound / gcd;
    while (low < high) {
      const Integer middle = low + (high - low) / 2;
      const std::optional<std::size_t> cuts = tree_.closed_proof_size((middle + 1) * gcd);
      if (cuts && *cuts <= allowed_ / work_per_reported_cut) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    Step step{.rule = Rule::semidefinite};
    step.certificate = packed(tree_.proof((high + 1) * gcd));
    space_.offer_bound(component_, high * gcd, std::move(step));
  }

  static bool is_one(const Assignment& values, Node node) {
    return node == 0 || values[node - 1] != 0;
  }

  void apply_root_ties() {
    ProofEntry tied = tree_.root_ties();
    std::erase_if(tied.ties, [&](const Tie& tie) {
      const bool differ = is_one(tree_.incumbent(), tie.node) !=
                          is_one(tree_.incumbent(), semidefinite::node_of(tie.equal));
      return differ != (tie.equal % 2 == 1);
    });
    apply(tied.ties, {tied, {ProofEntry::Kind::open}});
  }

  /// The ties that all the assignments obey.
  std::vector<Tie> ties_among(const std::vector<Assignment>& assignments) const {
    std::map<std::vector<bool>, Node> first_with;
    std::vector<Tie> ties;
    for (Node node = 0; node <= component_.size(); ++node) {
      std::vector<bool> changes;
      for (const Assignment& values : assignments) {
        changes.push_back(is_one(values, node) != is_one(assignments[0], node));
      }
      const Node first = first_with.emplace(std::move(changes), node).first->second;
      const bool differ = is_one(assignments[0], node) != is_one(assignments[0], first);
      if (first != node) ties.push_back({node, semidefinite::spin_of(first, differ)});
    }
    return ties;
  }

  void apply(const std::vector<Tie>& ties, const semidefinite::Proof& proof) {
    if (ties.empty()) return;
    const auto constant = static_cast<Variable>(component_.size());
    const auto position = [&](Node node) { return node == 0 ? constant : node - 1; };
    Merger merger(constant + 1);
    for (const auto [node, equal] : ties) {
      merger.merge(position(node), position(semidefinite::node_of(equal)), equal % 2 == 1);
    }
    Step step{.rule = Rule::semidefinite, .bits = tree_.incumbent()};
    step.certificate = packed(proof);
    for (const auto& [v, source, flipped] : merger.substitutions()) {
      step.substitutions.push_back(
          {component_[v], source == no_variable ? source : component_[source], flipped});
    }
    space_.apply(step);
  }

  Workspace<Weight>& space_;
  const Component& component_;
  std::uint64_t start_;
  std::uint64_t allowed_;
  Part<Weight> part_;
  semidefinite::Tree tree_;
};

}  // namespace

template <typename Weight>
bool bound_by_semidefinite(Workspace<Weight>& space, const Component& component,
                           std::uint64_t limit) {
  if (component.size() >= semidefinite::max_size) return true;
  std::uint64_t entries = 0;
  for (const Variable v : component) entries += space.graph.degree(v) + 2;
  if (space.meter.past(limit -
                       std::min(limit, semidefinite::least_work(component.size(), entries)))) {
    return false;
  }
  return SemidefiniteSearch<Weight>(space, component, limit).run();
}

template bool bound_by_semidefinite(Workspace<std::int64_t>&, const Component&, std::uint64_t);
template bool bound_by_semidefinite(Workspace<Integer>&, const Component&, std::uint64_t);

}  // namespace qpro::reducing
