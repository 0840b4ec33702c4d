#include "epm/edge_step.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "epm/amounts.h"

namespace epmnet {
namespace {

constexpr std::size_t kBlockPairs = 4096;

}  // namespace

EdgeStep::EdgeStep(const Relation& relation)
    : relation_(&relation),
      thinning_(std::make_shared<const Thinning>(relation)),
      drawn_counts_(relation.amounts.size()) {
  lay_out(true);
  for (const Index count : relation.counts) {
    if (count > 1) log_factorials_ += log_gamma(static_cast<double>(count) + 1);
  }
}

void EdgeStep::observe(std::vector<NodePair> edges, std::vector<Index> counts) {
  drawn_edges_ = std::move(edges);
  drawn_counts_ = std::move(counts);
  lay_out(false);
}

void EdgeStep::lay_out(bool with_missing) {
  const Relation& relation = *relation_;
  const std::size_t rows = relation.presence.sender.size();
  const Side second = relation.opposite(Side::kSender);
  std::vector<Index> degree(rows);
  for (const NodePair edge : edges()) {
    ++degree[edge.from];
    ++degree[edge.to];
  }
  const auto by_owner = [&](const std::vector<NodePair>& pairs, bool self_pairs,
                            const auto& value_of) {
    SparseRows<OwnedPair> owned;
    owned.assign(2 * rows, [&](const auto& add) {
      for (Index i = 0; self_pairs && i < rows; ++i) {
        if (relation.presence.sender[i] == Presence::kSeen &&
            relation.presence[second][i] == Presence::kSeen) {
          add(std::size_t{2} * i, OwnedPair{2 * i, i, 0});
        }
      }
      for (Index p = 0; p < pairs.size(); ++p) {
        const auto [from, to] = pairs[p];
        const OwnedPair pair =
            degree[to] > degree[from]
                ? OwnedPair{2 * to + static_cast<Index>(second), from, value_of(p)}
                : OwnedPair{2 * from, to, value_of(p)};
        add(pair.owner_and_side, pair);
      }
    });
    return std::make_shared<const std::vector<OwnedPair>>(std::move(owned.entries));
  };
  edges_ = by_owner(edges(), relation.model->interacting,
                    [&](Index e) { return relation.amounts.empty() ? counts()[e] : e; });
  if (with_missing) {
    missing_ = by_owner(relation.missing, false, [](Index /*pair*/) { return Index{0}; });
  }
}

template <typename Visit>
EdgeStep::Tally EdgeStep::for_each_pair(const std::vector<OwnedPair>& pairs, Step step,
                                        const State& state, std::vector<Partitioner>& partitioners,
                                        const Sweep& sweep, const Visit& visit) {
  constexpr std::size_t kAhead = 8;
  const bool is_large = sweep.settings.batched;
  std::vector<Tally> blocks((pairs.size() + kBlockPairs - 1) / kBlockPairs);
  sweep.team.for_each(blocks.size(), [&](std::size_t block, std::size_t worker) {
    Partitioner& partitioner = partitioners[worker];
    Rng rng = sweep.streams(step, block);
    Tally tally;
    const std::size_t end = std::min((block + 1) * kBlockPairs, pairs.size());
    for (std::size_t p = block * kBlockPairs; p < end;) {
      const Index owner_and_side = pairs[p].owner_and_side;
      partitioner.begin(pairs[p].owner(), pairs[p].side());
      for (; p < end && pairs[p].owner_and_side == owner_and_side; ++p) {
        if (is_large && p + 2 * kAhead < end) {
          state.prefetch_node(pairs[p + 2 * kAhead].partner);
          state.prefetch_row(pairs[p + kAhead].partner);
          const OwnedPair soon = pairs[p + kAhead / 2];
          if (soon.owner_and_side != pairs[p + kAhead / 2 - 1].owner_and_side) {
            partitioner.prefetch(soon.owner(), soon.side());
          }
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
    total.self_rate += tally.self_rate;
    total.log_chance += tally.log_chance + std::log(tally.chance);
    total.imputed.insert(total.imputed.end(), tally.imputed.begin(), tally.imputed.end());
  }
  return total;
}

bool EdgeStep::should_visit_missing(const Rates& rates, const ColumnTotals& totals,
                                    Imputation imputation) const {
  if (relation_->learns_scales && relation_->model->background) return true;
  if (imputation != Imputation::kCheaper) return imputation == Imputation::kVisit;
  double units = rates.hyper.background * static_cast<double>(missing_->size());
  for (const Interaction& pair : rates.interactions.pairs) {
    units += pair.rate * totals.sums.sender[pair.first] * totals.sums[totals.second][pair.second] /
             (pair.first == pair.second && !relation_->ordered ? 2 : 1);
  }
  // Thinning costs about as much for one unit, or for one node, as visiting this many pairs.
  constexpr double kVisitsPerUnit = 5;
  return static_cast<double>(missing_->size()) <
         kVisitsPerUnit * (units + static_cast<double>(relation_->presence.sender.size()));
}

double EdgeStep::run(State& state, Rates& rates, const ColumnTotals& totals, const Sweep& sweep,
                     bool measure) {
  std::vector<Partitioner> partitioners(sweep.team.size(), {state, rates, sweep.team.size() > 1});
  std::optional<AmountLaw> law;
  if (!relation_->amounts.empty()) law.emplace(rates.hyper, sweep.settings.prior.amount_base);

  // `Tally::rate` collects what is to be left out of the total rate in the likelihood.
  const auto draw_edge = [&](OwnedPair pair, Partitioner& partitioner, Rng& rng, Tally& tally) {
    if (pair.partner == pair.owner()) {
      const double rate = partitioner.draw_self_pair(rng);
      tally.rate += rate;
      tally.self_rate += rate;
      return;
    }
    WeightedChoice choice = partitioner.options(pair.partner);
    const double rate = choice.total() * partitioner.scale(pair.partner);
    if (!(rate > 0)) throw std::invalid_argument("This fit is damaged: an edge has no rate.");
    std::int64_t units = pair.value;
    if (law) {
      const AmountLaw::Count drawn = law->draw(rate, relation_->amounts[pair.value], rng);
      units = drawn_counts_[pair.value] = drawn.units;
      tally.log_chance += drawn.log_density;
    } else if (units == 0) {
      const double chance = chance_of_edge(rate);
      units = draw_positive_poisson(rng, rate, chance);
      tally.rate += rate;
      if (measure) tally.multiply_by(chance);
    } else if (measure) {
      tally.log_chance += pair.value * std::log(rate);
    }
    partitioner.assign(pair.partner, choice, units, rng);
  };
  const auto draw_missing = [](OwnedPair pair, Partitioner& partitioner, Rng& rng, Tally& tally) {
    const double rate = partitioner.rate(pair.partner);
    tally.rate += rate;
    if (rng.exponential() >= rate) return;
    tally.imputed.push_back(pair.side() == Side::kSender ? NodePair{pair.owner(), pair.partner}
                                                         : NodePair{pair.partner, pair.owner()});
    WeightedChoice choice = partitioner.options(pair.partner);
    const std::int64_t units = draw_positive_poisson(rng, rate, chance_of_edge(rate));
    partitioner.assign(pair.partner, choice, units, rng);
  };

  const Tally edges = for_each_pair(*edges_, Step::kEdges, state, partitioners, sweep, draw_edge);
  Tally missing;
  if (measure || missing_->empty() ||
      should_visit_missing(rates, totals, sweep.settings.imputation)) {
    missing = for_each_pair(*missing_, Step::kMissing, state, partitioners, sweep, draw_missing);
  } else {
    missing.imputed = thinning_->impute(state, rates, sweep);
  }
  imputed_ = std::move(missing.imputed);
  if (!measure) return std::nan("");
  const double total = totals.total_rate(rates);
  observed_rate_ = std::max(total - edges.self_rate - missing.rate, 0.0);
  return edges.log_chance - log_factorials_ - std::max(total - edges.rate - missing.rate, 0.0);
}

}  // namespace epmnet
