#include "model/labels.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace qpro {

Labels labels_of_part(const Labels& labels, const std::vector<Variable>& variables) {
  if (labels.consecutive()) return Labels{};
  std::vector<std::string> names;
  names.reserve(variables.size());
  for (const Variable variable : variables) names.push_back(labels[variable]);
  const auto is_whole_number = [](const std::string& name) {
    const std::size_t digits = name.starts_with('-') ? 1 : 0;
    return name.size() > digits &&
           name.find_first_not_of("0123456789", digits) == std::string::npos;
  };
  return std::all_of(names.begin(), names.end(), is_whole_number) ? Labels{}
                                                                  : Labels(std::move(names));
}

}  // namespace qpro
