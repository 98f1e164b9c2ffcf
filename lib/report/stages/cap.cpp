// The degree cap.
#include <algorithm>

#include "base/text.hpp"
#include "hardware/cap/capped.hpp"
#include "model/arithmetic.hpp"
#include "model/edges.hpp"
#include "report/stage.hpp"
#include "verify/core/checks.hpp"

namespace qpro::report {
namespace {

struct CapFacts {
  std::size_t split_variables = 0;
  /// Absolute values.
  Integer largest_penalty = 0;
  Integer largest_before = 0;
  Integer largest_after = 0;
  /// `largest_after / largest_before`, in units of `10^-growth_decimals`.
  Integer growth = 0;
};
constexpr int growth_decimals = 2;

/// Rounded to the nearest.
Integer ratio_in_hundredths(Integer top, Integer bottom) {
  for (; top > Integer{1} << 110; top /= 2) bottom /= 2;
  return bottom == 0 ? 100 : (top * 100 + bottom / 2) / bottom;
}

CapFacts cap_facts(const Problem& reduced, const Capping& capping) {
  CapFacts facts{.largest_before = largest_coefficient(reduced),
                 .largest_after = largest_coefficient(capping.problem)};
  facts.growth = ratio_in_hundredths(facts.largest_after, facts.largest_before);
  Variable last = no_variable;
  for (const Coupling& coupling : capping.couplings) {
    if (coupling.variable != last) ++facts.split_variables;
    last = coupling.variable;
    facts.largest_penalty = std::max(facts.largest_penalty, absolute(coupling.penalty));
  }
  return facts;
}

void give_chip(const Report& report, JsonOut& out) {
  const std::optional<Topology> topology = topology_named(report.options.topology);
  if (!topology) return out.null("chip");
  out.object("chip", Layout::compact, [&] {
    out.string("topology", topology->name);
    out.string("name", topology->chip);
    out.number("qubits", topology->qubits);
    out.boolean("exceeded", report.output().variable_count() > topology->qubits);
  });
}

void give_cap(const Report& report, JsonOut& out) {
  const Capping& capping = *report.capping;
  const int decimals = report.reduction.problem.decimals;
  out.open("cap", JsonKind::object, Layout::lines);
  const CapFacts facts = cap_facts(report.reduction.problem, capping);
  out.number("max_degree", capping.max_degree);
  out.number("split_variables", facts.split_variables);
  out.number("copies", capping.couplings.size());
  out.number("largest_penalty", facts.largest_penalty, decimals);
  out.object("largest_coefficient", Layout::compact, [&] {
    out.number("before", facts.largest_before, decimals);
    out.number("after", facts.largest_after, decimals);
    out.number("growth", facts.growth, growth_decimals);
  });
  give_chip(report, out);
  out.array("couplings", Layout::lines, capping.couplings, [&](const Coupling& coupling) {
    out.object(no_key, Layout::compact, [&] {
      out.string("label", report.original.labels[report.reduction.kept.at(coupling.variable)]);
      give_position("variable", coupling.variable, out);
      give_position("parent", coupling.parent, out);
      give_position("copy", coupling.copy, out);
      out.number("penalty", coupling.penalty, decimals);
    });
  });
  give_problem(capping.problem, out);
  out.close();
}

std::vector<Coupling> load_couplings(JsonValue source, const Problem& reduced) {
  const Variable count = reduced.variable_count();
  std::vector<Coupling> couplings;
  for (const JsonValue entry : source.array()) {
    const auto copy = static_cast<Variable>(count + couplings.size());
    const Variable variable = load_position(entry["variable"], count);
    const Variable parent = load_position(entry["parent"], copy);
    if ((parent < count ? parent : couplings[parent - count].variable) != variable) {
      entry["parent"].fail("is neither the variable nor one of its copies");
    }
    couplings.push_back({variable, parent, copy, entry["penalty"].amount(reduced.decimals)});
  }
  return couplings;
}

void load_cap(JsonValue root, Report& report) {
  const JsonValue source = root["cap"];
  const Problem& reduced = report.reduction.problem;
  PreprocessOptions& options = report.options;
  Capping& capping = report.capping.emplace(Capping());
  capping.max_degree = source["max_degree"].whole<std::uint32_t>(cap::least_cap, UINT32_MAX);
  capping.couplings = load_couplings(source["couplings"], reduced);
  capping.problem =
      load_problem(source["problem"], reduced, reduced.decimals, cap::max_capped_magnitude);
  if (capping.problem.variable_count() != reduced.variable_count() + capping.couplings.size()) {
    source["problem"].fail("does not hold the reduced problem's variables and their copies");
  }
  for (const std::uint32_t degree : degrees_of(capping.problem)) {
    if (degree > capping.max_degree) source["problem"].fail("has a degree above the cap");
  }

  options.max_degree = capping.max_degree;
  if (const JsonValue chip = source["chip"]; !chip.is_null()) {
    options.topology = chip["topology"].string();
    const std::optional<Topology> topology = topology_named(options.topology);
    if (!topology || topology->max_degree != capping.max_degree) chip.fail("has another cap");
  }
}

void expand_cap(const Report& report, Expansion& sample) {
  cap::Repair repaired = cap::repair(*report.capping, std::move(sample.assignment));
  sample.assignment = std::move(repaired.assignment);
  sample.broken_couplings = repaired.broken_couplings;
}

void check_cap(const Report& report, Checking& checking) {
  checking::check_that([] { return "the degree cap"; },
                       [&] { checking::check_capping(report.reduction.problem, *report.capping); });
  checking.found.couplings = report.capping->couplings.size();
}

std::string cap_lines(const Problem& reduced, const Capping& capping) {
  const std::string degree = "at most " + grouped(capping.max_degree);
  if (capping.couplings.empty()) return summary_line("Degree", degree + " already, so no copies");
  const CapFacts facts = cap_facts(reduced, capping);
  const auto decimal = [&reduced](Integer value) { return to_decimal(value, reduced.decimals); };
  return summary_line("Degree", degree + ", with " +
                                    counted(capping.couplings.size(), "copy", "copies") + " of " +
                                    counted(facts.split_variables, "variable")) +
         summary_line("Capped", counted(capping.problem.variable_count(), "variable") + ", " +
                                    counted(capping.problem.edge_count(), "edge")) +
         summary_line("Coefficient", "largest " + decimal(facts.largest_before) + " -> " +
                                         decimal(facts.largest_after) + " (" +
                                         to_decimal(facts.growth, growth_decimals) +
                                         " times); largest penalty " +
                                         decimal(facts.largest_penalty));
}

std::string chip_line(const Topology& topology, Variable variable_count) {
  const bool exceeds = variable_count > topology.qubits;
  return summary_line("Chip", (exceeds ? "exceeds the " : "within the ") +
                                  grouped(topology.qubits) + " qubits of " +
                                  std::string(topology.name) + " " + std::string(topology.chip) +
                                  (exceeds ? " by " + grouped(variable_count - topology.qubits)
                                           : "; a placement may still need more"));
}

std::string summarize_cap(const Report& report) {
  const std::optional<Topology> topology = topology_named(report.options.topology);
  return cap_lines(report.reduction.problem, *report.capping) +
         (topology ? chip_line(*topology, report.output().variable_count()) : "");
}

}  // namespace

const Stage cap_stage{.name = "cap",
                      .key = "cap",
                      .is_null_when_absent = true,
                      .version = [](const Report& report) { return report.capping ? 1 : 0; },
                      .problem = [](const Report& report) { return &report.capping->problem; },
                      .give = give_cap,
                      .load = load_cap,
                      .map_back = expand_cap,
                      .check = check_cap,
                      .summarize = summarize_cap};

}  // namespace qpro::report
