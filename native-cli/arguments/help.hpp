#pragma once

#include <string>
#include <vector>

#include "arguments/command.hpp"

namespace qpro::cli {

std::string overview(const std::vector<Command>& commands);
std::string help_for(const Command& command);

}  // namespace qpro::cli
