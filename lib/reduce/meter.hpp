#pragma once

#include <cstdint>
#include <functional>
#include <utility>

namespace qpro::reducing {

/// Counts work in operations of a few nanoseconds each. Limits are set in this count and never by
/// the clock, so that every machine takes the same steps.
class Meter {
 public:
  /// `go_on` is asked every few milliseconds.
  explicit Meter(std::function<bool()> go_on) : go_on_(std::move(go_on)) {}

  std::uint64_t spent() const { return spent_; }
  bool interrupted() const { return interrupted_; }
  /// Whether work that may run until the count is `limit` has to stop.
  bool past(std::uint64_t limit) const { return interrupted_ || spent_ >= limit; }

  void spend(std::uint64_t operations) {
    spent_ += operations;
    if (spent_ < next_question_ || interrupted_) return;
    next_question_ = spent_ + question_interval;
    interrupted_ = !go_on_();
  }

 private:
  static constexpr std::uint64_t question_interval = 1'000'000;

  std::function<bool()> go_on_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_question_ = question_interval;
  bool interrupted_ = false;
};

}  // namespace qpro::reducing
