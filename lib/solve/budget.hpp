#pragma once

#include <cstdint>
#include <functional>
#include <utility>

namespace qpro::search {

/// Counts work against a limit, and now and then asks whether to go on.
class Budget {
 public:
  explicit Budget(std::uint64_t limit, std::function<bool()> go_on = {})
      : limit_(limit), go_on_(std::move(go_on)) {}

  void spend(std::uint64_t work) {
    spent_ += work;
    if (spent_ >= next_poll_) poll();
  }

  void poll() {
    next_poll_ = spent_ + poll_interval;
    if (!stopped_ && go_on_) stopped_ = !go_on_();
  }

  bool exhausted() const { return stopped_ || spent_ >= limit_; }
  std::uint64_t spent() const { return spent_; }
  std::uint64_t left() const { return exhausted() ? 0 : limit_ - spent_; }

 private:
  static constexpr std::uint64_t poll_interval = 1'000'000;

  std::uint64_t limit_;
  std::function<bool()> go_on_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_poll_ = poll_interval;
  bool stopped_ = false;
};

}  // namespace qpro::search
