// What `qpro solve` writes. Its labels may be any text, so its lines are matched with the labels
// that are known, and not split by their look.
#include <algorithm>
#include <string>
#include <vector>

#include "base/strings.hpp"
#include "base/text.hpp"
#include "formats/plain_names.hpp"
#include "formats/read/solutions/samples.hpp"
#include "formats/read/text/lines.hpp"

namespace qpro::io {

bool read_own_solution(std::string_view text, Samples& samples) {
  const Labels& labels = samples.labels();
  if (labels.consecutive()) return false;
  Lines lines(text);
  const bool is_table = text.starts_with(solution_csv_header) && lines.next();
  // Two labels may print alike, and then they come in order.
  std::unordered_multimap<std::string, Variable> waiting;
  for (Variable i = 0; i < samples.variable_count(); ++i) {
    const std::string label = printable(labels[i]);
    waiting.emplace(is_table ? csv_cell(label) : label, i);
  }
  std::vector<int> values(samples.variable_count());
  while (!waiting.empty()) {
    if (!lines.next()) return false;
    const std::size_t gap = lines.text().rfind(is_table ? ',' : ' ');
    if (gap == std::string_view::npos) return false;
    const auto [first, last] = waiting.equal_range(std::string(lines.text().substr(0, gap)));
    const auto value = parse_value(lines.text().substr(gap + 1));
    if (first == last || !value) return false;
    const auto next = std::min_element(first, last);
    values[next->second] = *value;
    waiting.erase(next);
  }
  while (lines.next()) {
    if (!trim(lines.text()).empty() && !lines.text().starts_with("# ")) return false;
  }
  samples.add_by_variable(values, text);
  return true;
}

}  // namespace qpro::io
