// What `solve` found. Its bound is the reduction's, so it is optimal if its value meets that.
#include "report/stage.hpp"
#include "verify/core/checks.hpp"

namespace qpro::report {
namespace {

void give_solution(const Report& report, JsonOut& out) {
  const Solution& solution = *report.solution;
  out.object("solution", Layout::lines, [&] {
    out.string("status", qpro::name_of(solution.stop));
    out.number("reduced_variables", solution.reduced_variables);
    out.number("components", solution.components);
    out.number("proved_components", solution.proved_components);
    out.number("work", solution.work);
    give_bits("values", solution.assignment, out);
  });
}

void load_solution(JsonValue root, Report& report) {
  const JsonValue source = root["solution"];
  const int decimals = report.reduction.problem.decimals;
  Solution solution{load_bits(source["values"]),
                    root["summary"]["objective"].amount(decimals),
                    root["summary"]["bound"].amount(decimals),
                    Stop::optimal,
                    load_count<Variable>(source["reduced_variables"]),
                    load_count<std::uint32_t>(source["components"]),
                    load_count<std::uint32_t>(source["proved_components"]),
                    load_count<std::uint64_t>(source["work"])};
  for (const Stop stop : {Stop::target, Stop::time_limit, Stop::work_limit, Stop::interrupted}) {
    if (source["status"].string() == qpro::name_of(stop)) solution.stop = stop;
  }
  if (solution.assignment.size() != report.original.variable_count)
    source["values"].fail("does not have one value for each variable");
  report.solution = std::move(solution);
}

void check_value(const Report& report, Checking& checking) {
  const Solution& solution = *report.solution;
  checking::check_that(
      [] { return "the solution"; },
      [&] { checking::check_solution(checking.original, report.reduction, solution); });
  checking.found.solution = true;
  checking.found.optimal = solution.optimal();
  if (solution.optimal()) return;
  const int decimals = checking.original.decimals;
  checking.found.unproved.push_back("the solution is not proved optimal: its objective is " +
                                    to_decimal(solution.objective, decimals) + ", and the bound " +
                                    to_decimal(solution.bound, decimals));
}

std::string summarize_solution(const Report& report) {
  return summary_line("Objective",
                      to_decimal(report.solution->objective, report.reduction.problem.decimals) +
                          (report.solution->optimal() ? ", optimal" : ", not proved optimal"));
}

}  // namespace

const Stage solution_stage{.name = "solution",
                           .key = "solution",
                           .version = [](const Report& report) { return report.solution ? 3 : 0; },
                           .give = give_solution,
                           .load = load_solution,
                           .check = check_value,
                           .summarize = summarize_solution};

}  // namespace qpro::report
