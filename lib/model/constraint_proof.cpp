#include "model/constraint_proof.hpp"

#include <algorithm>

#include "model/arithmetic.hpp"
#include "qpro/error.hpp"

namespace qpro {
namespace {

class ProofReader {
 public:
  explicit ProofReader(std::span<const Integer> numbers) : numbers_(numbers) {}

  bool done() const { return at_ >= numbers_.size(); }
  static void demand(bool condition) {
    if (!condition) throw Error("its proof is not well formed");
  }

  template <typename Number = Integer>
  Number next(Integer low, Integer high) {
    demand(!done() && numbers_[at_] >= low && numbers_[at_] <= high);
    return static_cast<Number>(numbers_[at_++]);
  }
  std::size_t count() {
    return next<std::size_t>(0, std::min<std::size_t>(numbers_.size(), 1 << 24));
  }

  Constraint constraint(Variable variable_count) {
    Constraint read{.kind = static_cast<Constraint::Kind>(next<std::uint8_t>(0, 1))};
    read.total = next<std::int64_t>(-max_span, max_span);
    read.penalty = next(1, max_working_magnitude);
    read.terms.resize(count());
    const std::int64_t most = read.kind == Constraint::Kind::exclusion ? 1 : max_span;
    std::int64_t span = absolute(read.total);
    std::int64_t lowest = 0;
    Integer first = 0;
    for (Constraint::Term& term : read.terms) {
      term.variable = next<Variable>(first, Integer{variable_count} - 1);
      term.coefficient = next<std::int64_t>(-most, most);
      first = term.variable + 1;
      span += absolute(term.coefficient);
      lowest += std::min<std::int64_t>(term.coefficient, 0);
      demand(term.coefficient != 0 && span <= max_span);
    }
    demand(read.kind == Constraint::Kind::equation || read.total == lowest + 1);
    return read;
  }

 private:
  std::span<const Integer> numbers_;
  std::size_t at_ = 0;
};

bool has_multipliers(const Move& move) {
  return move.kind == Move::Kind::price || move.kind == Move::Kind::table;
}

}  // namespace

std::vector<Integer> ConstraintProof::packed() const {
  std::vector<Integer> numbers;
  const auto put = [&numbers](auto... values) {
    (numbers.push_back(static_cast<Integer>(values)), ...);
  };
  put(scale, constraints.size());
  for (const Constraint& constraint : constraints) {
    put(constraint.kind, constraint.total, constraint.penalty, constraint.terms.size());
    for (const Constraint::Term& term : constraint.terms) put(term.variable, term.coefficient);
  }
  Integer cutoff = 0;
  for (const Move& move : moves) {
    put(move.kind);
    if (move.kind == Move::Kind::assume) {
      put(move.condition.unknown, move.condition.at_most, move.condition.limit);
      continue;
    }
    if (has_multipliers(move)) put(move.cutoff - std::exchange(cutoff, move.cutoff));
    put(move.constraints.size());
    for (const std::uint32_t k : move.constraints) put(k);
    for (const Integer multiplier : move.multipliers) put(multiplier);
  }
  return numbers;
}

ConstraintProof ConstraintProof::unpack(std::span<const Integer> numbers, Variable variable_count) {
  constexpr Integer large = max_working_magnitude;
  ProofReader reader(numbers);
  ConstraintProof proof;
  proof.scale = reader.next(2, large);
  ProofReader::demand(proof.scale % 2 == 0);
  for (std::size_t left = reader.count(); left > 0; --left) {
    proof.constraints.push_back(reader.constraint(variable_count));
  }
  const Integer last = static_cast<Integer>(proof.constraints.size()) - 1;
  for (Integer cutoff = 0; !reader.done();) {
    Move& move = proof.moves.emplace_back();
    move.kind = static_cast<Move::Kind>(reader.next<std::uint8_t>(0, 3));
    if (move.kind == Move::Kind::assume) {
      move.condition.unknown = reader.next<std::uint32_t>(0, last + variable_count);
      move.condition.at_most = reader.next<bool>(0, 1);
      move.condition.limit = reader.next<std::int64_t>(-2 * max_span, 2 * max_span);
      continue;
    }
    if (has_multipliers(move)) move.cutoff = cutoff += reader.next(-large - cutoff, large - cutoff);
    move.constraints.resize(reader.count());
    ProofReader::demand(move.kind == Move::Kind::price || !move.constraints.empty());
    for (std::uint32_t& k : move.constraints) k = reader.next<std::uint32_t>(0, last);
    if (has_multipliers(move)) move.multipliers.resize(move.constraints.size());
    for (Integer& multiplier : move.multipliers) multiplier = reader.next(-large, large);
  }
  return proof;
}

}  // namespace qpro
