// Ctrl-C and its kin: a search ends early with what it has, and no half-written file stays behind.
#pragma once

#include <csignal>
#include <string>

namespace qpro::cli {

/// Also turns a closed pipe and a file size limit into errors of `write`.
void handle_signals();

/// While one lives, the first Ctrl-C or SIGTERM only sets `interrupted()`.
class GentleStop {
 public:
  GentleStop();
  GentleStop(const GentleStop&) = delete;
  GentleStop& operator=(const GentleStop&) = delete;
  ~GentleStop();
};

bool interrupted();

/// While one lives, those signals wait.
class SignalBlock {
 public:
  SignalBlock();
  SignalBlock(const SignalBlock&) = delete;
  SignalBlock& operator=(const SignalBlock&) = delete;
  ~SignalBlock();

 private:
  sigset_t before_{};
};

/// Files and empty folders that go if a signal ends the program, or when `remove_scratch` is
/// called.
void add_scratch(const std::string& path);
void remove_scratch();
void keep_scratch();

}  // namespace qpro::cli
