#include <charconv>
#include <unordered_map>

#include "base/text.hpp"
#include "report/evidence.hpp"
#include "report/stage.hpp"

namespace qpro::report {
namespace {

/// Follows which variables are still in the problem, so that the way back is always defined.
class StepLoader {
 public:
  StepLoader(const Original& original, int decimals)
      : labels_(original.labels), decimals_(decimals), gone_(original.variable_count) {
    if (labels_.consecutive()) return;
    for (Variable i = 0; i < original.variable_count; ++i) variable_named_.emplace(labels_[i], i);
  }

  Step load(JsonValue source) {
    const std::optional<Rule> rule = rule_named(source["rule"].string());
    if (!rule) source["rule"].fail("is not a rule");
    Step step{.rule = *rule};
    for_each(source, "add", [&](JsonValue term) { step.added.push_back(load_term(term)); });
    if (const auto bound = source.find("bound")) {
      step.bound = ComponentBound{present((*bound)["label"]), (*bound)["value"].amount(decimals_)};
    }
    for_each(source, "set",
             [&](JsonValue item) { step.substitutions.push_back(load_substitution(item)); });
    for_each(source, "eliminate", [&](JsonValue label) { step.eliminated.push_back(take(label)); });
    for_each(source, "boundary", [&](JsonValue label) { step.boundary.push_back(present(label)); });
    for_each(source, "witnesses", [&](JsonValue label) {
      step.witnesses.push_back(label.is_null() ? no_variable : variable_of(label));
    });
    if (const auto bits = source.find("bits")) step.bits = load_bits(*bits);
    load_numbers(source, step);
    if (const auto text = source.find("certificate")) step.certificate = text->string();
    check_shape(source, step);
    return step;
  }

  /// The variable, which leaves the problem.
  Variable take(JsonValue label) {
    const Variable variable = present(label);
    gone_[variable] = true;
    return variable;
  }

 private:
  template <typename Visit>
  static void for_each(JsonValue source, std::string_view key, const Visit& visit) {
    if (const auto list = source.find(key)) {
      for (const JsonValue item : list->array()) visit(item);
    }
  }

  static void check_shape(JsonValue source, const Step& step) {
    if (step.eliminated.empty()) {
      if (!step.boundary.empty()) source.fail("has a boundary but eliminates nothing");
      return;
    }
    constexpr std::size_t widest_boundary = 30;
    if (!step.substitutions.empty()) source.fail("both sets and eliminates variables");
    if (step.boundary.size() > widest_boundary ||
        step.bits.size() != std::uint64_t{step.eliminated.size()} << step.boundary.size()) {
      source.fail("does not have one bit for each variable and state of the boundary");
    }
  }

  void load_numbers(JsonValue source, Step& step) const {
    const auto names = number_names(step.rule);
    if (names.empty() && !source.find("numbers")) return;
    const JsonValue numbers = source["numbers"];
    const int decimals = record::has_plain_numbers(step.rule) ? 0 : decimals_;
    const auto add = [&](JsonValue number) { step.numbers.push_back(number.amount(decimals)); };
    for (const std::string_view name : names) add(numbers[name]);
    for_each(numbers, list_name(step.rule), add);
  }

  AddedTerm load_term(JsonValue source) {
    if (source.array().size() != 3) source.fail("is not two labels and a value");
    const auto factor = [this](JsonValue label) {
      return label.is_null() ? no_variable : present(label);
    };
    JsonValue::Iterator part = source.begin();
    const AddedTerm term{factor(*part), factor(*++part), (*++part).amount(decimals_)};
    added_magnitude_ += absolute(term.value);
    if (added_magnitude_ > 4 * max_working_magnitude) source.fail("is too large");
    return term;
  }

  Substitution load_substitution(JsonValue source) {
    const Variable variable = take(source["label"]);
    if (const auto same = source.find("same_as")) return {variable, present(*same), false};
    if (const auto other = source.find("opposite_of")) return {variable, present(*other), true};
    return {variable, no_variable, source["value"].whole(0, 1) == 1};
  }

  Variable present(JsonValue label) const {
    const Variable variable = variable_of(label);
    if (gone_[variable]) label.fail("names a variable that is already removed");
    return variable;
  }

  Variable variable_of(JsonValue label) const {
    const std::string_view text = label.string();
    if (labels_.consecutive()) {
      std::int64_t number = 0;
      const auto result = std::from_chars(text.data(), text.data() + text.size(), number);
      const Integer position = Integer{number} - labels_.first_number();
      if (result.ec == std::errc{} && position >= 0 && position < Integer{gone_.size()}) {
        return static_cast<Variable>(position);
      }
    } else if (const auto it = variable_named_.find(std::string(text));
               it != variable_named_.end()) {
      return it->second;
    }
    label.fail("is " + in_quotes(text) + ", which is no label of the input");
  }

  const Labels& labels_;
  int decimals_;
  Integer added_magnitude_ = 0;
  std::vector<bool> gone_;
  std::unordered_map<std::string, Variable> variable_named_;
};

std::size_t count_variables(JsonValue steps, JsonValue kept) {
  std::size_t count = kept.size();
  for (const JsonValue step : steps) {
    for (const std::string_view key : {"set", "eliminate"}) {
      if (const auto list = step.find(key)) count += list->array().size();
    }
  }
  return count;
}

}  // namespace

void load_steps(JsonValue root, const Original& original, Reduction& reduction) {
  const JsonValue steps = root["steps"].array();
  const JsonValue kept = root["reduced"]["kept"].array();
  if (kept.size() != reduction.problem.variable_count()) {
    kept.fail("does not hold one label for each variable of the reduced problem");
  }
  if (count_variables(steps, kept) != original.variable_count) {
    steps.fail("and .reduced.kept do not add up to the input's variables");
  }

  StepLoader loader(original, reduction.problem.decimals);
  for (const JsonValue step : steps) reduction.steps.push_back(loader.load(step));
  for (const JsonValue label : kept) {
    const Variable variable = loader.take(label);
    if (!reduction.kept.empty() && variable < reduction.kept.back()) label.fail("is out of order");
    reduction.kept.push_back(variable);
  }
}

}  // namespace qpro::report
