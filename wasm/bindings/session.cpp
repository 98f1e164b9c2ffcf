#include "session.hpp"

namespace qpro::wasm {

void Session::clear() {
  clear_report();
  margins_.reset();
  input_.reset();
}

void Session::clear_report() {
  timeline_.reset();
  fates_.reset();
  report_.reset();
}

const Input& Session::input() const {
  if (!input_) throw UsageError("no problem has been read yet");
  return *input_;
}

const Report& Session::report() const {
  if (!report_) throw UsageError("no problem has been reduced yet");
  return *report_;
}

explain::Stage Session::stage(const Query& query) const {
  using explain::StageName;
  const std::string name = query.text("stage");
  if (name == "original") return {problem(), report(), StageName::original};
  return {problem(), report(), name == "reduced" ? StageName::reduced : StageName::capped};
}

const explain::Fates& Session::fates() {
  return fates_ ? *fates_ : fates_.emplace(problem(), report().reduction);
}

explain::Timeline& Session::timeline() {
  return timeline_ ? *timeline_ : timeline_.emplace(problem(), report().reduction.steps);
}

const Sensitivity& Session::margins() {
  return margins_ ? *margins_ : margins_.emplace(sensitivity(problem()));
}

}  // namespace qpro::wasm
