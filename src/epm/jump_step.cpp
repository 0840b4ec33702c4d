#include "epm/jump_step.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace epmnet {
namespace {

using Partner = Surroundings::Partner;

// One of the entries, by weight. There must be one.
template <typename Entry, typename Weight>
Index draw_component(Span<const Entry> entries, Rng& rng, const Weight& weight) {
  double target = 0;
  for (const Entry& entry : entries) target += weight(entry);
  target *= rng.uniform();
  const Entry* chosen = entries.begin();
  for (; chosen + 1 != entries.end() && target >= weight(*chosen); ++chosen) {
    target -= weight(*chosen);
  }
  return chosen->component;
}

SparseRows<Partner> list_partners(const Network& network, std::vector<NodePair> imputed) {
  const auto key = [](NodePair pair) { return std::minmax({pair.from, pair.to}); };
  std::sort(imputed.begin(), imputed.end(),
            [&](NodePair a, NodePair b) { return key(a) < key(b); });
  const auto same = [&](NodePair a, NodePair b) { return key(a) == key(b); };
  imputed.erase(std::unique(imputed.begin(), imputed.end(), same), imputed.end());
  SparseRows<Partner> partners;
  partners.assign(network.nodes, [&](const auto& add) {
    const auto add_pair = [&](NodePair pair, Index count) {
      add(pair.from, Partner{pair.to, count});
      add(pair.to, Partner{pair.from, count});
    };
    for (std::size_t e = 0; e < network.edges.size(); ++e) {
      add_pair(network.edges[e],
               network.counts.empty() ? 0 : static_cast<Index>(network.counts[e]));
    }
    for (const NodePair pair : imputed) add_pair(pair, 0);
  });
  return partners;
}

// The likelihood of one node's edges, each relative to that of a non-edge.
class EdgeLikelihood {
 public:
  explicit EdgeLikelihood(const State& state)
      : state_(state), before_(state.components()), after_(state.components()) {}

  double log_ratio(Span<const Affiliation> before, Span<const Affiliation> after,
                   Span<const Partner> partners) {
    before_.clear();
    after_.clear();
    state_.interactions.add_product(before, before_);
    state_.interactions.add_product(after, after_);
    double sum = 0;
    for (const Partner partner : partners) {
      double old_rate = state_.hyper.background;
      double new_rate = old_rate;
      for (const Affiliation& entry : state_.nodes[partner.node].row) {
        old_rate += before_[entry.component] * entry.weight;
        new_rate += after_[entry.component] * entry.weight;
      }
      if (!(new_rate > 0)) return -HUGE_VAL;
      if (new_rate == old_rate) continue;
      sum += partner.count > 0 ? partner.count * std::log(new_rate / old_rate)
                               : new_rate - old_rate +
                                     std::log(chance_of_edge(new_rate) / chance_of_edge(old_rate));
    }
    return sum;
  }

 private:
  const State& state_;
  Accumulator<double> before_;
  Accumulator<double> after_;
};

}  // namespace

Index Surroundings::suggest(Rng& rng) const {
  const std::size_t pick = rng.below(partners_.size());
  const Span<const Affiliation> row = state_.nodes[partners_[pick].node].row;
  if (row.empty()) return rng.below(components());
  const Index l = draw_component(row, rng, [](const Affiliation& entry) { return entry.weight; });
  const Span<const Interactions::Link> links = state_.interactions.links(l);
  if (links.empty()) return l;
  return draw_component(links, rng, [](const Interactions::Link& link) { return link.rate; });
}

double Surroundings::exposure(Index k) const {
  double sum = 0;
  for (const Interactions::Link link : state_.interactions.links(k)) {
    sum += link.rate * sums_[link.component];
  }
  return std::max(sum, 0.0);
}

void jump_nodes(State& state, const Network& network, std::vector<NodePair> imputed,
                const Sweep& sweep) {
  const SparseRows<Partner> partners = list_partners(network, std::move(imputed));
  ColumnTotals totals;
  totals.recompute(state);
  EdgeLikelihood likelihood(state);
  Rng rng = sweep.streams(Step::kJumps);
  std::vector<Affiliation> proposal;
  for (Index i = 0; i < network.nodes; ++i) {
    if (partners[i].empty()) continue;
    sweep.team.check();
    Node& node = state.nodes[i];
    totals.add_row(node.row, -1);
    proposal.assign(node.row.begin(), node.row.end());
    const std::optional<double> log_odds = sweep.settings.model->propose_jump(
        node, {state, totals.sums, partners[i]}, sweep.settings.prior, rng, proposal);
    if (log_odds && *log_odds + likelihood.log_ratio(node.row, {proposal.data(), proposal.size()},
                                                     partners[i]) >
                        -rng.exponential()) {
      state.replace_row(i, proposal);
    }
    totals.add_row(node.row, 1);
  }
}

}  // namespace epmnet
