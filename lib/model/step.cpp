#include "qpro/step.hpp"

#include "base/assert.hpp"
#include "model/records.hpp"

namespace qpro {
namespace {

template <typename Item>
void pack(std::vector<std::uint32_t>& words, const std::vector<Item>& items) {
  words.push_back(static_cast<std::uint32_t>(items.size()));
  words.insert(words.end(), items.begin(), items.end());
}

template <typename Item>
void unpack(const std::uint32_t*& word, std::vector<Item>& items) {
  items.resize(*word++);
  for (Item& item : items) item = static_cast<Item>(*word++);
}

}  // namespace

void StepList::push_back(const Step& step) {
  starts_.push_back({words_.size(), numbers_.size()});
  const bool has_lists = !step.eliminated.empty() || !step.boundary.empty() || !step.bits.empty() ||
                         !step.witnesses.empty() || !step.added.empty() || step.bound ||
                         !step.certificate.empty();
  words_.push_back(static_cast<std::uint32_t>(step.rule) * 2 + (has_lists ? 1 : 0));
  words_.push_back(static_cast<std::uint32_t>(step.substitutions.size()));
  for (const auto& [variable, source, flipped] : step.substitutions) {
    QPRO_ASSERT(variable <= INT32_MAX);
    words_.push_back(variable * 2 + (flipped ? 1 : 0));
    words_.push_back(source);
  }
  if (has_lists) {
    pack(words_, step.eliminated);
    pack(words_, step.boundary);
    pack(words_, step.bits);
    pack(words_, step.witnesses);
    if (!step.certificate.empty()) certificates_.push_back(step.certificate);
    words_.push_back(step.certificate.empty() ? 0
                                              : static_cast<std::uint32_t>(certificates_.size()));
    words_.push_back(step.bound ? step.bound->variable : no_variable);
    if (step.bound) numbers_.push_back(step.bound->value);
    words_.push_back(static_cast<std::uint32_t>(step.added.size()));
    for (const auto& [first, second, value] : step.added) {
      words_.insert(words_.end(), {first, second});
      numbers_.push_back(value);
      changes_weights_ = true;
    }
  }
  for (const Integer number : step.numbers) numbers_.push_back(number);
}

Step StepList::operator[](std::size_t index) const {
  QPRO_ASSERT(index < size());
  const std::uint32_t* word = &words_[starts_[index].word];
  const std::uint32_t head = *word++;
  Step step{.rule = static_cast<Rule>(head / 2)};
  step.substitutions.resize(*word++);
  for (Substitution& substitution : step.substitutions) {
    substitution = {word[0] / 2, word[1], word[0] % 2 == 1};
    word += 2;
  }
  std::size_t at = starts_[index].number;
  if (head % 2 == 1) {
    unpack(word, step.eliminated);
    unpack(word, step.boundary);
    unpack(word, step.bits);
    unpack(word, step.witnesses);
    if (const std::uint32_t count = *word++; count > 0) step.certificate = certificates_[count - 1];
    if (const Variable bounded = *word++; bounded != no_variable)
      step.bound = ComponentBound{bounded, numbers_[at++]};
    step.added.resize(*word++);
    for (AddedTerm& term : step.added) {
      term = {word[0], word[1], numbers_[at++]};
      word += 2;
    }
  }
  const std::size_t end = index + 1 < size() ? starts_[index + 1].number : numbers_.size();
  for (; at < end; ++at) step.numbers.push_back(numbers_[at]);
  return step;
}

void record::negate(Step& step) {
  const auto turn = [](Integer& number) {
    if (__builtin_sub_overflow(0, number, &number)) throw Error("its numbers are too large");
  };
  if (!has_plain_numbers(step.rule)) {
    for (Integer& number : step.numbers) turn(number);
  }
  for (AddedTerm& term : step.added) turn(term.value);
  if (step.bound) turn(step.bound->value);
}

void record::rename(Step& step, const std::vector<Variable>& variables) {
  const auto to_names = [&variables](auto&... positions) {
    ((positions = positions == no_variable ? no_variable : variables[positions]), ...);
  };
  for (Substitution& each : step.substitutions) to_names(each.variable, each.source);
  for (AddedTerm& term : step.added) to_names(term.first, term.second);
  for (auto* list : {&step.eliminated, &step.boundary, &step.witnesses}) {
    for (Variable& v : *list) to_names(v);
  }
  if (step.bound) to_names(step.bound->variable);
}

}  // namespace qpro
