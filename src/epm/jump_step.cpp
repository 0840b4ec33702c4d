#include "epm/jump_step.h"

#include <algorithm>
#include <utility>

namespace epmnet {
namespace {

std::vector<NodePair> distinct_pairs(std::vector<NodePair> pairs, bool ordered) {
  for (NodePair& pair : pairs) {
    if (!ordered && pair.from > pair.to) std::swap(pair.from, pair.to);
  }
  const auto key = [](NodePair pair) { return std::pair(pair.from, pair.to); };
  std::sort(pairs.begin(), pairs.end(), [&](NodePair a, NodePair b) { return key(a) < key(b); });
  const auto same = [&](NodePair a, NodePair b) { return key(a) == key(b); };
  pairs.erase(std::unique(pairs.begin(), pairs.end(), same), pairs.end());
  return pairs;
}

}  // namespace

Ties list_ties(const Observations& data, const std::vector<EdgeStep>& steps) {
  std::vector<std::vector<NodePair>> imputed;
  for (std::size_t r = 0; r < steps.size(); ++r) {
    imputed.push_back(distinct_pairs(steps[r].imputed(), data.relations[r].ordered));
  }
  Ties ties;
  ties.assign(data.rows(), [&](const auto& add) {
    for (const bool counted : {false, true}) {
      Index sender = 0;
      for (std::size_t r = 0; r < steps.size(); ++r) {
        const Relation& relation = data.relations[r];
        const Index receiver = sender + (relation.ordered ? 1U : 0U);
        const auto add_pair = [&](NodePair pair, Index count) {
          if ((count > 0) != counted) return;
          add(pair.from, Partner{pair.to, count, sender});
          add(pair.to, Partner{pair.from, count, receiver});
        };
        for (const NodePair pair : imputed[r]) add_pair(pair, 0);
        const std::vector<Index>& counts = steps[r].counts();
        const std::vector<NodePair>& edges = steps[r].edges();
        for (std::size_t e = 0; e < counts.size(); ++e) add_pair(edges[e], counts[e]);
        sender = receiver + 1;
      }
    }
  });
  return ties;
}

EdgeRates jump_nodes(State& state, const Ties& ties, const Sweep& sweep) {
  const std::vector<Role>& roles = state.data->roles;
  std::vector<ColumnTotals> totals = column_totals(state);
  const auto add_to_totals = [&](Index i, double sign) {
    for (const Role role : roles) {
      totals[role.relation].add_row(role.side, state.nodes[i].row, sign * state.scale(role, i));
    }
  };
  const auto in_network = [&](Partner partner) { return roles[partner.role].relation == 0; };
  std::size_t binary = 0;
  std::size_t counted = 0;
  for (const Partner partner : ties.entries) {
    if (in_network(partner)) ++(partner.count == 0 ? binary : counted);
  }
  EdgeRates rates;
  rates.reset(binary / 2, counted / 2);
  std::size_t next_binary = 0;
  std::size_t next_counted = rates.first_counted;

  Surroundings around(state, totals, sweep);
  Rng rng = sweep.streams(Step::kJumps);
  for (Index i = 0; i < ties.size(); ++i) {
    const Span<const Partner> partners = ties[i];
    if (partners.empty()) continue;
    sweep.team.check();
    add_to_totals(i, -1);
    around.begin(i, partners);
    sweep.settings.model->jump(state.nodes[i], around, sweep.settings, rng);
    state.replace_row(i, around.row());
    add_to_totals(i, 1);
    for (std::size_t p = 0; p < partners.size(); ++p) {
      if (partners[p].node > i || !in_network(partners[p])) continue;
      const std::size_t place = partners[p].count == 0 ? next_binary++ : next_counted++;
      rates.gain[place] = around.rate(p);
      rates.count[place] = std::max<Index>(partners[p].count, 1);
    }
  }
  return rates;
}

}  // namespace epmnet
