#pragma once

#include <optional>
#include <utility>

#include "explain/fates.hpp"
#include "explain/stage.hpp"
#include "explain/timeline.hpp"
#include "qpro/report.hpp"
#include "qpro/sensitivity.hpp"
#include "values.hpp"

namespace qpro::wasm {

/// What stays in the module between calls: a problem, its result, and what views derive from
/// them on first use.
class Session {
 public:
  /// Frees everything, so that the next problem has all the memory.
  void clear();
  void clear_report();
  void set_input(Input input) { input_ = std::move(input); }
  void set_report(Report report) { report_ = std::move(report); }

  /// These throw `UsageError` while there is none.
  const Input& input() const;
  const Report& report() const;
  const Problem& problem() const { return input().problem; }

  /// The stage that the field `stage` names.
  explain::Stage stage(const Query& query) const;
  const explain::Fates& fates();
  explain::Timeline& timeline();
  const Sensitivity& margins();

 private:
  std::optional<Input> input_;
  std::optional<Sensitivity> margins_;
  std::optional<Report> report_;
  std::optional<explain::Fates> fates_;
  std::optional<explain::Timeline> timeline_;
};

}  // namespace qpro::wasm
