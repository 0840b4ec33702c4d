#include "epm/edge_step.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace epmnet {
namespace {

constexpr std::size_t kBlockPairs = 4096;

// The sum of all pairs' rates, with self-pairs off Lambda's diagonal.
double total_rate(const State& state, const ColumnTotals& totals) {
  double sum = state.hyper.background * pairs_among(static_cast<double>(state.nodes.size()));
  for (const Interaction& pair : state.interactions.pairs) {
    sum += pair.rate * totals.exposure(pair.first, pair.second);
  }
  return sum;
}

}  // namespace

EdgeStep::EdgeStep(const Network& network, const Model& model) : thinning_(network) {
  std::vector<Index> degree(network.nodes);
  for (const NodePair edge : network.edges) {
    ++degree[edge.from];
    ++degree[edge.to];
  }
  const auto by_owner = [&](const std::vector<NodePair>& pairs,
                            const std::vector<std::int64_t>& counts, bool self_pairs) {
    SparseRows<OwnedPair> owned;
    owned.assign(network.nodes, [&](const auto& add) {
      for (Index i = 0; self_pairs && i < network.nodes; ++i) add(i, OwnedPair{i, i, 0});
      for (std::size_t p = 0; p < pairs.size(); ++p) {
        OwnedPair pair{pairs[p].from, pairs[p].to,
                       counts.empty() ? 0 : static_cast<Index>(counts[p])};
        if (degree[pair.partner] > degree[pair.owner]) std::swap(pair.owner, pair.partner);
        add(pair.owner, pair);
      }
    });
    return std::move(owned.entries);
  };
  edges_ = by_owner(network.edges, network.counts, model.interacting);
  missing_ = by_owner(network.missing, {}, false);
  for (const std::int64_t count : network.counts) {
    log_factorials_ += log_gamma(static_cast<double>(count) + 1);
  }
}

template <typename Visit>
EdgeStep::Tally EdgeStep::for_each_pair(const std::vector<OwnedPair>& pairs, Step step,
                                        const State& state, std::vector<Partitioner>& partitioners,
                                        const Sweep& sweep, const Visit& visit) {
  constexpr std::size_t kAhead = 4;
  std::vector<Tally> blocks((pairs.size() + kBlockPairs - 1) / kBlockPairs);
  sweep.team.for_each(blocks.size(), [&](std::size_t block, std::size_t worker) {
    Partitioner& partitioner = partitioners[worker];
    Rng rng = sweep.streams(step, block);
    Tally tally;
    const std::size_t end = std::min((block + 1) * kBlockPairs, pairs.size());
    for (std::size_t p = block * kBlockPairs; p < end;) {
      const Index owner = pairs[p].owner;
      partitioner.begin(owner);
      for (; p < end && pairs[p].owner == owner; ++p) {
        // On a large network the partners' rows are scattered over memory.
        if (p + 2 * kAhead < end) {
          __builtin_prefetch(&state.nodes[pairs[p + 2 * kAhead].partner]);
          __builtin_prefetch(state.nodes[pairs[p + kAhead].partner].row.begin());
        }
        visit(pairs[p], partitioner, rng, tally);
      }
      partitioner.end(rng);
    }
    blocks[block] = std::move(tally);
  });
  Tally total;
  for (const Tally& tally : blocks) {
    total.rate += tally.rate;
    total.log_chance += tally.log_chance + std::log(tally.chance);
    total.imputed.insert(total.imputed.end(), tally.imputed.begin(), tally.imputed.end());
  }
  return total;
}

bool EdgeStep::should_visit_missing(const State& state, const ColumnTotals& totals,
                                    Imputation imputation) const {
  if (imputation != Imputation::kCheaper) return imputation == Imputation::kVisit;
  double units = state.hyper.background * static_cast<double>(missing_.size());
  for (const Interaction& pair : state.interactions.pairs) {
    units += pair.rate * totals.sums[pair.first] * totals.sums[pair.second] /
             (pair.first == pair.second ? 2 : 1);
  }
  // Thinning costs about as much for one unit, or for one node, as visiting this many pairs.
  constexpr double kVisitsPerUnit = 5;
  return static_cast<double>(missing_.size()) <
         kVisitsPerUnit * (units + static_cast<double>(state.nodes.size()));
}

double EdgeStep::run(State& state, const ColumnTotals& totals, const Sweep& sweep, bool measure) {
  std::vector<Partitioner> partitioners(sweep.team.size(), {state, sweep.team.size() > 1});

  // `Tally::rate` collects what is to be left out of the total rate in the likelihood.
  const auto draw_edge = [measure](OwnedPair pair, Partitioner& partitioner, Rng& rng,
                                   Tally& tally) {
    if (pair.partner == pair.owner) {
      tally.rate += partitioner.draw_self_pair(rng);
      return;
    }
    WeightedChoice choice = partitioner.options(pair.partner);
    const double rate = choice.total();
    if (!(rate > 0)) throw std::invalid_argument("This fit is damaged: an edge has no rate.");
    std::int64_t units = pair.count;
    if (units == 0) {
      const double chance = chance_of_edge(rate);
      units = draw_positive_poisson(rng, rate, chance);
      tally.rate += rate;
      if (measure) tally.multiply_by(chance);
    } else if (measure) {
      tally.log_chance += pair.count * std::log(rate);
    }
    partitioner.assign(pair.partner, choice, units, rng);
  };
  const auto draw_missing = [](OwnedPair pair, Partitioner& partitioner, Rng& rng, Tally& tally) {
    const double rate = partitioner.rate(pair.partner);
    tally.rate += rate;
    if (rng.exponential() >= rate) return;
    tally.imputed.push_back({pair.owner, pair.partner});
    WeightedChoice choice = partitioner.options(pair.partner);
    const std::int64_t units = draw_positive_poisson(rng, rate, chance_of_edge(rate));
    partitioner.assign(pair.partner, choice, units, rng);
  };

  const Tally edges = for_each_pair(edges_, Step::kEdges, state, partitioners, sweep, draw_edge);
  Tally missing;
  if (measure || missing_.empty() ||
      should_visit_missing(state, totals, sweep.settings.imputation)) {
    missing = for_each_pair(missing_, Step::kMissing, state, partitioners, sweep, draw_missing);
  } else {
    missing.imputed = thinning_.impute(state, sweep);
  }
  imputed_ = std::move(missing.imputed);
  if (!measure) return std::nan("");
  const double observed_rate = total_rate(state, totals) - edges.rate - missing.rate;
  return edges.log_chance - log_factorials_ - std::max(observed_rate, 0.0);
}

}  // namespace epmnet
