// Flipping a set of the fixed variables away from their values must never pay. In spin form it
// costs each one's field in favour of its value, and each agreeing edge that the set cuts. It wins
// at most each one's other edges. No set wins if a flow along the agreeing edges covers every
// variable's shortfall from the others' surplus.
#include <algorithm>

#include "model/arithmetic.hpp"
#include "verify/core/checks.hpp"
#include "verify/find/transport.hpp"

namespace qpro::checking {
namespace {

/// Takes each term of the fixed variables once.
class Support {
 public:
  explicit Support(const Step& step)
      : fixings_(step.substitutions), surplus_(fixings_.size()), transport_(fixings_.size()) {
    require(!record::read<record::Persistencies>(step).fixings.empty(), "it does nothing");
    const auto is_lower = [](const Substitution& a, const Substitution& b) {
      return a.variable < b.variable;
    };
    if (!std::is_sorted(fixings_.begin(), fixings_.end(), is_lower)) {
      std::sort(fixings_.begin(), fixings_.end(), is_lower);
    }
    // An index of the range between them is quickest, unless they are few and far apart.
    lowest_ = fixings_.front().variable;
    range_ = fixings_.back().variable - lowest_ + 1;
    if (range_ / 64 < fixings_.size()) index_.assign(range_, absent);
    for (Node node = 0; node < fixings_.size(); ++node) {
      require(fixings_[node].is_fixing(), "it does not fix its variables");
      require(node == 0 || fixings_[node - 1].variable != fixings_[node].variable,
              "it fixes a variable twice");
      if (!index_.empty()) index_[fixings_[node].variable - lowest_] = place_at(node);
    }
  }

  bool fixes(Variable v) const { return place_of(v) != absent; }
  void expect_edges(std::size_t count) {
    transport_.ends.reserve(count);
    transport_.capacities.reserve(count);
  }

  void add_linear(Variable v, Integer value) {
    const Place place = place_of(v);
    surplus_[place / 2] += place % 2 == 1 ? 2 * value : -2 * value;
  }

  void add_edge(Variable a, Variable b, Integer value) {
    const Place first = place_of(a);
    const Place second = place_of(b);
    const Integer size = absolute(value);
    const bool agrees =
        all_hold(first != absent, second != absent, (first % 2 == second % 2) == (value > 0));
    if (agrees) transport_.join(first / 2, second / 2, size);
    for (const Place place : {first, second}) {
      if (place == absent) continue;
      const Integer is_zero = static_cast<int>(place % 2) - 1;  // All ones or none, not to branch.
      surplus_[place / 2] += (value ^ is_zero) - is_zero - (agrees ? 0 : size);
    }
  }

  void require_enough(bool keeps_all_optima) && {
    for (Node node = 0; node < surplus_.size(); ++node)
      transport_.supplies.set(node, surplus_[node]);
    const Shipment shipment = find_shipment(transport_, keeps_all_optima);
    const std::vector<Integer> balances = balances_after(transport_, shipment);
    require(*std::min_element(balances.begin(), balances.end()) >= 0,
            "no flow supports its values");
    require(!keeps_all_optima || reaches_all(transport_, shipment, balances), "it drops optima");
  }

 private:
  /// Twice a fixed variable's node, plus its value.
  using Place = std::uint32_t;
  static constexpr Place absent = UINT32_MAX;

  Place place_at(Node node) const { return 2 * node + (fixings_[node].flipped ? 1 : 0); }

  Place place_of(Variable v) const {
    if (v - lowest_ >= range_) return absent;
    if (!index_.empty()) return index_[v - lowest_];
    const auto found = std::partition_point(fixings_.begin(), fixings_.end(),
                                            [v](const Substitution& s) { return s.variable < v; });
    return found->variable == v ? place_at(static_cast<Node>(found - fixings_.begin())) : absent;
  }

  std::vector<Substitution> fixings_;
  Variable lowest_ = 0;
  Variable range_ = 0;
  std::vector<Place> index_;
  std::vector<Integer> surplus_;
  Transport transport_;
};

}  // namespace

void check_roof_duality(const Claim& claim) {
  Support support(claim.step);
  for (const Substitution& fixing : claim.step.substitutions) {
    const Variable v = fixing.variable;
    support.add_linear(v, claim.problem.linear(v));
    for (const auto& [other, value] : claim.problem.row(v)) {
      if (other > v || !support.fixes(other)) support.add_edge(v, other, value);
    }
  }
  std::move(support).require_enough(claim.keeps_all_optima);
}

void check_opening(const Problem& problem, const Step& step, bool keeps_all_optima) {
  for (const Substitution& fixing : step.substitutions) {
    require(fixing.variable < problem.variable_count(),
            "it names a variable that is not in the problem at that point");
  }
  Support support(step);
  support.expect_edges(problem.edge_count());
  for (const Substitution& fixing : step.substitutions) {
    support.add_linear(fixing.variable, problem.linear[fixing.variable]);
  }
  problem.for_each_edge(
      [&support](Variable i, Variable j, Integer value) { support.add_edge(i, j, value); });
  std::move(support).require_enough(keeps_all_optima);
}

}  // namespace qpro::checking
