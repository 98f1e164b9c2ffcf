// The annealer's schedule. Early on penalties are mild, so crosses pass through each other and find
// their neighbours. Later the weights of what stays at fault rise ever faster.
#include <algorithm>
#include <utility>

#include "hardware/search/crosses.hpp"
#include "hardware/search/stages.hpp"
#include "model/tuning.hpp"

namespace qpro::hardware {

std::vector<Cross> anneal_crosses(const SearchContext& context, const Sites& sites,
                                  const Start& start, std::uint64_t work) {
  Meter& meter = context.meter;
  Dice& dice = context.dice;
  const std::uint64_t begin = meter.spent();
  const bool is_pattern = start.kind == Start::Kind::pattern;
  const double skipped = std::array{0.0, tuned::layout_progress, tuned::pattern_progress}.at(
      static_cast<int>(start.kind));
  std::vector<Cross> best = start.crosses;
  int best_cost = INT32_MAX;
  Crosses crosses(context.source, sites, start.crosses, dice, meter);
  double strictness = is_pattern ? tuned::highest_strictness : tuned::first_strictness;

  for (double progress = skipped; !meter.past(begin + work);) {
    const double temperature = tuned::melting_temperature +
                               (tuned::last_temperature - tuned::melting_temperature) * progress;
    crosses.sweep(static_cast<int>(temperature * strictness), static_cast<int>(256 * strictness));

    const double spent = static_cast<double>(meter.spent() - begin) / static_cast<double>(work);
    const double before = std::exchange(progress, std::min(1.0, skipped + (1 - skipped) * spent));
    const double step = std::min(progress - before, 0.01);
    const double urgency = step * (tuned::first_pressure + progress * progress * progress);
    const Crosses::Tally tally =
        crosses.review({.on_gaps = dice.rounded(urgency * tuned::gap_pressure),
                        .on_sharing = dice.rounded(urgency * tuned::sharing_pressure),
                        .history_cost = dice.rounded(step * tuned::history_cost_pressure),
                        .decay = dice.rounded(step * tuned::decay_pressure)});

    if (!is_pattern && progress < tuned::steering_ends) {
      const double left = 1 - progress;
      const bool crowded =
          tally.shared > tally.qubits * tuned::shared_share * left * (1 + left) / 2;
      strictness *= 1 + (crowded ? step : -step) * tuned::strictness_gain;
      strictness = std::clamp(strictness, tuned::least_strictness, tuned::highest_strictness);
    }
    const int cost = tally.qubits + tuned::fault_cost * (tally.gaps + tally.shared);
    if (progress > 0.8 && cost <= best_cost) {
      best_cost = cost;
      best = crosses.crosses();
    }
  }
  return best;
}

}  // namespace qpro::hardware
