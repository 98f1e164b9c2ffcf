// Whatever the check accepts must be true, however the certificate was made.
#include <gtest/gtest.h>

#include "bounds/semidefinite/factor.hpp"
#include "model/arithmetic.hpp"
#include "semidefinite/families.hpp"
#include "verify/core/checks.hpp"

namespace qpro::test {
namespace {

using namespace semidefinite;
using Kind = ProofEntry::Kind;

Proof unpacked(const std::string& text) {
  Proof proof;
  for (ProofReader reader(text); !reader.is_at_end();) proof.push_back(reader.next());
  return proof;
}

/// The reason for refusing the step, or nothing.
std::string refusal(const Problem& problem, const Step& step, bool keeps_all_optima = false) {
  try {
    Replay replay(problem);
    checking::check_step({replay, step, keeps_all_optima});
    replay.apply(step);
    return "";
  } catch (const Error& error) {
    return error.what();
  }
}

Step bound_step(Integer value, const Proof& proof) {
  return {
      .rule = Rule::semidefinite, .bound = ComponentBound{0, value}, .certificate = packed(proof)};
}

/// The cut of a triangle with weights 100, as x0 and x1 against a third end at 0. Its optimum is
/// 200, its plain semidefinite bound 225, and one triangle inequality closes the gap. The 1 keeps
/// the values from being multiples of 100.
Problem triangle() { return make_problem(2, {{0, 0, 200}, {1, 1, 199}, {0, 1, -200}}); }

TEST(SemidefiniteCertificate, ProvesWhatCanBeWorkedOutByHand) {
  const Dual plain{.exponent = 0, .diagonal = {203, 203, 203}};
  EXPECT_EQ(refusal(triangle(), bound_step(225, {{Kind::closed, plain}})), "");
  EXPECT_EQ(refusal(triangle(), bound_step(224, {{Kind::closed, plain}})),
            "a bound does not close its branch");
  Dual cut{.exponent = 0, .diagonal = {3, 3, 3}, .order = {2, 0, 1}};
  EXPECT_EQ(refusal(triangle(), bound_step(200, {{Kind::closed, cut}})),
            "its matrix is not shown to be positive semidefinite");
  cut.diagonal = {203, 203, 203};
  cut.cuts = {{{spin_of(0), spin_of(1, true), spin_of(2, true)}, 200}};
  EXPECT_EQ(refusal(triangle(), bound_step(200, {{Kind::closed, cut}})), "");
  EXPECT_EQ(refusal(triangle(), bound_step(199, {{Kind::closed, cut}})),
            "a bound does not close its branch");
}

TEST(SemidefiniteCertificate, IsRefusedIfItIsMalformed) {
  const Dual good{.exponent = 0, .diagonal = {203, 203, 203}};
  const auto with = [&](const auto& change) {
    Dual dual = good;
    change(dual);
    return refusal(triangle(), bound_step(225, {{Kind::closed, dual}}));
  };
  EXPECT_EQ(with([](Dual& d) { d.diagonal.pop_back(); }), "a diagonal does not fit its branch");
  EXPECT_EQ(with([](Dual& d) { d.diagonal[0] = 1 << 24; }), "a multiplier is too large");
  EXPECT_EQ(with([](Dual& d) { d.order = {0, 0, 1}; }), "an order does not have each node once");
  EXPECT_EQ(with([](Dual& d) { d.cuts = {{{0, 2, 6}, 1}}; }), "a cut names no node");
  EXPECT_EQ(with([](Dual& d) { d.exponent = -30; }), "its multipliers are out of scale");

  const ProofEntry closed{Kind::closed, good};
  const auto of = [](const Proof& proof) { return refusal(triangle(), bound_step(225, proof)); };
  EXPECT_EQ(of({}), "its certificate is cut short or garbled");
  EXPECT_EQ(of({closed, closed}), "its certificate goes on after the tree");
  EXPECT_EQ(of({{Kind::open}}), "a branch is left open");
  EXPECT_EQ(of({{Kind::split, {}, {{1, 2}}}}), "a tie does not name an earlier node");
  EXPECT_EQ(of({{Kind::split, {}, {{3, 0}}}}), "its ties are out of order, or name no node");
  EXPECT_EQ(refusal(triangle(), bound_step(Integer{1} << 126, {closed})),
            "its bound is out of range");
}

void alter_entry(ProofEntry& entry, Random& random) {
  const auto any = [&](auto& items) -> auto& {
    return items[random.below(static_cast<std::uint32_t>(items.size()))];
  };
  const std::uint32_t kind = random.below(7);
  Dual& dual = entry.dual;
  if (kind == 0 && !dual.diagonal.empty()) any(dual.diagonal) >>= 1U;
  if (kind == 1 && !dual.cuts.empty()) any(dual.cuts).weight *= 2;
  if (kind == 2 && !entry.ties.empty()) any(entry.ties).equal ^= 1U;
  if (kind == 3) entry.cost /= 2;
  if (kind == 4 && dual.exponent > least_exponent) --dual.exponent;
  if (kind == 5) entry.kind = static_cast<Kind>(random.below(4));
  if (kind == 6) {
    for (std::uint32_t& value : dual.diagonal) value -= value / 50;
  }
}

/// Makes the step claim something that is likely false, and may tamper with its proof.
void forge(Step& step, Problem& problem, Random& random) {
  const Variable v = random.below(problem.variable_count());
  if (step.bound) {
    step.bound->value = enumerate(problem).value - problem.offset - random.below(2);
  } else if (random.percent(50)) {
    step.bits[v] ^= 1U;
    for (Substitution& tie : step.substitutions)
      tie.flipped ^= tie.variable == v || tie.source == v;
  } else {
    const Integer change = problem.linear[v] / 4 + problem.linear[0] / 4 + 2;
    problem.linear.set(v, problem.linear[v] + change * random.between(-3, 3));
  }
  if (random.percent(60)) {
    Proof proof = unpacked(step.certificate);
    alter_entry(proof[random.below(static_cast<std::uint32_t>(proof.size()))], random);
    step.certificate = packed(proof);
  } else if (random.percent(30)) {
    const auto size = static_cast<std::uint32_t>(step.certificate.size());
    step.certificate[random.below(size)] = static_cast<char>('0' + random.below(75));
  }
}

bool is_true(const Step& step, const Problem& problem, bool of_all_optima) {
  const Optima optima = enumerate(problem);
  if (step.bound) return optima.value - problem.offset <= step.bound->value;
  const auto obeys = [&](const Assignment& values) {
    return std::all_of(step.substitutions.begin(), step.substitutions.end(), [&](const auto& tie) {
      return (values[tie.variable] != 0) ==
             ((!tie.is_fixing() && values[tie.source] != 0) != tie.flipped);
    });
  };
  const auto& all = optima.assignments;
  return of_all_optima ? std::all_of(all.begin(), all.end(), obeys)
                       : std::any_of(all.begin(), all.end(), obeys);
}

TEST(SemidefiniteCertificate, IsRefusedIfItIsForged) {
  Random random(7);
  int false_claims = 0;
  int accepted = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Problem honest = dense_problem(random, 5 + random.below(5), any_weights(random), 100);
    if (honest.sense == Sense::minimize || components(honest).size() > 1) continue;
    ReduceOptions options = semidefinite_alone(5);
    options.keep_all_optima = random.percent(50);
    const Step first = reduce(honest, options).steps[0];
    ASSERT_EQ(packed(unpacked(first.certificate)), first.certificate);
    for (int forgery = 0; forgery < 30; ++forgery) {
      Problem problem = honest;
      Step step = first;
      forge(step, problem, random);
      const bool of_all_optima = random.percent(30);
      const bool is_accepted = refusal(problem, step, of_all_optima).empty();
      const bool holds = is_true(step, problem, of_all_optima);
      ASSERT_TRUE(holds || !is_accepted) << describe(problem);
      false_claims += holds ? 0 : 1;
      accepted += is_accepted ? 1 : 0;
    }
  }
  EXPECT_GT(false_claims, 800);
  EXPECT_GT(accepted, 100);
}

/// Brings a diagonal down until the factor just exists, where rounding decides.
TEST(SemidefiniteCertificate, ProverAndCheckerAgreeAtTheEdge) {
  Random random(8);
  for (int trial = 0; trial < 100; ++trial) {
    const Problem problem = dense_problem(random, 3 + random.below(10), any_weights(random), 100);
    if (problem.sense == Sense::minimize || components(problem).size() > 1) continue;
    const Spins spins = spins_of(problem);
    Dual dual;
    while (magnitude(problem) >> dual.exponent > 1 << 20) ++dual.exponent;
    const auto with_diagonal = [&](std::uint32_t entry) {
      dual.diagonal.assign(spins.size(), entry);
      return dual;
    };
    Meter meter;
    std::uint32_t failing = 0;
    for (std::uint32_t bit = 1 << 23; bit > 0; bit /= 2) {
      if (!Factor::of(spins, with_diagonal(failing + bit), meter)) failing += bit;
    }
    const Integer bound =
        (spins.constant + (Integer{failing + 1} * spins.size() << dual.exponent)) >> 3;
    EXPECT_TRUE(bound >= enumerate(problem).value - problem.offset);
    EXPECT_EQ(refusal(problem, bound_step(bound, {{Kind::closed, with_diagonal(failing + 1)}})),
              "");
    EXPECT_NE(refusal(problem, bound_step(bound, {{Kind::closed, with_diagonal(failing)}})), "");
  }
}

}  // namespace
}  // namespace qpro::test
