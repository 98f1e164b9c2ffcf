#include "background.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace qpro::python {
namespace {

using Clock = std::chrono::steady_clock;

/// How often signals are looked for, and the least time between two callbacks.
constexpr std::chrono::milliseconds tick{50};
/// How long cancelled work may take to end before it is left to end by itself.
constexpr std::chrono::milliseconds grace{250};

/// What the two threads share.
class BackgroundJob {
 public:
  explicit BackgroundJob(bool reports) : reports_(reports) {}

  /// On the worker's thread.
  void perform(const std::function<void(const Monitor&)>& work) {
    try {
      work([this](const Progress& progress) { return may_go_on(progress); });
    } catch (...) {
      failure_ = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    done_ = true;
    changed_.notify_all();
  }

  /// Throws what a signal's handler or the callback raises.
  void attend(const Callback& callback) {
    while (!wait_for_news()) {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      if (const Progress* progress = question_) {
        answer(
            nb::cast<bool>((*callback)(progress->stage, progress->fraction, progress->variables)));
      }
    }
  }

  /// Returns whether the work has ended.
  bool cancel() {
    answer(false);
    const nb::gil_scoped_release unlocked;
    std::unique_lock lock(mutex_);
    return changed_.wait_for(lock, grace, [this] { return done_; });
  }

  void throw_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  bool may_go_on(const Progress& progress) {
    if (!reports_ || stopped_) return !stopped_;
    std::unique_lock lock(mutex_);
    if (Clock::now() < next_report_ || question_ != nullptr || stopped_) return !stopped_;
    question_ = &progress;
    changed_.notify_all();
    changed_.wait(lock, [this] { return question_ == nullptr; });
    next_report_ = Clock::now() + tick;
    return !stopped_;
  }

  /// Returns whether the work has ended.
  bool wait_for_news() {
    const nb::gil_scoped_release unlocked;
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, tick, [this] { return done_ || question_ != nullptr; });
    return done_;
  }

  void answer(bool go_on) {
    const std::lock_guard lock(mutex_);
    if (!go_on) stopped_ = true;
    question_ = nullptr;
    changed_.notify_all();
  }

  const bool reports_;
  std::mutex mutex_;
  std::condition_variable changed_;
  /// The worker waits for as long as this is set.
  std::atomic<const Progress*> question_ = nullptr;
  std::atomic<bool> stopped_ = false;
  bool done_ = false;
  Clock::time_point next_report_{};
  std::exception_ptr failure_;
};

}  // namespace

void run_in_background(std::function<void(const Monitor&)> work, const Callback& progress) {
  const auto job = std::make_shared<BackgroundJob>(progress.has_value());
  std::thread worker([job, work = std::move(work)] { job->perform(work); });
  try {
    job->attend(progress);
  } catch (...) {
    if (job->cancel()) {
      worker.join();
    } else {
      worker.detach();
    }
    throw;
  }
  worker.join();
  job->throw_failure();
}

}  // namespace qpro::python
