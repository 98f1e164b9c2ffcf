// Aggregates for pictures. Their size does not grow with the problem's.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "explain/fates.hpp"
#include "explain/stage.hpp"

namespace qpro::explain {

struct Extremes {
  std::uint32_t degree = 0;
  Integer coefficient = 0;  ///< Absolute.
};

Extremes extremes_of(const Problem& problem);

/// The upper triangle in square cells, by rows. Variable v lies in cell `v * size / variables`.
struct HeatMap {
  std::uint32_t size = 0;
  std::vector<double> values;  ///< Each cell's coefficient of largest magnitude.
  std::vector<std::uint32_t> counts;
  double largest = 0;
};

HeatMap heat_map(const Problem& problem, std::uint32_t resolution);

struct BinCounts {
  std::vector<std::uint32_t> linear;
  std::vector<std::uint32_t> quadratic;
};

/// Nonzero coefficients in common bins `[edges[k], edges[k + 1])` of a round width.
struct Histogram {
  std::vector<double> edges;
  BinCounts before;
  BinCounts after;
};

/// The problems share their decimal scale. `max_bins` counts as at least 2.
Histogram histogram(const Problem& before, const Problem& after, std::uint32_t max_bins);

struct DegreeBand {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  FateCounts fates{};
};

/// Bands from the least degree to the largest: equal ones if that is a short way, and else ones
/// that widen, so that a few hubs do not squeeze all else into one.
std::vector<DegreeBand> fates_by_degree(const Stage& stage, const Fates& fates);

}  // namespace qpro::explain
