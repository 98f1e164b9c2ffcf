#pragma once

#include <string>

#include "explain/timeline.hpp"
#include "qpro/step.hpp"

namespace qpro::explain {

struct Inequality {
  std::string symbols;  ///< The rule's condition.
  std::string numbers;  ///< The same for this step; one line for each case where there are several.
};

/// `before` stands just before `step`.
Inequality inequality_of(const Timeline& before, const Step& step);

}  // namespace qpro::explain
