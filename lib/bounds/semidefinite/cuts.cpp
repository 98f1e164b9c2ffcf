#include "bounds/semidefinite/cuts.hpp"

#include <algorithm>
#include <utility>

namespace qpro::semidefinite {
namespace {

/// Sorts the spins, cancels opposite ones and makes the first positive, so that equal cuts look it.
Cut tidied(Cut cut) {
  for (std::size_t next = 1; next < cut.size; ++next) {
    for (std::size_t at = next; at > 0 && cut.spins[at - 1] > cut.spins[at]; --at) {
      std::swap(cut.spins[at - 1], cut.spins[at]);
    }
  }
  Cut tidy{.multiplier = cut.multiplier, .mean = cut.mean};
  for (std::size_t at = 0; at < cut.size; ++at) {
    if (tidy.size > 0 && tidy.spins[tidy.size - 1] == (cut.spins[at] ^ 1U)) {
      tidy.spins[--tidy.size] = 0;
    } else {
      tidy.spins[tidy.size++] = cut.spins[at];
    }
  }
  const std::uint16_t flip = tidy.spins[0] % 2;
  for (std::size_t at = 0; at < tidy.size; ++at) tidy.spins[at] ^= flip;
  return tidy;
}

/// Orders cuts by shape, which lets the processor predict their loops, and brings equal ones
/// together.
std::uint64_t sorting_key(const Cut& cut) {
  std::uint64_t hash = 0;
  std::uint64_t negated = 0;
  for (std::size_t at = 0; at < cut.size; ++at) {
    hash = (hash + cut.spins[at] + 1) * 0x9e3779b97f4a7c15;
    negated += cut.spins[at] % 2;
  }
  return std::uint64_t{cut.size} << 60 | std::min(negated, cut.size - negated) << 56 | hash >> 8;
}

std::vector<Cut> distinct(std::vector<Cut> cuts) {
  std::vector<std::pair<std::uint64_t, std::size_t>> order;
  for (std::size_t at = 0; at < cuts.size(); ++at) {
    cuts[at] = tidied(cuts[at]);
    if (cuts[at].size > 1) order.emplace_back(sorting_key(cuts[at]), at);
  }
  std::sort(order.begin(), order.end());
  std::vector<Cut> result;
  result.reserve(order.size());
  std::uint64_t last_key = 0;
  for (const auto& [key, at] : order) {
    if (!result.empty() && key == last_key && result.back().spins == cuts[at].spins) {
      result.back().multiplier += cuts[at].multiplier;
      result.back().mean += cuts[at].mean;
    } else {
      result.push_back(cuts[at]);
    }
    last_key = key;
  }
  return result;
}

/// Where the pairs of a cut's spins lie below a matrix's diagonal: those with like signs, and those
/// with unlike ones.
struct Pairs {
  Pairs(const Cut& cut, std::uint32_t stride) {
    for (std::size_t a = 0; a < cut.size; ++a) {
      for (std::size_t b = 0; b < a && cut.spins[b] != cut.spins[a]; ++b) {
        const std::size_t unlike = (cut.spins[a] ^ cut.spins[b]) % 2;
        places[unlike][counts[unlike]++] = node_of(cut.spins[a]) * stride + node_of(cut.spins[b]);
      }
    }
  }

  std::array<std::array<std::uint32_t, max_cut_size * max_cut_size / 2>, 2> places;
  std::array<std::uint32_t, 2> counts{};
};

}  // namespace

CutPool::CutPool(std::vector<Cut> cuts, const Matrix& softness, float stiffness)
    : cuts_(distinct(std::move(cuts))), penalties_(1, softness.columns()) {
  for (const Cut& cut : cuts_) {
    const Pairs pairs(cut, static_cast<std::uint32_t>(softness.stride()));
    const auto [like, unlike] = pairs.counts;
    if (blocks_.empty() || blocks_.back().size == 4 || blocks_.back().like != like ||
        blocks_.back().unlike != unlike) {
      // The unused lanes of a block read and write the first diagonal entry, with no force.
      blocks_.push_back({.floors = Quad{} - 1e3F, .like = like, .unlike = unlike});
      places_.resize(places_.size() + like + unlike);
    }
    Block& block = blocks_.back();
    const std::size_t lane = block.size++;
    Places* places = places_.data() + (places_.size() - like - unlike);
    for (std::size_t pair = 0; pair < like; ++pair) (*places++)[lane] = pairs.places[0][pair];
    for (std::size_t pair = 0; pair < unlike; ++pair) (*places++)[lane] = pairs.places[1][pair];

    float total_softness = 0;
    for (const Spin spin : cut) total_softness += softness[0][node_of(spin)];
    const float penalty = stiffness / total_softness;
    for (const Spin spin : cut) penalties_[0][node_of(spin)] += penalty;
    block.multipliers[lane] = block.forces[lane] = cut.multiplier;
    block.means[lane] = cut.mean;
    block.penalties[lane] = penalty;
    // Every product of a spin with itself is 1.
    block.floors[lane] =
        static_cast<float>(1 + 2 * static_cast<int>(like + unlike) - cut.size * cut.size);
  }
}

double CutPool::constant() const {
  double sum = 0;
  for (const Block& block : blocks_) sum -= sum_of(block.multipliers * block.floors);
  return sum;
}

double CutPool::mean_constant() const {
  double sum = 0;
  for (const Block& block : blocks_) sum -= sum_of(block.means * block.floors);
  return sum;
}

double CutPool::find_forces(const Matrix& gram) {
  const float* products = gram[0];
  const Places* places = places_.data();
  double rest = 0;
  for (Block& block : blocks_) {
    const auto gather = [&](std::uint32_t pairs) {
      Quad sums{};
      for (; pairs > 0; --pairs, ++places) {
        const Places& at = *places;
        sums += Quad{products[at[0]], products[at[1]], products[at[2]], products[at[3]]};
      }
      return sums;
    };
    const Quad agreements = gather(block.like);
    const Quad violations = block.floors - 2 * (agreements - gather(block.unlike));
    const Quad wanted = block.multipliers + block.penalties * violations;
    block.forces = wanted > 0 ? wanted : Quad{};
    const Quad changes = block.forces - block.multipliers;
    rest += sum_of(changes * changes / (2 * block.penalties) - block.forces * block.floors);
  }
  return rest;
}

void CutPool::add(Quad Block::*weights, Matrix& matrix) const {
  float* entries = matrix[0];
  const Places* places = places_.data();
  for (const Block& block : blocks_) {
    const auto scatter = [&](std::uint32_t pairs, Quad forces) {
      for (; pairs > 0; --pairs, ++places) {
        for (std::size_t lane = 0; lane < 4; ++lane) entries[(*places)[lane]] += forces[lane];
      }
    };
    scatter(block.like, block.*weights);
    scatter(block.unlike, -(block.*weights));
  }
}

void CutPool::accept_forces(float share) {
  auto cut = cuts_.begin();
  for (Block& block : blocks_) {
    block.multipliers = block.forces;
    block.means += share * (block.forces - block.means);
    for (std::size_t lane = 0; lane < block.size; ++lane, ++cut) {
      cut->multiplier = block.multipliers[lane];
      cut->mean = block.means[lane];
    }
  }
}

}  // namespace qpro::semidefinite
