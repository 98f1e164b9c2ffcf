// The main job, and the way back.
#include "base/decimal.hpp"
#include "base/text.hpp"
#include "base/threads.hpp"
#include "hardware/cap/capped.hpp"
#include "hardware/chains/embedded.hpp"
#include "model/arithmetic.hpp"
#include "model/fingerprint.hpp"
#include "qpro/error.hpp"
#include "qpro/options.hpp"

namespace qpro {
namespace {

/// The cap that the options ask for, or 0.
std::uint32_t cap_of(const PreprocessOptions& options) {
  if (options.topology.empty()) return options.max_degree;
  const std::optional<Topology> topology = topology_named(options.topology);
  if (!topology) {
    std::vector<std::string> names;
    for (const Topology& each : topologies()) names.emplace_back(each.name);
    throw Error("there is no topology " + in_quotes(options.topology) + "; choose " +
                alternatives(names));
  }
  if (options.max_degree != 0 && options.max_degree != topology->max_degree) {
    throw Error("the topology " + options.topology + " has its own degree cap of " +
                std::to_string(topology->max_degree) + "; give a cap or a topology, not both");
  }
  return topology->max_degree;
}

cap::Repair repair(const Report& report, const Assignment& sample) {
  if (report.embedding) return hardware::repair(*report.embedding, sample);
  return report.capping ? cap::repair(*report.capping, sample) : cap::Repair{sample};
}

/// The chip's problem may have more decimals than the reduced one.
Integer in_output_units(const Report& report, Integer objective) {
  const int places = report.output().decimals - report.reduction.problem.decimals;
  if (places > 0 && absolute(objective) > cap::max_capped_magnitude / io::power_of_ten(places)) {
    throw Error("the objective is too large for the decimals of the chip's problem");
  }
  return objective * io::power_of_ten(places);
}

}  // namespace

Report preprocess(const Input& input, const PreprocessOptions& options) {
  const Problem& problem = input.problem;
  Report report;
  report.original = {
      problem.variable_count(), problem.edge_count(), problem.labels, problem.domain, {}};
  report.reading = input.reading;
  report.read_options = input.options;
  report.options = options;
  report.options.max_degree = cap_of(options);
  report.options.reduce.monitor = {};  // It may refer to what the report outlives.
  report.options.target.reset();
  report.options.embed = {};
  if (options.target && report.options.max_degree != 0) {
    throw Error("an embedding takes the place of a degree cap; give a target or a cap, not both");
  }

  run_both(
      threads_for(problem.edge_count(), options.reduce.threads),
      [&] { report.reduction = reduce(problem, options.reduce); },
      [&] { report.original.fingerprint = fingerprint(problem); });
  if (options.target) return embed(std::move(report), *options.target, options.embed);
  if (report.options.max_degree != 0) {
    report.capping = cap_degrees(report.reduction.problem, report.options.max_degree);
  }
  return report;
}

Expansion expand(const Report& report, const Assignment& assignment) {
  if (assignment.size() != report.output().variable_count()) {
    throw Error(
        "the solution has " + counted(assignment.size(), "value") +
        (report.embedding ? ", but the chip's problem has " : ", but the reduced problem has ") +
        counted(report.output().variable_count(), "variable"));
  }
  const cap::Repair repaired = repair(report, assignment);
  Assignment original = expand(report.reduction, repaired.assignment);
  const Integer added = value_added(report.reduction, original);
  return {.assignment = std::move(original),
          .objective = in_output_units(
              report, evaluate(report.reduction.problem, repaired.assignment) - added),
          .broken_couplings = repaired.broken_couplings,
          .broken_chains = report.embedding ? repaired.torn_variables : 0};
}

}  // namespace qpro
