// The largest eigenvalue by the Lanczos method, run from one start in each row of a tile.
#include "bounds/semidefinite/spectrum.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "bounds/semidefinite/axes.hpp"

namespace qpro::semidefinite {
namespace {

struct Tridiagonal {
  std::vector<double> diagonal;
  std::vector<double> squares;  ///< Of the entries before the diagonal.

  /// Whether it has an eigenvalue of `value` or more, by the signs of its pivots.
  bool reaches(double value) const {
    double pivot = 1;
    for (std::size_t at = 0; at < diagonal.size() && pivot > 0; ++at) {
      pivot = value - diagonal[at] - squares[at] / pivot;
    }
    return !(pivot > 0);
  }

  /// The larger of `low` and the largest eigenvalue, to within a percent.
  double raise(double low) const {
    if (!reaches(low)) return low;
    double high = 1e9;
    while (high > 1.01 * low) {
      const double middle = std::sqrt(low * high);
      (reaches(middle) ? low : high) = middle;
    }
    return high;
  }
};

}  // namespace

double largest_eigenvalue(const Lagrangian& lagrangian, int steps, Random& random, Meter& meter) {
  const Node size = lagrangian.size();
  Matrix scales(1, size);
  for (Node i = 0; i < size; ++i) scales[0][i] = 1 / std::sqrt(lagrangian.lengths()[0][i]);
  Matrix current(0, size);
  add_random_axes(current, tile_rows, 1, random);
  Matrix previous(tile_rows, size);
  Matrix scaled = previous;
  Matrix product = previous;
  const std::size_t width = current.width();
  const Lanes* scale = scales.lanes(0);
  const Lanes* diagonal = lagrangian.mean_diagonal().lanes(0);

  std::array<Tridiagonal, tile_rows> matrices;
  std::array<float, tile_rows> lengths{};
  for (int step = 0; step < steps && !meter.interrupted(); ++step) {
    for (std::size_t r = 0; r < tile_rows; ++r) {
      Lanes* now = current.lanes(r);
      const float square = dot(now, now, width) + 1e-20F;
      matrices[r].squares.push_back(step == 0 ? 0 : square);
      lengths[r] = std::sqrt(square);
      const float inverse = 1 / lengths[r];
      for (std::size_t k = 0; k < width; ++k) {
        now[k].at *= inverse;
        scaled.lanes(r)[k].at = scale[k].at * now[k].at;
      }
    }
    lagrangian.multiply_by_form(scaled, product);
    for (std::size_t r = 0; r < tile_rows; ++r) {
      Lanes* next = previous.lanes(r);
      for (std::size_t k = 0; k < width; ++k) {
        const Lanes image{product.lanes(r)[k].at - diagonal[k].at * scaled.lanes(r)[k].at};
        next[k].at = scale[k].at * image.at - lengths[r] * next[k].at;
      }
      const float along = dot(next, current.lanes(r), width);
      for (std::size_t k = 0; k < width; ++k) next[k].add(-along, current.lanes(r)[k]);
      matrices[r].diagonal.push_back(along);
    }
    std::swap(previous, current);
    meter.spend(2 * size + 100);
  }
  double largest = 1e-7;
  for (const Tridiagonal& matrix : matrices) largest = matrix.raise(largest);
  return largest;
}

}  // namespace qpro::semidefinite
