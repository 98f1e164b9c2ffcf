#include "commands/common.hpp"

#include <algorithm>
#include <thread>
#include <utility>

#include "qpro/write.hpp"
#include "system/input_file.hpp"
#include "system/terminal.hpp"

namespace qpro::cli {
namespace {

Option sense_option(std::string name, std::string help, Sense sense, ReadOptions& options) {
  return {std::move(name), "", std::move(help),
          [sense, &options](const std::string& /*value*/) { options.sense = sense; }};
}

}  // namespace

Operand input_operand() {
  return {"INPUT", "A problem in any format that qpro reads, plain or compressed"};
}

OptionGroup reading_options(ReadOptions& options) {
  constexpr unsigned max_threads = 1024;
  constexpr unsigned max_default_threads = 8;
  static const unsigned cores = std::thread::hardware_concurrency();
  options.threads = std::clamp(cores, 1U, max_default_threads);
  const std::vector<std::string_view> formats = input_formats();
  return {
      "Reading",
      {sense_option("min", "The problem is a minimisation", Sense::minimize, options)
           .excluding("max"),
       sense_option("max", "The problem is a maximisation", Sense::maximize, options),
       choice_option("format", "NAME", "The format, where the content does not show it:",
                     {formats.begin(), formats.end()},
                     [&options](const std::string& name) { options.format = name; }),
       flag_option("symmetric", "Each off-diagonal entry counts for (i,j) and (j,i)",
                   options.symmetric),
       whole_option("problem", "Which of the file's several problems, from 1", 1U, UINT32_MAX,
                    options.problem),
       choice_option("decimal", "MARK",
                     "The decimal mark, which settles what 1,234 means:", {"point", "comma"},
                     [&options](const std::string& mark) {
                       options.decimal_mark =
                           mark == "point" ? DecimalMark::point : DecimalMark::comma;
                     }),
       whole_option("threads", "Threads to use (default: the cores, up to 8). Results are the same",
                    1U, max_threads, options.threads)}};
}

Option level_option(Level& level) {
  return choice_option("level", "LEVEL",
                       "none, paper (the rules of Lewis and Glover), standard (the default) or "
                       "deep (removes the most, and takes seconds)",
                       {"none", "paper", "standard", "deep"}, [&level](const std::string& name) {
                         level = level_named(name).value_or(level);
                       });
}

Option quiet_option() {
  return {.name = "quiet",
          .help = "Print only results, notes and errors",
          .set = [](const std::string& /*value*/) { be_quiet(); },
          .letter = 'q'};
}

Input read_input(const std::string& name, const ReadOptions& options) {
  Input input = parse_file(name, [&](std::string_view bytes) { return read(bytes, options); });
  tell(input_title(name) + ": " + input.reading.description);
  tell_notes(input.reading.notes);
  return input;
}

Option ProblemOutput::name_option(std::string help) {
  return path_option("output", "FILE", std::move(help), name).with_letter('o');
}

Option ProblemOutput::format_option() {
  std::vector<std::string> names;
  for (const OutputFormat& known : output_formats()) names.emplace_back(known.name);
  return choice_option("to", "NAME",
                       "The format to write, if not the extension's:", std::move(names),
                       [this](const std::string& choice) { chosen_format = choice; });
}

std::string ProblemOutput::format() const {
  return chosen_format.empty() ? std::string(output_format_for(name)) : chosen_format;
}

std::string ProblemOutput::extension() const {
  const std::string wanted = format();
  for (const OutputFormat& known : output_formats()) {
    if (known.name == wanted) return std::string(known.extension);
  }
  return "";
}

}  // namespace qpro::cli
