#pragma once

#include <vector>

#include "arguments/command.hpp"

namespace qpro::cli {

Command reduce_command();
Command expand_command();
Command convert_command();
Command verify_command();
Command sensitivity_command();
Command solve_command();
Command generate_command();
Command completion_command();

inline std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const auto make :
       {reduce_command, expand_command, convert_command, verify_command, sensitivity_command,
        solve_command, generate_command, completion_command}) {
    commands.push_back(make());
  }
  return commands;
}

}  // namespace qpro::cli
