#include "qpro/solve.hpp"

#include <fmt/format.h>

#include "commands/common.hpp"
#include "qpro/error.hpp"
#include "qpro/jobs.hpp"
#include "qpro/text.hpp"
#include "system/outputs.hpp"
#include "system/terminal.hpp"

namespace qpro::cli {
namespace {

/// Without --report, the report holds only the solution.
Report solve_with_progress(const Input& input, const Call& call) {
  const Problem& problem = input.problem;
  ProgressLine progress;
  SolveOptions options = solve_options(call.options, problem);
  options.monitor = progress.monitor();
  options.on_improvement = [&](const Solution& best) {
    progress.set_detail("best " + to_decimal(best.objective, problem.decimals));
  };
  if (call.has("report")) return solve_with_report(input, options);
  Report report;
  report.solution = solve(problem, options);
  return report;
}

/// As comments, so that the lines above them still read as a solution.
std::string outcome_of(const Problem& problem, const Solution& solution) {
  return fmt::format("# objective: {}\n# bound: {}\n# gap: {:.3g}%\n# status: {}\n",
                     to_decimal(solution.objective, problem.decimals),
                     to_decimal(solution.bound, problem.decimals), solution.gap() * 100,
                     name_of(solution.stop));
}

int run_solve(const Call& call) {
  const InputSet inputs(call.operands);
  Outputs outputs(inputs);
  Input input;
  const Problem& problem = input.problem;
  Report report;
  Solution solution;
  outputs.add(call.path("output", "-"), [&](const Sink& sink) {
    if (call.has("json")) return write_solution_json(problem, solution, sink);
    const bool is_table =
        write_values(call, {solution.assignment}, problem.labels, problem.domain, sink);
    if (!is_table) sink(outcome_of(problem, solution));
  });
  if (call.has("report")) {
    outputs.add(call.path("report"), [&](const Sink& sink) { write_report(report, sink); });
  }
  if (!outputs.uses_standard_output()) {
    outputs.add("-", [&](const Sink& sink) { sink(outcome_of(problem, solution)); });
  }
  input = read_input(call.operands[0], call.options.read);
  report = solve_with_progress(input, call);
  solution = *report.solution;
  outputs.commit();

  const std::string proved = solution.components == 0
                                 ? ""
                                 : "; " + grouped(solution.proved_components) + " of " +
                                       counted(solution.components, "component") + " proved";
  tell(fmt::format("Reduced {} to {}{}; {:.2f} s", counted(problem.variable_count(), "variable"),
                   grouped(solution.reduced_variables), proved, solution.seconds));
  return exit_success;
}

Command solve_command() {
  return {
      .name = "solve",
      .summary = "Reduce a problem, solve what is left, and map the result back",
      .description =
          "Prints \"label value\" for each variable, then the objective, the bound, the gap and "
          "the status, which is \"optimal\" only when that is proved. Small or narrow components "
          "are solved exactly, and the rest by local search. Ctrl-C prints the best solution so "
          "far.",
      .operands = {input_operand()},
      .flags = {output_flag("Write the solution to a file, as a table if its name ends in .csv"),
                {"json", "", "Give the result as JSON"},
                {"report", "FILE", "Write the solution and the proof of its bound, for verify"}},
      .examples = {"qpro solve problem.txt",
                   "qpro solve G14.txt --format maxcut --time-limit 10 --json",
                   "qpro solve problem.txt --report proof.json"},
      .run = run_solve};
}

const Registration solve_registration(60, solve_command);

}  // namespace
}  // namespace qpro::cli
