// What became of each variable.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "explain/listing.hpp"
#include "explain/wording.hpp"
#include "qpro/reduce.hpp"

namespace qpro::explain {

/// `coupled` is a kept variable that the degree cap split, and `copy` one of its copies.
enum class Fate : std::uint8_t { kept, fixed, tied, eliminated, coupled, copy };
inline constexpr std::size_t fate_count = static_cast<std::size_t>(Fate::copy) + 1;
using FateCounts = std::array<std::size_t, fate_count>;

std::string_view name_of(Fate fate);

struct Fixing {
  Variable variable = 0;
  Fate fate = Fate::fixed;
  Rule rule = Rule::rule1;
  std::size_t step = 0;
  std::string value;  ///< "1", "x4", "1 − x4" or "best response to x2 and x7".
  /// The value in the end, where the steps decide it without a solution of the reduced problem.
  std::optional<std::string> settled;
  std::string reason;
};

struct RuleCount {
  std::size_t steps = 0;
  std::size_t removed = 0;
};

class Fates {
 public:
  /// Both must outlive this.
  Fates(const Problem& problem, const Reduction& reduction);

  /// One of kept, fixed, tied and eliminated, for a variable of the original problem.
  Fate of(Variable variable) const { return records_[variable].fate; }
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

}  // namespace qpro::explain
