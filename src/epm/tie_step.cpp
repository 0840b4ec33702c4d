#include "epm/tie_step.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <stdexcept>

#include "epm/amounts.h"
#include "epm/gaps.h"

namespace epmnet {
namespace {

constexpr std::size_t kBlockTiedPairs = 8192;
// Flat over the slices, and an echo of about one unit.
constexpr GammaPrior kProfilePrior{1, 1};
constexpr GammaPrior kEchoPrior{1, 1};

// Fastest when pairs with the same `from` are adjacent.
std::vector<double> pair_rates(const State& state, const Rates& rates, Span<const NodePair> pairs) {
  std::vector<double> result(pairs.size());
  Accumulator<double> psi(state.components());
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    const auto [from, to] = pairs[p];
    if (p == 0 || pairs[p - 1].from != from) {
      psi.clear();
      rates.interactions.add_product(Side::kSender, state.nodes[from].row, 1, psi);
    }
    double sum = 0;
    for (const Affiliation& entry : state.nodes[to].row) sum += psi[entry.component] * entry.weight;
    result[p] = sum * rates.pair_scale(Side::kSender, from, to);
  }
  return result;
}

// A tie's units, and its log-likelihood with exp(-rate) left out.
AmountLaw::Count draw_tie_units(Index count, double rate, Rng& rng) {
  if (count > 0) return {count, count * std::log(rate) - log_gamma(count + 1.0)};
  constexpr std::int64_t kMostUnits = std::numeric_limits<int>::max();
  const double chance = chance_of_edge(rate);
  const std::int64_t units = draw_positive_poisson(rng, rate, chance);
  return {static_cast<Index>(std::min(units, kMostUnits)), std::log(chance) + rate};
}

void add_to(std::vector<std::int64_t>& total, const std::vector<std::int64_t>& part) {
  std::transform(part.begin(), part.end(), total.begin(), total.begin(), std::plus<>());
}

}  // namespace

TieStep::Tally TieStep::share_block(std::size_t block, const State& state, const Sweep& sweep) {
  const Strand& strand = state.data->strands[strand_];
  const StrandRates& own = state.strands[strand_];
  const std::size_t first = block * kBlockTiedPairs;
  const Span<const NodePair> pairs(&strand.pairs[first],
                                   std::min(kBlockTiedPairs, strand.pairs.size() - first));
  std::vector<std::vector<double>> rates;
  for (std::size_t b = 0; b < strand.regimes; ++b) {
    rates.push_back(pair_rates(state, state.relations[strand.first_regime + b], pairs));
  }
  std::optional<AmountLaw> law;
  if (strand.weighted) {
    law.emplace(state.relations[strand.first_regime].hyper, sweep.settings.prior.amount_base);
  }

  Tally tally{std::vector<std::int64_t>(own.profiles.size()),
              std::vector<std::int64_t>(own.echoes.size())};
  std::vector<WeightedChoice::Option> buffer(strand.regimes + own.echoes.size() + 1);
  const auto regimes = static_cast<Index>(strand.regimes);
  Rng rng = sweep.streams(Step::kTies, block);
  for (std::size_t p = first; p < first + pairs.size(); ++p) {
    for (std::size_t e = strand.ties.start[p]; e < strand.ties.start[p + 1]; ++e) {
      const Strand::Tie tie = strand.ties.entries[e];
      WeightedChoice choice(buffer);
      for (Index b = 0; b < regimes; ++b) {
        choice.offer(b, own.profiles[b * strand.slices + tie.slice] * rates[b][p - first]);
      }
      for (const Strand::Echo echo : strand.echoes[e]) {
        choice.offer(regimes + echo.source, own.echoes[echo.source] * echo.size);
      }
      const double rate = choice.total();
      if (!(rate > 0)) throw std::invalid_argument("This fit is damaged: an edge has no rate.");
      const AmountLaw::Count drawn =
          law ? law->draw(rate, strand.amounts[e], rng) : draw_tie_units(tie.count, rate, rng);
      if (law) tie_units_[e] = drawn.units;
      tally.log_likelihood += drawn.log_density;
      choice.share_out(rng, drawn.units, [&](Index option, std::int64_t units) {
        if (option >= regimes) {
          tally.echo_units[option - regimes] += units;
          return;
        }
        tally.slice_units[option * strand.slices + tie.slice] += units;
        pair_units_[p * regimes + option] += units;
      });
    }
  }
  return tally;
}

double TieStep::share_ties(const State& state, std::vector<EdgeStep>& steps, const Sweep& sweep) {
  const Strand& strand = state.data->strands[strand_];
  const StrandRates& own = state.strands[strand_];
  pair_units_.assign(strand.pairs.size() * strand.regimes, 0);
  tie_units_.resize(strand.amounts.size());
  std::vector<Tally> blocks((strand.pairs.size() + kBlockTiedPairs - 1) / kBlockTiedPairs);
  sweep.team.for_each(blocks.size(), [&](std::size_t block, std::size_t /*worker*/) {
    blocks[block] = share_block(block, state, sweep);
  });
  tally_ = {
      std::vector<std::int64_t>(own.profiles.size()), std::vector<std::int64_t>(own.echoes.size()),
      -std::inner_product(own.echoes.begin(), own.echoes.end(), strand.echo_exposure.begin(), 0.0)};
  for (const Tally& block : blocks) {
    add_to(tally_.slice_units, block.slice_units);
    add_to(tally_.echo_units, block.echo_units);
    tally_.log_likelihood += block.log_likelihood;
  }

  for (std::size_t b = 0; b < strand.regimes; ++b) {
    std::vector<NodePair> edges;
    std::vector<Index> counts;
    for (std::size_t p = 0; p < strand.pairs.size(); ++p) {
      const std::int64_t units = pair_units_[p * strand.regimes + b];
      if (units == 0) continue;
      // With one slice a binary edge stays binary, which lets the moves sum its units out.
      const bool binary = strand.slices == 1 && !strand.weighted && strand.ties[p][0].count == 0;
      constexpr std::int64_t kMostUnits = std::numeric_limits<Index>::max();
      edges.push_back(strand.pairs[p]);
      counts.push_back(binary ? 0 : static_cast<Index>(std::min(units, kMostUnits)));
    }
    const std::size_t relation = strand.first_regime + b;
    const Span<const double> profile(&own.profiles[b * strand.slices], strand.slices);
    for (const auto& [from, to, slice] : impute_gaps(state, state.relations[relation], strand,
                                                     profile, sweep.in_relation(relation))) {
      edges.push_back({from, to});
      counts.push_back(1);
      ++tally_.slice_units[b * strand.slices + slice];
      // The units drawn are an unbiased estimate of the gaps' rate, which is not observed.
      ++tally_.log_likelihood;
    }
    steps[relation].observe(std::move(edges), std::move(counts));
  }
  return tally_.log_likelihood;
}

void TieStep::draw_rates(State& state, const Sweep& sweep) const {
  const Strand& strand = state.data->strands[strand_];
  StrandRates& own = state.strands[strand_];
  Rng rng = sweep.streams(Step::kTieRates);
  for (std::size_t p = 0; p < own.profiles.size(); ++p) {
    own.profiles[p] = kProfilePrior.draw(rng, static_cast<double>(tally_.slice_units[p]), 0);
  }
  own.normalise(strand.slices);
  for (std::size_t f = 0; f < own.echoes.size(); ++f) {
    own.echoes[f] =
        kEchoPrior.draw(rng, static_cast<double>(tally_.echo_units[f]), strand.echo_exposure[f]);
  }
  if (strand.weighted) {
    draw_amount_law(state.relations[strand.first_regime].hyper, strand.amounts, tie_units_, sweep);
  }
}

}  // namespace epmnet
