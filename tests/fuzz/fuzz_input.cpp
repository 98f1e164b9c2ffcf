// A libFuzzer target for everything that reads a user's bytes. The first byte chooses the reader.
// Any input may be refused with an `Error`; one that is accepted must be fit for what comes next.
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "qpro/error.hpp"
#include "qpro/report.hpp"
#include "report/stage.hpp"

namespace qpro {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

void try_problem(std::string_view bytes, unsigned choice) {
  ReadOptions options{.limits = {.variables = 2000, .entries = 20'000, .unpacked_bytes = 1 << 20}};
  if (choice < input_formats().size()) options.format = input_formats()[choice];
  if (choice == 'z' - 'a') options.file_name = "graph.mc";
  const Problem problem = read(bytes, options).problem;
  // Its labels are parsed again for their types.
  write(problem, [](std::string_view /*piece*/) {}, {.format = "dimod-json"});

  std::string text;
  write(problem, [&text](std::string_view piece) { text += piece; });
  try {
    const Problem again = read(text).problem;
    require(again.variable_count() == problem.variable_count() && again.column == problem.column);
    const Assignment ones(problem.variable_count(), 1);
    require(to_decimal(evaluate(again, ones), again.decimals) ==
            to_decimal(evaluate(problem, ones), problem.decimals));
  } catch (const Error& error) {
    // Sums and factors can take a number that was just within the limits past them.
    require(std::string_view(error.what()).find("limit") != std::string_view::npos);
  }
}

void try_solutions(std::string_view bytes, const Labels& labels) {
  Problem problem = read("1 1 3\n1 2 -5\n2 3 1\n3 3 -2\n").problem;
  problem.labels = labels;
  for (const Assignment& sample : read_samples(bytes, problem).assignments) {
    require(sample.size() == 3);
  }
}

void try_report(std::string_view bytes) {
  const Report report = report::load_report(bytes, report::Checksum::ignore);
  const Expansion expansion = expand(report, Assignment(report.output().variable_count(), 1));
  require(expansion.assignment.size() == report.original.variable_count);
  require(!summarize(report).empty());
}

}  // namespace
}  // namespace qpro

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string_view bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
  try {
    if (data[0] == 'R') {
      qpro::try_report(bytes);
    } else if (data[0] == 'S') {
      qpro::try_solutions(bytes, qpro::Labels(1));
    } else if (data[0] == 'N') {
      qpro::try_solutions(bytes, qpro::Labels({"a", "b", "x[1]"}));
    } else {
      qpro::try_problem(bytes, data[0] - unsigned{'a'});
    }
  } catch (const qpro::Error& error) {
    qpro::require(*error.what() != '\0');
  }
  return 0;
}
