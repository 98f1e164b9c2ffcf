#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

namespace qpro {

/// Options give work in millions.
constexpr std::uint64_t operations_in(std::uint64_t millions) {
  return std::min(millions, std::uint64_t{1} << 40) * 1'000'000;
}

/// Counts work in operations of a few nanoseconds each. Limits are set in this count and never by
/// the clock, so that every machine takes the same steps.
class Meter {
 public:
  /// `go_on` is asked every few milliseconds. Its no is final.
  explicit Meter(std::uint64_t limit = UINT64_MAX, std::function<bool()> go_on = {})
      : limit_(limit), go_on_(std::move(go_on)) {}

  std::uint64_t spent() const { return spent_; }
  bool interrupted() const { return interrupted_; }
  /// Whether work that may run until the count is `limit` has to stop.
  bool past(std::uint64_t limit) const { return interrupted_ || spent_ >= limit; }
  bool exhausted() const { return past(limit_); }
  std::uint64_t left() const { return exhausted() ? 0 : limit_ - spent_; }

  void set_limit(std::uint64_t limit) { limit_ = limit; }

  void spend(std::uint64_t operations) {
    spent_ += operations;
    if (spent_ >= next_poll_) poll();
  }

  void poll() {
    next_poll_ = spent_ + poll_interval;
    if (!interrupted_ && go_on_) interrupted_ = !go_on_();
  }

 private:
  static constexpr std::uint64_t poll_interval = 1'000'000;

  std::uint64_t limit_;
  std::function<bool()> go_on_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_poll_ = poll_interval;
  bool interrupted_ = false;
};

}  // namespace qpro
