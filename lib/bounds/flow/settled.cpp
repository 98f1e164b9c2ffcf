#include "bounds/flow/settled.hpp"

#include <utility>

namespace qpro::bounds {
namespace {

constexpr int max_passes = 32;

template <typename Room>
class Settler {
 public:
  explicit Settler(Pipework<Room> work) : work_(std::move(work)), sides_(work_.fields.size()) {
    for (Variable v = 0; v < sides_.size(); ++v) {
      sides_[v] = static_cast<std::int8_t>(work_.fields[v] == 0 ? 0 : sign_or_one(work_.fields[v]));
    }
  }

  /// A variable leaves the set when filling its pipes uses up its field. Its neighbours must then
  /// fill theirs to it, in the next pass.
  std::vector<std::int8_t> run(Meter& meter) && {
    meter.spend(work_.pipes.size());
    keep_agreeing_pipes();
    for (int pass = 0; one_left_; ++pass) {
      if (pass == max_passes || meter.interrupted()) return std::vector<std::int8_t>(sides_.size());
      meter.spend(work_.pipes.size() / 4);
      one_left_ = false;
      const std::int8_t* const sides = sides_.data();
      for (Pipe<Room>& pipe : work_.pipes) {
        if (((sides[pipe.first] ^ sides[pipe.second]) & 1) == 0) continue;  // Both in, or both out.
        fill(pipe);
        pipe.second = pipe.first;  // It needs no further look.
      }
    }
    return std::move(sides_);
  }

 private:
  /// Its sign is the way in which the pipe must be full. It is zero if the ends agree.
  static int slope_of(const Pipe<Room>& pipe, const std::int8_t* sides) {
    return sides[pipe.first] - sides[pipe.second] * pipe.sign();
  }

  /// Fills the others.
  void keep_agreeing_pipes() {
    const std::int8_t* const sides = sides_.data();
    const int bits = work_.fraction_bits;
    Pipe<Room>* kept = work_.pipes.data();
    for (const Pipe<Room>& pipe : work_.pipes) {
      const int slope = slope_of(pipe, sides);
      const Room room = (absolute(pipe.weight) << bits) - sign_or_one(slope) * pipe.flow;
      // One test, since each of the two alone is a coin toss.
      if (room * slope != 0) fill(pipe);
      *kept = pipe;
      kept += (slope == 0 ? 1 : 0) & sides[pipe.first];
    }
    work_.pipes.resize(kept - work_.pipes.data());
  }

  [[gnu::noinline]] void fill(Pipe<Room> pipe) {
    work_.send(pipe, sign_or_one(slope_of(pipe, sides_.data())) * work_.capacity(pipe) - pipe.flow);
    for (const Variable v : {pipe.first, pipe.second}) {
      if (sides_[v] == 0 || sides_[v] * work_.fields[v] > 0) continue;
      sides_[v] = 0;
      one_left_ = true;
    }
  }

  Pipework<Room> work_;
  std::vector<std::int8_t> sides_;
  bool one_left_ = false;
};

}  // namespace

template <typename Room>
std::vector<std::int8_t> settle(Pipework<Room> work, Meter& meter) {
  return Settler<Room>(std::move(work)).run(meter);
}

template std::vector<std::int8_t> settle(Pipework<std::int32_t>, Meter&);
template std::vector<std::int8_t> settle(Pipework<std::int64_t>, Meter&);
template std::vector<std::int8_t> settle(Pipework<Integer>, Meter&);

}  // namespace qpro::bounds
