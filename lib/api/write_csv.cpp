
#include "base/output.hpp"
#include "base/text.hpp"
#include "formats/plain_names.hpp"
#include "qpro/jobs.hpp"

namespace qpro {

void write_assignments_csv(const std::vector<Assignment>& assignments, const Labels& labels,
                           Domain domain, const Sink& sink) {
  io::Output out(sink);
  out << io::solution_csv_header;
  for (std::uint64_t sample = 2; sample <= assignments.size(); ++sample) out << ",value_" << sample;
  out << '\n';
  for (Variable i = 0; !assignments.empty() && i < assignments[0].size(); ++i) {
    out << io::csv_cell(printable(labels[i]));
    for (const Assignment& values : assignments) {
      out << ',' << io::Scaled{value_in(domain, values.at(i) != 0)};
    }
    out << '\n';
  }
  out.flush();
}

}  // namespace qpro
