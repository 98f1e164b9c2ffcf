#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arguments/command.hpp"

namespace qpro::cli {

/// Throws `UsageError`, with the nearest name if there is one.
const Command& command_named(const std::vector<Command>& commands, const std::string& name);

/// Sets the command's options from the words after its name. Returns nothing if they ask for help.
std::optional<Operands> parse(const Command& command, const std::vector<std::string>& words);

}  // namespace qpro::cli
