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

namespace qpro::reducing {
namespace {

using semidefinite::Node;
using semidefinite::ProofEntry;
using semidefinite::Tie;

class SemidefiniteSearch final : public Attempt {
 public:
  explicit SemidefiniteSearch(Part& part) : part_(part) {}

  State advance(std::uint64_t limit) override {
    if (!tree_ || tree_->is_at_end()) {
      if (!start_tree(limit)) return State::stalled;
    } else {
      tree_->offer(part_.incumbent());
      if (!tree_->is_at_end()) tree_->advance(part_.meter, limit);
    }
    if (part_.plan.searches && !tree_->rounded().empty()) part_.search_from(tree_->rounded());
    if (tree_->incumbent_value() > part_.value()) part_.search_from(tree_->incumbent());
    tree_->offer(part_.incumbent());
    QPRO_ASSERT(tree_->incumbent_value() == part_.value());
    if (!tree_->is_at_end()) return State::working;
    const bool was_cut_short = !tree_->bound() || part_.meter.past(limit);
    return tree_->is_solved() || !was_cut_short ? State::done : State::stalled;
  }

  Forecast forecast(std::uint64_t work) const override {
    if (!tree_) return {};
    // Whole doublings, since the platforms' powers may round differently.
    const int doublings = static_cast<int>(std::min(tree_->doublings_left(), 60.0));
    const int beyond = doublings - tuned::doublings_forgiven;
    return {work, beyond < 0 ? 1 : std::ldexp(tuned::semidefinite_patience, beyond * 3 / 4),
            tuned::semidefinite_patience};
  }

  void conclude() override {
    if (!tree_) return;
    if (tree_->is_solved()) return take(ties_among(tree_->optima()), proof_at(tree_->cutoff()));
    ProofEntry tied = tree_->root_ties();
    std::erase_if(tied.ties, [&](const Tie& tie) {
      const bool differ = is_one(tree_->incumbent(), tie.node) !=
                          is_one(tree_->incumbent(), semidefinite::node_of(tie.equal));
      return differ != (tie.equal % 2 == 1);
    });
    take(tied.ties, {tied, {ProofEntry::Kind::open}});
  }

  std::optional<Integer> bound() const override {
    return tree_ && tree_->root_bound() ? tree_->bound() : std::nullopt;
  }

  /// The lowest bound whose proof is small enough, or else that of the root.
  Step prove_bound(std::uint64_t work) const override {
    const Integer gcd = tree_->gcd();
    Integer low = *tree_->bound() / gcd;
    Integer high = part_.plan.keeps_proofs ? *tree_->root_bound() / gcd : low;
    while (low < high) {
      const Integer middle = low + (high - low) / 2;
      const std::optional<std::size_t> cuts = tree_->closed_proof_size((middle + 1) * gcd);
      if (cuts && *cuts <= work / tuned::work_per_reported_cut) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    Step step{Rule::semidefinite};
    return record::write(
        record::Semidefinite{
            {}, {}, ComponentBound{0, high * gcd}, packed(proof_at((high + 1) * gcd))},
        step);
  }

 private:
  /// A large component's tree has only a root, and ends with its first advance. A larger budget
  /// starts another, which is kept if it does better.
  bool start_tree(std::uint64_t limit) {
    const std::uint64_t least = semidefinite::least_work(part_.size(), 2 * part_.entries());
    if (part_.meter.spent() + least >= limit) return false;
    part_.improve_incumbent();
    auto tree = std::make_unique<semidefinite::Tree>(
        part_.problem, part_.incumbent(),
        semidefinite::TreeOptions{part_.plan.keeps_all_optima, part_.plan.keeps_proofs,
                                  part_.allowed() / 2, part_.plan.threads});
    tree->advance(part_.meter, limit);
    if (!bound() || (tree->bound() && tree->bound() < bound())) tree_ = std::move(tree);
    return true;
  }

  semidefinite::Proof proof_at(Integer cutoff) const {
    return part_.plan.keeps_proofs ? tree_->proof(cutoff) : semidefinite::Proof();
  }

  static bool is_one(const Assignment& values, Node node) {
    return node == 0 || values[node - 1] != 0;
  }

  /// The ties that all the assignments obey.
  std::vector<Tie> ties_among(const std::vector<Assignment>& assignments) const {
    std::map<std::vector<bool>, Node> first_with;
    std::vector<Tie> ties;
    for (Node node = 0; node <= part_.size(); ++node) {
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

  void take(const std::vector<Tie>& ties, const semidefinite::Proof& proof) {
    if (ties.empty()) return;
    const auto constant = part_.size();
    const auto position = [&](Node node) { return node == 0 ? constant : node - 1; };
    Merger merger(constant + 1);
    for (const auto [node, equal] : ties) {
      merger.merge(position(node), position(semidefinite::node_of(equal)), equal % 2 == 1);
    }
    part_.take(Rule::semidefinite,
               record::Semidefinite{merger.substitutions(), tree_->incumbent(), {}, packed(proof)});
  }

  Part& part_;
  std::unique_ptr<semidefinite::Tree> tree_;
};

}  // namespace

std::unique_ptr<Attempt> start_semidefinite(Part& part) {
  return part.size() < semidefinite::max_size ? std::make_unique<SemidefiniteSearch>(part)
                                              : nullptr;
}

}  // namespace qpro::reducing
