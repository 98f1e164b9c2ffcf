#include "qpro/verify.hpp"

#include "api/verify.hpp"
#include "model/fingerprint.hpp"
#include "verify/checks.hpp"

namespace qpro {
namespace {

void check_original(const Problem& problem, const Original& original) {
  if (original.variable_count != problem.variable_count() ||
      original.edge_count != problem.edge_count() || original.labels != problem.labels ||
      original.domain != problem.domain || original.fingerprint != fingerprint(problem)) {
    throw Error(
        "the report belongs to another problem, or to this file read in another way (sense, format "
        "or symmetry)");
  }
}

}  // namespace

Verification verify(const Problem& problem, const Report& report) {
  return verify_on_threads(problem, report, 1);
}

Verification verify_on_threads(const Problem& problem, const Report& report, unsigned threads) {
  const Reduction& reduction = report.reduction;
  check_original(problem, report.original);
  checking::check_reduction(problem, reduction, report.options.reduce.keep_all_optima, threads);
  if (report.capping) {
    checking::check_that([] { return "the degree cap"; },
                         [&] { checking::check_capping(reduction.problem, *report.capping); });
  }
  std::size_t couplings = report.capping ? report.capping->couplings.size() : 0;
  if (const std::optional<Embedding>& embedding = report.embedding) {
    checking::check_that([] { return "the embedding"; },
                         [&] { checking::check_embedding(reduction.problem, *embedding); });
    if (embedding->options.strength == ChainStrength::proved)
      couplings = embedding->couplers.size();
  }
  return {.steps = reduction.steps.size(),
          .exclusive_pairs = reduction.exclusive_pairs.size(),
          .couplings = couplings,
          .bound = reduction.bound.has_value(),
          .chains = report.embedding ? report.embedding->chains.size() : 0};
}

}  // namespace qpro
