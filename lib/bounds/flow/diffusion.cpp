#include "bounds/flow/diffusion.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/vectorized.hpp"
#include "model/tuning.hpp"

namespace qpro::bounds {
namespace {

constexpr int max_fraction_bits = 8;

/// What a sweep met.
struct Tally {
  std::size_t open = 0;   ///< Edges that it left with room both ways.
  std::size_t leaks = 0;  ///< Edges across which fields cancelled.
};

/// Makes the ends of some edges equal, as far as they have room. All are read before any is
/// written, so that the compiler can use vector instructions.
template <std::size_t lanes, bool looks_ahead, typename Capacity>
void even_out(SymmetricFlow<Capacity>& work, std::size_t begin, std::size_t end, Tally& tally) {
  using Lanes = std::array<Capacity, lanes>;
  // Edges that lie far apart seldom share a variable. Where they do, they only overshoot.
  const std::size_t stretch = (end - begin) / lanes;
  Capacity* const fields = work.fields.data();
  const int bits = work.fraction_bits;
  Lanes open{};
  Lanes leaks{};
  // Backwards, since the last rows to be read should be those that reach all variables.
  for (FlowEdge<Capacity>*first = work.edges.data() + begin, *edge = first + stretch;
       edge != first;) {
    --edge;
    Lanes weight;  // NOLINT(*-member-init)
    Lanes flow;    // NOLINT(*-member-init)
    Lanes own;     // NOLINT(*-member-init)
    Lanes theirs;  // NOLINT(*-member-init)
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const FlowEdge<Capacity>& each = edge[lane * stretch];
      if constexpr (looks_ahead) {
        prefetch_line(fields + (&each - std::min<std::ptrdiff_t>(edge - first, 6))->second);
        prefetch_line(&each - std::min<std::ptrdiff_t>(edge - first, 40));
      }
      weight[lane] = each.weight;
      flow[lane] = each.flow;
      own[lane] = fields[each.first];
      theirs[lane] = fields[each.second];
    }
#pragma GCC unroll 1
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const Capacity negative = weight[lane] >> (8 * sizeof(Capacity) - 1);
      const Capacity capacity = absolute(weight[lane]) << bits;
      const Capacity facing = (theirs[lane] ^ negative) - negative;
      const Capacity wanted = flow[lane] + (own[lane] - facing) / 2;
      const Capacity after = std::min(std::max(wanted, -capacity), capacity);
      const Capacity sent = after - flow[lane];
      open[lane] += absolute(after) < capacity ? 1 : 0;
      leaks[lane] += all_hold((own[lane] ^ facing) < 0, sent != 0) ? 1 : 0;
      flow[lane] = after;
      own[lane] = sent;
      theirs[lane] = (sent ^ negative) - negative;
    }
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      FlowEdge<Capacity>& each = edge[lane * stretch];
      each.flow = flow[lane];
      fields[each.first] -= own[lane];
      fields[each.second] += theirs[lane];
    }
  }
  for (const Capacity count : open) tally.open += static_cast<std::size_t>(count);
  for (const Capacity count : leaks) tally.leaks += static_cast<std::size_t>(count);
}

template <typename Capacity>
Tally sweep(SymmetricFlow<Capacity>& work) {
  constexpr std::size_t lanes = 32 / sizeof(Capacity);
  const std::size_t count = work.edges.size();
  const std::size_t in_lanes = work.fields.size() < 256 ? 0 : count - count % lanes;
  Tally tally;
  if (work.fields.size() > tuned::cached_fields) {
    vectorized([&] { even_out<lanes, true>(work, 0, in_lanes, tally); });
  } else {
    vectorized([&] { even_out<lanes, false>(work, 0, in_lanes, tally); });
  }
  even_out<1, false>(work, in_lanes, count, tally);
  return tally;
}

/// Takes as many fraction bits as leave room for a sweep's sums, which reach eight times the widest
/// row. Returns false if nothing does.
template <typename Capacity>
bool refine(SymmetricFlow<Capacity>& work) {
  int bits = max_fraction_bits;
  while (bits >= 0 && work.widest_row >> (8 * sizeof(Capacity) - 5 - bits) != 0) --bits;
  if (bits < work.fraction_bits) return false;
  const Capacity factor = Capacity{1} << (bits - work.fraction_bits);
  for (Capacity& field : work.fields) field *= factor;
  if (work.fraction_bits > 0) {
    for (FlowEdge<Capacity>& edge : work.edges) edge.flow *= factor;
  }
  work.fraction_bits = bits;
  return true;
}

}  // namespace

template <typename Capacity>
Outlook diffuse(SymmetricFlow<Capacity>& work, Aim aim, Meter& meter) {
  if (!refine(work)) return {};
  using Total = typename SymmetricFlow<Capacity>::Total;
  const Total at_first = work.total_field();
  // Rounding will leave more than this anyway.
  const std::uint64_t variables = std::min(work.fields.size(), work.edges.size() / 4);
  const auto noise = static_cast<Total>(variables << work.fraction_bits) / 16;

  // A field that lingers is made to look larger. The same flow comes out, in far fewer sweeps.
  std::vector<Capacity> lingering(work.fields.size());
  Total total = at_first;
  Tally tally{.leaks = work.edges.size()};
  for (int sweeps = 1;
       sweeps <= tuned::max_diffusion_sweeps && total > noise && !meter.interrupted(); ++sweeps) {
    for (Variable v = 0; sweeps > tuned::plain_sweeps && v < lingering.size(); ++v) {
      lingering[v] += work.fields[v] / 4 - lingering[v] * 3 / 32;
      work.fields[v] += lingering[v];
    }
    const std::size_t leaks_before = std::exchange(tally, sweep(work)).leaks;
    for (Variable v = 0; sweeps > tuned::plain_sweeps && v < lingering.size(); ++v)
      work.fields[v] -= lingering[v];
    meter.spend((work.fields.size() + work.edges.size()) / 2);
    const Total before = std::exchange(total, work.total_field());

    const Total gain = before - total;
    if (aim == Aim::signs && total > at_first / 8) {
      if (gain <= total / 64) break;
    } else if (aim == Aim::signs && work.has_long_rows()) {
      // Among small fields one leak can unsettle all, and a network of long rows is dear.
      if (tally.leaks == 0 || tally.leaks > leaks_before + 8) break;
    } else if (gain <= std::max((at_first - total) / 8192, noise / 16)) {
      break;
    }
  }
  return {.fields_vanish = total <= std::max(at_first / 128, noise),
          .signs_rest = 8 * tally.leaks <= tally.open};
}

template <typename Capacity>
void make_whole(SymmetricFlow<Capacity>& work) {
  if (work.fraction_bits == 0) return;
  work.round_off();
  sweep(work);
}

template Outlook diffuse(SymmetricFlow<std::int32_t>&, Aim, Meter&);
template Outlook diffuse(SymmetricFlow<std::int64_t>&, Aim, Meter&);
template Outlook diffuse(SymmetricFlow<Integer>&, Aim, Meter&);
template void make_whole(SymmetricFlow<std::int32_t>&);
template void make_whole(SymmetricFlow<std::int64_t>&);
template void make_whole(SymmetricFlow<Integer>&);

}  // namespace qpro::bounds
