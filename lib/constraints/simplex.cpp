#include "constraints/simplex.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "base/random.hpp"
#include "model/tuning.hpp"

namespace qpro::constraints {
namespace {

constexpr double simplex_tolerance = 1e-9;

}  // namespace

Simplex::Simplex(const Model& model, Meter& meter)
    : model_(model),
      meter_(meter),
      size_(std::min(model.rows.size(), tuned::max_simplex_rows)),
      columns_(model.size() + pieces * size_),
      rows_(size_),
      basis_(size_),
      duals_(size_),
      direction_(size_) {
  for (std::uint32_t k = 0; k < size_; ++k) {
    const double unit = 1 / static_cast<double>(model.rows[k].heaviest);
    for (const auto& [v, a, slack] : model.rows[k].terms) {
      rows_[k].push_back({v, static_cast<double>(a) * unit});
    }
    for (std::size_t piece = 0; piece < pieces; ++piece) {
      rows_[k].push_back({static_cast<std::uint32_t>(model.size() + pieces * k + piece), -1});
    }
    for (const Entry& entry : rows_[k]) columns_[entry.index].entries.push_back({k, entry.value});
  }
}

void Simplex::reset_basis() {
  for (Column& column : columns_) column.basic = false;
  inverse_.assign(size_ * size_, 0);
  norms_.assign(size_, 1);
  for (std::size_t k = 0; k < size_; ++k) {
    // The piece that costs nothing: the empty one, or an exclusion's room.
    const std::size_t piece = model_.rows[k].is_equation() ? 2 : 1;
    basis_[k] = static_cast<std::uint32_t>(model_.size() + pieces * k + piece);
    columns_[basis_[k]].basic = true;
    inverse_row(k)[k] = -1;
  }
  pivots_ = 0;
}

void Simplex::load(const Box& box, const std::vector<Integer>& doubled_costs) {
  // Slightly different costs keep the method from stalling among ties.
  const double jitter = static_cast<double>(model_.gcd) * 1e-5 / model_.size();
  Random random(0);
  for (Variable v = 0; v < model_.size(); ++v) {
    Column& column = columns_[v];
    const auto draw = static_cast<double>(random.next() >> 54);
    column.low = box.is_one(v) ? 1 : 0;
    column.high = box.is_free(v) ? 1 : column.low;
    column.cost = box.is_free(v) ? static_cast<double>(doubled_costs[v]) / 2 + jitter * draw : 0;
  }
  // A row's cost is convex, so straight pieces through its values from -2 to 2 stay below it.
  constexpr std::array<double, pieces + 1> ends{-HUGE_VAL, -1, 0, 0, 1, HUGE_VAL};
  constexpr std::array<std::array<double, pieces>, 2> slopes{{{-3, -1, 0, 1, 3}, {-1, 0, 0, 1, 2}}};
  for (std::size_t k = 0; k < size_; ++k) {
    const Row& row = model_.rows[k];
    const auto heaviest = static_cast<double>(row.heaviest);
    const double penalty = static_cast<double>(row.penalty) * heaviest;
    for (std::size_t piece = 0; piece < pieces; ++piece) {
      const auto part_of = [&](std::int64_t sum) {
        const double t =
            std::clamp(static_cast<double>(sum - row.total), ends[piece], ends[piece + 1]);
        return (t - std::clamp(0.0, ends[piece], ends[piece + 1])) / heaviest;
      };
      Column& column = columns_[model_.size() + pieces * k + piece];
      column.low = part_of(box.low(k));
      column.high = part_of(box.high(k));
      const bool absent = column.low == 0 && column.high == 0;
      column.cost = absent ? 0 : penalty * slopes[row.is_equation() ? 0 : 1][piece];
    }
  }
}

/// Puts each column that is not basic at the end which its reduced cost asks for.
void Simplex::start() {
  std::fill(duals_.begin(), duals_.end(), 0);
  std::vector<double> sides(size_);
  for (std::size_t r = 0; r < size_; ++r) {
    const double cost = columns_[basis_[r]].cost;
    for (std::size_t k = 0; k < size_ && cost != 0; ++k) duals_[k] += cost * inverse_row(r)[k];
    sides[r] =
        static_cast<double>(model_.rows[r].total) / static_cast<double>(model_.rows[r].heaviest);
  }
  objective_ = 0;
  for (Column& column : columns_) {
    column.reduced_cost = column.basic ? 0 : column.cost;
    column.value = 0;
    if (column.basic || (column.low == 0 && column.high == 0)) continue;
    for (const auto& [k, a] : column.entries) column.reduced_cost -= duals_[k] * a;
    column.value = column.reduced_cost < 0 ? column.high : column.low;
    for (const auto& [k, a] : column.entries) sides[k] -= a * column.value;
    objective_ += column.cost * column.value;
  }
  for (std::size_t r = 0; r < size_; ++r) {
    Column& column = columns_[basis_[r]];
    for (std::size_t k = 0; k < size_; ++k) column.value += inverse_row(r)[k] * sides[k];
    objective_ += column.cost * column.value;
  }
  meter_.spend(size_ * size_ / 2 + 4 * columns_.size() + model_.term_count / 2);
}

void Simplex::solve(const Box& box, const std::vector<Integer>& doubled_costs, double ceiling,
                    std::uint64_t limit, std::vector<Integer>& multipliers) {
  // A fresh start now and then sheds the rounding errors.
  if (inverse_.empty() || pivots_ > 1000 + 20 * size_) reset_basis();
  load(box, doubled_costs);
  start();
  for (std::size_t left = 50 + 20 * size_; left > 0 && !meter_.past(limit); --left) {
    if (objective_ > ceiling || !iterate(ceiling)) break;
  }
  for (std::size_t k = 0; k < size_; ++k) {
    const Row& row = model_.rows[k];
    const double scaled =
        -duals_[k] / static_cast<double>(row.heaviest) * static_cast<double>(model_.scale);
    const bool fits =
        std::abs(scaled) * static_cast<double>(row.highest - row.lowest) < max_scaled_load;
    multipliers[k] = fits && box.is_open(k) ? static_cast<Integer>(std::round(scaled)) : 0;
  }
}

/// Returns whether there may be more to do.
bool Simplex::iterate(double ceiling) {
  std::size_t r = size_;
  double excess = 0;
  for (std::size_t at = 0; at < size_; ++at) {
    const Column& column = columns_[basis_[at]];
    const double beyond = column.value - std::clamp(column.value, column.low, column.high);
    if (std::abs(beyond) < simplex_tolerance) continue;
    if (r < size_ && beyond * beyond * norms_[r] <= excess * excess * norms_[at]) continue;
    r = at;
    excess = beyond;
  }
  if (r == size_) return false;

  const double sign = excess > 0 ? 1 : -1;
  touched_.clear();
  for (std::size_t k = 0; k < size_; ++k) {
    const double factor = sign * inverse_row(r)[k];
    if (std::abs(factor) < 1e-13) continue;
    for (const auto& [j, a] : rows_[k]) {
      Column& column = columns_[j];
      if (column.basic || column.low == column.high) continue;
      if (column.pivot == 0) touched_.push_back(j);
      column.pivot += factor * a;
      if (column.pivot == 0) column.pivot = 1e-300;
    }
    meter_.spend(rows_[k].size());
  }
  breakpoints_.clear();
  for (const std::uint32_t j : touched_) {
    const Column& column = columns_[j];
    if ((column.value == column.low ? column.pivot : -column.pivot) < simplex_tolerance) continue;
    breakpoints_.emplace_back(std::max(column.reduced_cost / column.pivot, 0.0), j);
  }
  std::make_heap(breakpoints_.begin(), breakpoints_.end(), std::greater<>());

  // The bound rises with the step, less steeply after each column that goes to its other end.
  double slope = std::abs(excess);
  double step = 0;
  std::uint32_t entering = UINT32_MAX;
  while (!breakpoints_.empty() && entering == UINT32_MAX) {
    std::pop_heap(breakpoints_.begin(), breakpoints_.end(), std::greater<>());
    const auto [reached, j] = breakpoints_.back();
    breakpoints_.pop_back();
    objective_ += slope * (reached - step);
    step = reached;
    Column& column = columns_[j];
    const double drop = std::abs(column.pivot) * (column.high - column.low);
    if (drop > slope - simplex_tolerance) {
      entering = j;
      shift(j, slope / column.pivot);
    } else {
      const double end = column.value == column.low ? column.high : column.low;
      shift(j, end - column.value);
      column.value = end;
      slope -= drop;
    }
  }
  if (entering == UINT32_MAX) {
    step += (1.01 * std::max(ceiling - objective_, 0.0) + static_cast<double>(model_.gcd)) / slope;
  }
  for (std::size_t k = 0; k < size_; ++k) duals_[k] += sign * step * inverse_row(r)[k];
  for (const std::uint32_t j : touched_) {
    columns_[j].reduced_cost -= step * std::exchange(columns_[j].pivot, 0);
  }
  meter_.spend(20 + 2 * size_ + 5 * touched_.size());
  if (entering == UINT32_MAX) return false;
  Column& leaving = columns_[basis_[r]];
  leaving.value = sign > 0 ? leaving.high : leaving.low;
  leaving.reduced_cost = -sign * step;
  replace(r, entering);
  return true;
}

/// Moves a column that is not basic, and the basic ones with it.
void Simplex::shift(std::uint32_t j, double step) {
  columns_[j].value += step;
  for (std::size_t r = 0; r < size_; ++r) {
    direction_[r] = 0;
    for (const auto& [k, a] : columns_[j].entries) direction_[r] += inverse_row(r)[k] * a;
    columns_[basis_[r]].value -= step * direction_[r];
  }
  meter_.spend(10 + size_ * (1 + columns_[j].entries.size()) / 2);
}

/// The column must be the one last shifted.
void Simplex::replace(std::size_t r, std::uint32_t j) {
  columns_[basis_[r]].basic = false;
  columns_[j].basic = true;
  basis_[r] = j;
  double* pivot_row = inverse_row(r);
  for (std::size_t k = 0; k < size_; ++k) pivot_row[k] /= direction_[r];
  for (std::size_t at = 0; at < size_; ++at) {
    if (at != r && std::abs(direction_[at]) < 1e-13) continue;
    const double factor = at == r ? 0 : direction_[at];
    double* row = inverse_row(at);
    norms_[at] = 0;
    for (std::size_t k = 0; k < size_; ++k) {
      row[k] -= factor * pivot_row[k];
      norms_[at] += row[k] * row[k];
    }
    meter_.spend(2 + size_ / 2);
  }
  ++pivots_;
}

}  // namespace qpro::constraints
