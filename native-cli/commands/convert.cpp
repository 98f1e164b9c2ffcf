#include <memory>

#include "commands/commands.hpp"
#include "commands/common.hpp"
#include "system/outputs.hpp"
#include "system/terminal.hpp"

namespace qpro::cli {
namespace {

struct ConvertSettings {
  ReadOptions read;
  ProblemOutput output;
};

int run(const ConvertSettings& settings, const Operands& operands) {
  const InputSet inputs(operands);
  Outputs outputs(inputs);
  Input input;
  std::vector<std::string> notes;
  outputs.add(settings.output.name, [&](const Sink& sink) {
    notes = write(input.problem, sink, {.format = settings.output.format()});
  });
  input = read_input(operands[0], settings.read);
  outputs.commit();
  tell_notes(notes);
  return exit_success;
}

}  // namespace

Command convert_command() {
  const auto settings = std::make_shared<ConvertSettings>();
  return {
      .name = "convert",
      .summary = "Write a problem in another format",
      .description =
          "Writes a problem in another format, with the same optimum. Where the format only "
          "minimises, or has no place for the offset, a note says what that means for its values.",
      .operands = {input_operand()},
      .groups = {{"Output",
                  {settings->output.name_option("The file to write").as_required(),
                   settings->output.format_option(), quiet_option()}},
                 reading_options(settings->read)},
      .examples = {"qpro convert problem.qubo -o problem.lp",
                   "qpro convert G11.txt --format maxcut --to dimod-json -o -"},
      .run = [settings](const Operands& operands) { return run(*settings, operands); }};
}

}  // namespace qpro::cli
