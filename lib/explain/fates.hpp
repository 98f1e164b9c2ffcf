// What became of each variable.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "explain/wording.hpp"
#include "qpro/reduce.hpp"

namespace qpro::explain {

class Fates {
 public:
  /// Both must outlive this.
  Fates(const Problem& problem, const Reduction& reduction);

  /// One of kept, fixed, tied and eliminated, for a variable of the original problem.
  Fate of(Variable variable) const { return records_[variable].fate; }
  /// For a variable that was removed.
  std::size_t step_of(Variable variable) const { return records_[variable].step; }
  /// Its value in the 0/1 form, where the steps decide that.
  std::optional<bool> settled(Variable variable) const { return records_[variable].settled; }
  const FateCounts& counts() const { return counts_; }
  const std::array<RuleCount, rule_count>& by_rule() const { return by_rule_; }

  /// For a variable that was removed.
  Fixing fixing(Variable variable) const;
  /// In the order of the steps.
  Listing<Fixing> fixings(const Slice& slice) const;

 private:
  struct Record {
    Fate fate = Fate::kept;
    Rule rule = Rule::rule1;
    std::optional<bool> settled;
    std::uint32_t step = 0;
    Substitution substitution;
  };

  void record(const Step& step, std::uint32_t index);
  Fixing describe(Variable variable, const Step& step) const;
  std::string value_of(const Record& record, const Step& step) const;

  Wording words_;
  const StepList* steps_;
  std::vector<Record> records_;
  std::vector<Variable> order_;
  FateCounts counts_{};
  std::array<RuleCount, rule_count> by_rule_{};
};

/// Bands from the least degree to the largest: equal ones if that is a short way, and else ones
/// that widen, so that a few hubs do not squeeze all else into one.
std::vector<DegreeBand> fates_by_degree(const Stage& stage, const Fates& fates);

}  // namespace qpro::explain
