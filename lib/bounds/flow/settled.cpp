#include "bounds/flow/settled.hpp"

#include <utility>

#include "model/tuning.hpp"

namespace qpro::bounds {
namespace {

template <typename Capacity>
class Settler {
 public:
  explicit Settler(SymmetricFlow<Capacity> work)
      : work_(std::move(work)), sides_(work_.fields.size()) {
    for (Variable v = 0; v < sides_.size(); ++v) {
      sides_[v] = static_cast<std::int8_t>(work_.fields[v] == 0 ? 0 : sign_or_one(work_.fields[v]));
    }
  }

  /// A variable leaves the set when filling its edges uses up its field. Its neighbours must then
  /// fill theirs to it, in the next pass.
  std::vector<std::int8_t> run(Meter& meter) && {
    meter.spend(work_.edges.size());
    keep_agreeing_pipes();
    for (int pass = 0; one_left_; ++pass) {
      if (pass == tuned::max_settling_passes || meter.interrupted())
        return std::vector<std::int8_t>(sides_.size());
      meter.spend(work_.edges.size() / 4);
      one_left_ = false;
      const std::int8_t* const sides = sides_.data();
      for (FlowEdge<Capacity>& edge : work_.edges) {
        if (((sides[edge.first] ^ sides[edge.second]) & 1) == 0) continue;  // Both in, or both out.
        fill(edge);
        edge.second = edge.first;  // It needs no further look.
      }
    }
    return std::move(sides_);
  }

 private:
  /// Its sign is the way in which the edge must be full. It is zero if the ends agree.
  static int slope_of(const FlowEdge<Capacity>& edge, const std::int8_t* sides) {
    return sides[edge.first] - sides[edge.second] * edge.sign();
  }

  /// Fills the others.
  void keep_agreeing_pipes() {
    const std::int8_t* const sides = sides_.data();
    const int bits = work_.fraction_bits;
    FlowEdge<Capacity>* kept = work_.edges.data();
    for (const FlowEdge<Capacity>& edge : work_.edges) {
      const int slope = slope_of(edge, sides);
      const Capacity room = (absolute(edge.weight) << bits) - sign_or_one(slope) * edge.flow;
      // One test, since each of the two alone is a coin toss.
      if (room * slope != 0) fill(edge);
      *kept = edge;
      kept += (slope == 0 ? 1 : 0) & sides[edge.first];
    }
    work_.edges.resize(kept - work_.edges.data());
  }

  [[gnu::noinline]] void fill(FlowEdge<Capacity> edge) {
    work_.send(edge, sign_or_one(slope_of(edge, sides_.data())) * work_.capacity(edge) - edge.flow);
    for (const Variable v : {edge.first, edge.second}) {
      if (sides_[v] == 0 || sides_[v] * work_.fields[v] > 0) continue;
      sides_[v] = 0;
      one_left_ = true;
    }
  }

  SymmetricFlow<Capacity> work_;
  std::vector<std::int8_t> sides_;
  bool one_left_ = false;
};

}  // namespace

template <typename Capacity>
std::vector<std::int8_t> settle(SymmetricFlow<Capacity> work, Meter& meter) {
  return Settler<Capacity>(std::move(work)).run(meter);
}

template std::vector<std::int8_t> settle(SymmetricFlow<std::int32_t>, Meter&);
template std::vector<std::int8_t> settle(SymmetricFlow<std::int64_t>, Meter&);
template std::vector<std::int8_t> settle(SymmetricFlow<Integer>, Meter&);

}  // namespace qpro::bounds
