#include "query/links/reasons.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "core/accumulator.h"
#include "query/draw_side.h"
#include "query/pair_rates.h"

namespace epmnet {
namespace {

// Each component's community, or `communities` if it has none.
std::vector<Index> label_components(const Draw& draw, const SparseRows<CommunityShare>& shares,
                                    Index communities) {
  SparseRows<CommunityShare> votes;
  votes.assign(draw.components(), [&](const auto& add) {
    for (Index i = 0; i < draw.nodes(); ++i) {
      for (const Affiliation& entry : draw.affiliations[i]) {
        for (const CommunityShare& own : shares[i]) {
          const double units = own.share * static_cast<double>(entry.units);
          if (units > 0) add(entry.component, CommunityShare{own.community, units});
        }
      }
    }
  });
  std::vector<Index> labels(draw.components(), communities);
  Accumulator<double> totals(std::size_t{communities} + 1);
  for (Index k = 0; k < draw.components(); ++k) {
    totals.clear();
    for (const CommunityShare& vote : votes[k]) totals.add(vote.community, vote.share);
    for (const Index community : totals.touched()) {
      const double lead = totals[community] - totals[labels[k]];
      if (lead > 0 || (lead == 0 && community < labels[k])) labels[k] = community;
    }
  }
  return labels;
}

double interaction_rate(const Draw& draw, Index k, Index l) {
  const auto [first, second] = oriented({k, l}, draw);
  const auto wanted = std::make_pair(first, second);
  const auto key = [](const Interaction& pair) { return std::make_pair(pair.first, pair.second); };
  const auto found = std::partition_point(draw.interactions.begin(), draw.interactions.end(),
                                          [&](const Interaction& at) { return key(at) < wanted; });
  return found != draw.interactions.end() && key(*found) == wanted ? found->rate : 0;
}

}  // namespace

std::vector<Reason> community_reasons(const std::vector<Draw>& draws,
                                      const std::vector<NodePair>& pairs,
                                      const SparseRows<CommunityShare>& shares, Index communities,
                                      const Progress& progress) {
  std::map<std::tuple<std::size_t, Index, Index>, double> sums;
  std::vector<double> rates(pairs.size());
  std::vector<double> scratch;
  for (const Draw& draw : draws) {
    const std::vector<Index> labels = label_components(draw, shares, communities);
    const DrawSide sender(draw, Side::kSender);
    const DrawSide receiver(draw, Side::kReceiver);
    PairRates(draw).compute({pairs.data(), pairs.size()}, scratch, rates.data());
    for (std::size_t p = 0; p < pairs.size(); ++p) {
      progress.check();
      if (rates[p] <= 0) continue;
      const double factors = sender.factor(pairs[p].from) * receiver.factor(pairs[p].to);
      const double per_rate = factors * chance_of_edge(rates[p]) / rates[p];
      for (const Affiliation& from : draw.affiliations[pairs[p].from]) {
        for (const Affiliation& to : draw.affiliations[pairs[p].to]) {
          const Index first = labels[from.component];
          const Index second = labels[to.component];
          const double rate = interaction_rate(draw, from.component, to.component);
          if (rate == 0 || first == communities || second == communities) continue;
          sums[{p, first, second}] += per_rate * rate * from.weight * to.weight;
        }
      }
    }
  }
  std::vector<Reason> reasons;
  for (const auto& [key, sum] : sums) {
    const auto [pair, first, second] = key;
    reasons.push_back({pair, first, second, sum / static_cast<double>(draws.size())});
  }
  return reasons;
}

}  // namespace epmnet
