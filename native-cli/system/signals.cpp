#include "system/signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <ctime>
#include <vector>

namespace qpro::cli {
namespace {

constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP};

// A signal handler can reach only globals.
std::atomic<bool> gentle{false};
std::atomic<std::int64_t> interrupted_at{0};
std::vector<std::string> scratch;  // Changes only under a SignalBlock.

std::int64_t milliseconds_now() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000 + 1;
}

void unlink_scratch() {
  for (auto path = scratch.rbegin(); path != scratch.rend(); ++path) {
    if (unlink(path->c_str()) != 0) rmdir(path->c_str());
  }
}

void on_stop_signal(int number) {
  // `timeout` and job schedulers send one signal twice, which is not a second Ctrl-C.
  constexpr std::int64_t echo_milliseconds = 250;
  const std::int64_t now = milliseconds_now();
  if (gentle && number != SIGHUP && !interrupted()) interrupted_at = now;
  if (interrupted() && now - interrupted_at < echo_milliseconds) return;
  unlink_scratch();
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

sigset_t stop_signal_set() {
  sigset_t set{};
  sigemptyset(&set);
  for (const int number : stop_signals) sigaddset(&set, number);
  return set;
}

}  // namespace

void handle_signals() {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  struct sigaction action {};
  action.sa_handler = on_stop_signal;
  action.sa_mask = stop_signal_set();
  action.sa_flags = SA_RESTART;
  for (const int number : stop_signals) {
    struct sigaction before {};
    sigaction(number, &action, &before);
    const bool under_nohup = number == SIGHUP && before.sa_handler == SIG_IGN;
    if (under_nohup) sigaction(number, &before, nullptr);
  }
}

GentleStop::GentleStop() { gentle = true; }
GentleStop::~GentleStop() { gentle = false; }

bool interrupted() { return interrupted_at != 0; }

SignalBlock::SignalBlock() {
  const sigset_t set = stop_signal_set();
  pthread_sigmask(SIG_BLOCK, &set, &before_);
}

SignalBlock::~SignalBlock() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

void add_scratch(const std::string& path) {
  const SignalBlock block;
  scratch.push_back(path);
}

void remove_scratch() {
  unlink_scratch();
  keep_scratch();
}

void keep_scratch() {
  const SignalBlock block;
  scratch.clear();
}

}  // namespace qpro::cli
