// A block's products do not tell its centre. The linear terms do: a block adds
// weight * a_i * (a_i / 2 - centre) to that of each member, on top of the objective's own, which we
// take to be small. Overlapping blocks can share a term in several ways, so a few readings compete.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "constraints/recover.hpp"
#include "model/tuning.hpp"

namespace qpro::constraints {
namespace {

bool is_whole(double value) { return value == std::round(value); }

/// One choice of all centres, with the linear terms that it leaves.
class Reading {
 public:
  /// Starts with every block as an exclusion, which for positive terms leaves the linear ones
  /// alone.
  Reading(const std::vector<Block>& blocks, const Matrix& matrix, Meter& meter)
      : centres(blocks.size()), left(matrix.linear), blocks_(&blocks), meter_(&meter) {
    for (std::size_t k = 0; k < blocks.size(); ++k) {
      for (const auto& [v, a, slack] : blocks[k].terms) {
        left[v] -= blocks[k].weight * static_cast<double>(a) * static_cast<double>(a) / 2;
      }
      move(k, blocks[k].lowest() + 0.5);
    }
  }

  /// Least squares over the chosen blocks, by conjugate gradients from zero. Where the blocks
  /// depend on each other, that gives the totals which are consistent.
  void regress(const std::vector<std::size_t>& chosen) {
    for (const std::size_t k : chosen) move(k, 0);
    std::vector<double> direction(chosen.size());
    double first = 0;
    double previous = 0;
    for (int iteration = 0; iteration < tuned::regression_steps; ++iteration) {
      std::vector<double> slope(chosen.size());
      double norm = 0;
      for (std::size_t at = 0; at < chosen.size(); ++at) {
        const Block& block = (*blocks_)[chosen[at]];
        double squares = 0;
        for (const auto& [v, a, slack] : block.terms) {
          slope[at] -= static_cast<double>(a) * left[v];
          squares += static_cast<double>(a) * static_cast<double>(a);
        }
        const double scale = squares / static_cast<double>(block.terms.size());
        norm += block.weight * slope[at] * slope[at] / scale;
        slope[at] /= scale;
      }
      if (iteration == 0) first = norm;
      if (norm <= 1e-24 * first) break;
      std::vector<double> change(left.size());
      for (std::size_t at = 0; at < chosen.size(); ++at) {
        direction[at] = slope[at] + (iteration == 0 ? 0 : norm / previous * direction[at]);
        const Block& block = (*blocks_)[chosen[at]];
        for (const auto& [v, a, slack] : block.terms) {
          change[v] += block.weight * static_cast<double>(a) * direction[at];
        }
      }
      const double curvature =
          std::inner_product(change.begin(), change.end(), change.begin(), 0.0);
      if (curvature == 0) break;
      for (std::size_t at = 0; at < chosen.size(); ++at) {
        move(chosen[at], centres[chosen[at]] + norm / curvature * direction[at]);
      }
      previous = norm;
    }
    round_centres(chosen);
  }

  /// Gives each block in turn the centre that its members ask for.
  void deal_out(const std::vector<std::size_t>& order) {
    for (const std::size_t k : order) {
      const Block& block = (*blocks_)[k];
      const std::vector<double> asked = asked_of(k);
      const double median = asked[asked.size() / 2];
      const bool one_hot = block.is_unit() && block.lowest() == 0;
      if (one_hot && median < tuned::least_one_hot_total) continue;
      move(k, one_hot ? 1 : std::round(median));
    }
  }

  /// Lets blocks of unit terms change between equation and exclusion. A cost on the members looks
  /// like a step towards an exclusion, so an equation has the benefit of the doubt. It has less
  /// without an offset, which equations leave unless the file's writer dropped it.
  void polish(bool has_offset) {
    const double doubt = has_offset ? tuned::doubt_with_offset : tuned::doubt_without_offset;
    for (int sweep = 0; sweep < tuned::polishing_sweeps; ++sweep) {
      for (std::size_t k = 0; k < centres.size(); ++k) {
        const Block& block = (*blocks_)[k];
        if (block.terms.size() == 2) {
          for (const double step : {0.5, 1.5, has_offset ? 1.0 : 1.5}) {
            if (misfit(k, block.lowest() + step) < misfit(k, centres[k])) {
              move(k, block.lowest() + step);
            }
          }
        }
        if (block.terms.size() == 2 || !block.is_unit()) continue;
        for (const double end : {block.lowest() + 0.5, block.highest() - 0.5}) {
          const double inner = end == block.lowest() + 0.5 ? end + 0.5 : end - 0.5;
          if (centres[k] == end && misfit(k, inner) < misfit(k, end)) {
            move(k, inner);
          } else if (centres[k] == inner && misfit(k, end) < doubt * misfit(k, inner)) {
            move(k, end);
          }
        }
      }
    }
  }

  /// Under a weak penalty the objective shifts a large total. The offset may tell by how much.
  void match(double offset) {
    const double missing = offset - constant();
    for (std::size_t k = 0; k < centres.size() && offset != 0 && missing != 0; ++k) {
      for (const double shift : {-1, 1, -2, 2}) {
        const double gained = (*blocks_)[k].weight / 2 * shift * (2 * centres[k] + shift);
        if (centres[k] + shift >= 3 && gained == missing) return move(k, centres[k] + shift);
      }
    }
  }

  /// Less is better. A reading that explains the offset exactly is surely the author's.
  std::pair<bool, double> score(double offset) const {
    double sum = 0;
    for (const double value : left) sum += std::abs(value);
    return {offset == 0 || constant() != offset, sum};
  }

  std::vector<double> centres;
  std::vector<double> left;

 private:
  double constant() const {
    double sum = 0;
    for (std::size_t k = 0; k < centres.size(); ++k) {
      const double square = centres[k] * centres[k] - (is_whole(centres[k]) ? 0 : 0.25);
      sum += (*blocks_)[k].weight / 2 * square;
    }
    return sum;
  }

  void move(std::size_t k, double centre) {
    const Block& block = (*blocks_)[k];
    for (const auto& [v, a, slack] : block.terms) {
      left[v] += block.weight * static_cast<double>(a) * (centre - centres[k]);
    }
    centres[k] = centre;
    meter_->spend(4 * block.terms.size());
  }

  double misfit(std::size_t k, double centre) const {
    const Block& block = (*blocks_)[k];
    double sum = 0;
    for (const auto& [v, a, slack] : block.terms) {
      sum += std::abs(left[v] + block.weight * static_cast<double>(a) * (centre - centres[k]));
    }
    meter_->spend(block.terms.size());
    return sum;
  }

  /// For each member, the centre that would leave it no linear term. They ascend.
  std::vector<double> asked_of(std::size_t k) const {
    const Block& block = (*blocks_)[k];
    std::vector<double> asked;
    for (const auto& [v, a, slack] : block.terms) {
      asked.push_back(centres[k] - left[v] / (block.weight * static_cast<double>(a)));
    }
    std::sort(asked.begin(), asked.end());
    return asked;
  }

  void round_centres(const std::vector<std::size_t>& chosen) {
    for (const std::size_t k : chosen) {
      const Block& block = (*blocks_)[k];
      double centre = std::round(centres[k]);
      if (block.is_unit()) {
        const double inside = std::clamp(centre, block.lowest() + 1, block.highest() - 1);
        if (std::abs(inside - centres[k]) < 1) centre = inside;
      }
      move(k, centre);
    }
    // Slack bits have no objective, so they agree on the total however weak the penalty is.
    for (const std::size_t k : chosen) {
      if ((*blocks_)[k].is_unit()) continue;
      const std::vector<double> asked = asked_of(k);
      std::size_t most = 1;
      for (std::size_t low = 0, high = 0; high < asked.size(); ++high) {
        const double centre = std::round(2 * asked[high]) / 2;
        while (low <= high && std::abs(asked[low] - centre) > 1e-6) ++low;
        const bool all = high + 1 - low == asked.size();
        if (high + 1 - low <= most || !(is_whole(centre) || all)) continue;
        most = high + 1 - low;
        move(k, centre);
      }
    }
  }

  const std::vector<Block>* blocks_;
  Meter* meter_;
};

}  // namespace

std::vector<double> fit_centres(std::vector<Block>& blocks, const Matrix& matrix, Meter& meter) {
  std::vector<double> heaviest(matrix.size());
  std::vector<std::size_t> memberships(matrix.size());
  std::vector<std::size_t> all;
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    if (blocks[k].terms.size() < 3) continue;
    all.push_back(k);
    for (const Term& term : blocks[k].terms) {
      heaviest[term.variable] = std::max(heaviest[term.variable], blocks[k].weight);
      ++memberships[term.variable];
    }
  }
  std::vector<std::size_t> heavy;
  std::vector<std::tuple<bool, double, double, std::size_t, std::size_t>> ranks;
  for (const std::size_t k : all) {
    const Block& block = blocks[k];
    std::size_t overlaps = 0;
    bool outweighed = block.is_unit();
    for (const Term& term : block.terms) {
      overlaps += memberships[term.variable];
      outweighed = outweighed && block.weight < tuned::outweighed_share * heaviest[term.variable];
    }
    if (!outweighed || block.terms.size() >= tuned::weighty_size) heavy.push_back(k);
    ranks.emplace_back(block.is_unit(), -block.weight, -static_cast<double>(block.terms.size()),
                       overlaps, k);
  }
  std::sort(ranks.begin(), ranks.end());
  std::vector<std::size_t> order;
  for (const auto& rank : ranks) order.push_back(std::get<4>(rank));

  std::vector<Reading> readings(3, Reading(blocks, matrix, meter));
  readings[0].regress(heavy);
  readings[1].deal_out(order);
  if (heavy == all) {
    readings.pop_back();
  } else {
    readings[2].regress(all);
  }
  for (Reading& reading : readings) {
    reading.polish(matrix.offset != 0);
    reading.match(matrix.offset);
  }
  const Reading& best =
      *std::min_element(readings.begin(), readings.end(), [&](const Reading& a, const Reading& b) {
        return a.score(matrix.offset) < b.score(matrix.offset);
      });
  for (std::size_t k = 0; k < blocks.size(); ++k) blocks[k].centre = best.centres[k];
  return best.left;
}

}  // namespace qpro::constraints
