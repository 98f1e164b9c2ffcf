#include "qpro/sensitivity.hpp"

#include <memory>

#include "commands/commands.hpp"
#include "commands/common.hpp"
#include "system/outputs.hpp"

namespace qpro::cli {
namespace {

struct SensitivitySettings {
  ReadOptions read;
  std::string output = "-";
  bool json = false;
};

int run(const SensitivitySettings& settings, const Operands& operands) {
  const InputSet inputs(operands);
  Outputs outputs(inputs);
  Problem problem;
  outputs.add(settings.output, [&](const Sink& sink) {
    (settings.json ? write_sensitivity_json : write_sensitivity)(problem, sensitivity(problem),
                                                                 sink);
  });
  problem = read_input(operands[0], settings.read).problem;
  outputs.commit();
  return exit_success;
}

}  // namespace

Command sensitivity_command() {
  const auto settings = std::make_shared<SensitivitySettings>();
  return {
      .name = "sensitivity",
      .summary = "Show how far coefficients may move before a fixing changes",
      .description =
          "Applies the paper's rules. For each fixed variable and each pair of rule 4, shows how "
          "far its coefficients may move before the rule stops holding. For each free variable, "
          "shows how far it is from being fixed. A margin is conditional on the earlier steps.",
      .operands = {input_operand()},
      .groups = {{"Output",
                  {path_option("output", "FILE", "Write to a file instead of standard output",
                               settings->output)
                       .with_letter('o'),
                   flag_option("json", "Give the margins as JSON", settings->json),
                   quiet_option()}},
                 reading_options(settings->read)},
      .examples = {"qpro sensitivity problem.txt", "qpro sensitivity problem.qubo --json"},
      .run = [settings](const Operands& operands) { return run(*settings, operands); }};
}

}  // namespace qpro::cli
