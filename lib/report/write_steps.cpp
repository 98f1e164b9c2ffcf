// The "steps" of a report, one to a line, in the user's labels.
#include <algorithm>

#include "report/evidence.hpp"
#include "report/stage.hpp"

namespace qpro::report {
namespace {

class StepWriter {
 public:
  StepWriter(const Report& report, JsonOut& out)
      : labels_(report.original.labels), problem_(report.reduction.problem), out_(out) {}

  void give(const Step& step) {
    out_.object(no_key, Layout::compact, [&] {
      out_.string("rule", qpro::name_of(step.rule));
      if (!step.substitutions.empty()) {
        out_.array("set", Layout::compact, step.substitutions,
                   [&](const Substitution& substitution) { give(substitution); });
      }
      if (!step.added.empty()) {
        out_.array("add", Layout::compact, step.added, [&](const AddedTerm& term) { give(term); });
      }
      if (step.bound) {
        out_.object("bound", Layout::compact, [&] {
          give_label("label", step.bound->variable);
          give_amount("value", step.bound->value);
        });
      }
      give_labels("eliminate", step.eliminated);
      give_labels("boundary", step.boundary);
      give_labels("witnesses", step.witnesses);
      if (!step.bits.empty()) give_bits("bits", step.bits, out_);
      if (!step.numbers.empty())
        out_.object("numbers", Layout::compact, [&] { give_numbers(step); });
      if (!step.certificate.empty()) out_.string("certificate", step.certificate);
      if (const auto margin = margin_of(step, problem_.sense)) give_amount("margin", *margin);
    });
  }

 private:
  void give(const Substitution& substitution) {
    out_.object(no_key, Layout::compact, [&] {
      out_.string("label", labels_[substitution.variable]);
      if (substitution.is_fixing()) {
        out_.number("value", substitution.flipped ? 1 : 0);
      } else {
        out_.string(substitution.flipped ? "opposite_of" : "same_as", labels_[substitution.source]);
      }
    });
  }

  void give(const AddedTerm& term) {
    out_.open(no_key, JsonKind::array, Layout::compact);
    give_label(no_key, term.first);
    give_label(no_key, term.second);
    give_amount(no_key, term.value);
    out_.close();
  }

  void give_label(std::string_view key, Variable variable) {
    if (variable == no_variable) {
      out_.null(key);
    } else {
      out_.string(key, labels_[variable]);
    }
  }

  void give_labels(std::string_view key, const std::vector<Variable>& variables) {
    if (variables.empty()) return;
    out_.array(key, Layout::compact, variables, [&](Variable v) { give_label(no_key, v); });
  }

  void give_numbers(const Step& step) {
    const auto names = number_names(step.rule);
    const std::size_t named = std::min(names.size(), step.numbers.size());
    for (std::size_t i = 0; i < named; ++i) give_amount(names[i], step.numbers[i]);
    if (named == step.numbers.size()) return;
    out_.open(list_name(step.rule), JsonKind::array, Layout::compact);
    const int decimals = record::has_plain_numbers(step.rule) ? 0 : problem_.decimals;
    for (std::size_t i = named; i < step.numbers.size(); ++i)
      out_.number(no_key, step.numbers[i], decimals);
    out_.close();
  }

  void give_amount(std::string_view key, Integer value) {
    out_.number(key, value, problem_.decimals);
  }

  const Labels& labels_;
  const Problem& problem_;
  JsonOut& out_;
};

}  // namespace

void give_steps(const Report& report, JsonOut& out) {
  StepWriter writer(report, out);
  const StepList& steps = report.reduction.steps;
  out.open("steps", JsonKind::array, Layout::lines);
  for (std::size_t index = 0; index < steps.size(); ++index) writer.give(steps[index]);
  out.close();
}

}  // namespace qpro::report
