// The results that both front ends write.
#include <utility>

#include "base/text.hpp"
#include "qpro/report.hpp"

namespace qpro {

std::vector<std::string> write_output(const Report& report, const Sink& sink,
                                      std::string_view format) {
  WriteOptions options{.format = std::string(format), .threads = report.options.reduce.threads};
  // The pairs are among the reduced problem's variables, which are not the chip's.
  if (!report.embedding) options.exclusive_pairs = report.reduction.exclusive_pairs;
  return write(report.output(), sink, options);
}

void write_assignments(const std::vector<Assignment>& assignments, const Labels& labels,
                       Domain domain, const Sink& sink) {
  constexpr std::size_t piece_size = std::size_t{1} << 16;
  const std::string_view low = domain == Domain::spin ? " -1" : " 0";
  const std::size_t count = assignments.empty() ? 0 : assignments.front().size();
  std::string text;
  for (Variable variable = 0; variable < count; ++variable) {
    text += printable(labels[variable]);
    for (const Assignment& values : assignments) text += values.at(variable) != 0 ? " 1" : low;
    text += '\n';
    if (text.size() >= piece_size) sink(std::exchange(text, {}));
  }
  sink(text);
}

}  // namespace qpro
