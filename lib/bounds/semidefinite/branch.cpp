#include "bounds/semidefinite/branch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace qpro::semidefinite {
namespace {

class Tightener {
 public:
  Tightener(Branch& branch, const Root& root, Integer cutoff, Random& random, Meter& meter)
      : branch_(branch),
        root_(root),
        spins_(merged(root.spins, branch.merging)),
        cutoff_(cutoff),
        target_(static_cast<double>(8 * cutoff - spins_.constant)),
        random_(random),
        meter_(meter),
        is_cold_(branch.iterate.cuts.empty() && branch.gaps.empty()),
        relaxation_(spins_, std::move(branch.iterate), random, meter) {}

  void run() {
    if (is_cold_) converge_without_cuts();
    branch_.is_settled = !root_.order.empty() || spins_.size() < 3;
    bool is_closed = false;
    while (!branch_.is_settled && !is_closed && !meter_.exhausted()) {
      add_round_of_cuts();
      branch_.is_settled = has_stalled();
      is_closed = branch_.gaps.back() < 0 && try_to_close();
    }
    if (!is_closed) {
      // Soft cuts let the vectors settle, which brings the multipliers closer to feasible.
      relaxation_.renew_cuts(0, tuned::soft_cuts);
      relaxation_.climb(14);
      prove(infeasibility());
    }
    branch_.rounding = round_by_hyperplanes(spins_, relaxation_.vectors(), random_, meter_);
    branch_.iterate = relaxation_.iterate();
    if (is_below_cutoff() || !root_.order.empty()) return;
    // The root's ties are of use even if the work ends here.
    if (branch_.proved && (branch_.is_settled || is_root())) {
      branch_.tied = prove_ties(spins_, relaxation_.lagrangian(), branch_.proved->dual, cutoff_,
                                likely_ties(relaxation_.vectors()), meter_);
    }
    if (branch_.is_settled) choose_split();
  }

 private:
  double estimate() const { return relaxation_.lagrangian().dual_value(); }
  bool is_root() const { return spins_.size() == root_.spins.size(); }
  bool is_below_cutoff() const { return branch_.proved && branch_.proved->bound < cutoff_; }

  void converge_without_cuts() {
    const double tolerance = root_.order.empty() ? 1e-2 : 2e-5;
    relaxation_.climb(20);
    for (double before = 0; estimate() > before * (1 + tolerance) && !meter_.exhausted();) {
      before = estimate();
      relaxation_.renew_cuts(0, tuned::soft_cuts);
      relaxation_.climb(20);
    }
  }

  void add_round_of_cuts() {
    relaxation_.renew_cuts(2 * spins_.size(), tuned::stiff_cuts);
    relaxation_.climb(12);
    relaxation_.climb(12);
    branch_.gaps.push_back(estimate() - target_);
  }

  /// Whether the estimate falls too slowly to reach the cutoff in some tens of rounds, which is
  /// about what a split costs. Below the cutoff, the multipliers get a while to become feasible.
  bool has_stalled() const {
    const std::vector<double>& gaps = branch_.gaps;
    const std::size_t span = std::max<std::size_t>(2, gaps.size() / 4);
    if (gaps.size() <= span) return false;
    if (gaps.back() < 0) {
      const auto below =
          std::count_if(gaps.begin(), gaps.end(), [](double gap) { return gap < 0; });
      return below > (is_root() ? 30 : 10);
    }
    const double fall = (gaps[gaps.size() - 1 - span] - gaps.back()) / static_cast<double>(span);
    return !(fall * (is_root() ? 100 : 40) > std::max(gaps.back(), 1e-4 * std::abs(target_)));
  }

  double infeasibility() {
    const int steps = root_.order.empty() ? 30 + static_cast<int>(spins_.size()) / 8 : 300;
    return relaxation_.infeasibility(steps);
  }

  void prove(double shift) {
    std::optional<ProvedBound> proved =
        prove_bound(spins_, relaxation_.lagrangian(), shift, root_.order, meter_);
    if (proved && (!branch_.proved || proved->bound <= branch_.proved->bound)) {
      branch_.proved = std::move(proved);
    }
  }

  bool try_to_close() {
    const Lagrangian& lagrangian = relaxation_.lagrangian();
    const double shift = infeasibility();
    const double excess = shift * spins_.size() * lagrangian.unit();
    if (lagrangian.mean_dual_value() + excess < target_) prove(shift);
    return is_below_cutoff();
  }

  void choose_split() {
    if (spins_.size() < 2 || 8 * branch_.tied.ties.size() >= spins_.size()) return;
    const Merging merging = merging_of(spins_.size(), branch_.tied.ties);
    branch_.split =
        least_decided_tie(merged(spins_, merging), merged(branch_.iterate, merging).vectors);
  }

  Branch& branch_;
  const Root& root_;
  Spins spins_;
  Integer cutoff_;
  double target_;  ///< The cutoff as a value of sᵀ W s.
  Random& random_;
  Meter& meter_;
  bool is_cold_;
  Relaxation relaxation_;
};

}  // namespace

void tighten(Branch& branch, const Root& root, Integer cutoff, Random random, Meter& meter) {
  meter.spend(6 * std::uint64_t{root.spins.column.size()} + 2000);
  Tightener(branch, root, cutoff, random, meter).run();
  branch.work += meter.spent();
}

}  // namespace qpro::semidefinite
