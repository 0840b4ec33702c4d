// From the beliefs to the expected links between groups.
#include <algorithm>
#include <array>

#include "communities/beliefs.h"
#include "core/shared_loop.h"

namespace epmnet::groups {
namespace {

// Divides a link among the groups at its other end, given that this end is in `own`.
void count_link(const BeliefTable& table, Share own, const Link& link, const Rates* rates,
                CellSums& sums) {
  const Span<const Share> heard = table.heard(link);
  if (rates == nullptr || (heard.size() == 1 && heard[0].weight > 1 - kNegligible)) {
    for (const Share& share : heard) sums.add(share.group, link.role, own.weight * share.weight, 0);
    return;
  }
  const double background = rates->background(link.role);
  const Span<const Partner> partners = rates->partners(own.group, link.role);
  const double spread = 1 - total(heard);
  std::array<double, kWidest> parts{};
  double sum = spread;
  for (std::size_t s = 0; s < heard.size(); ++s) {
    double rate = background;
    for (const Partner& partner : partners)
      rate += partner.group == heard[s].group ? partner.excess : 0;
    parts[s] = heard[s].weight * rate;
    sum += parts[s];
  }
  const double scale = own.weight / std::max(sum, 1e-12);
  for (std::size_t s = 0; s < heard.size(); ++s)
    sums.add(heard[s].group, link.role, scale * parts[s], 0);
  for (const auto [group, excess] : partners) {
    const double part =
        spread * rates->share(group, table.graph.sort(link.to)) * (background + excess);
    sums.add(group, link.role, scale * std::min(part, spread), 0);
  }
}

void count_spared(const BeliefTable& table, Index node, Index other, double part, CellSums& sums) {
  for (Index role = 0; role < table.graph.roles(); ++role) {
    const double rate = part * table.graph.chance_rate(node, other, role);
    if (rate == 0) continue;
    for (const auto [group, weight] : table.belief(other)) sums.add(group, role, 0, rate * weight);
  }
}

}  // namespace

Blocks Beliefs::census(const Labels& labels, const Rates* rates) const {
  const LinkGraph& graph = table_.graph;
  Blocks blocks(graph, labels);
  SparseRows<Shift> members;
  members.assign(table_.count, [&](const auto& add) {
    for (Index node = 0; node < graph.nodes(); ++node) {
      for (const Share share : table_.belief(node)) add(share.group, Shift{node, share});
    }
  });
  const auto node_at = [&](std::size_t place) { return members.entries[place].node; };
  std::vector<CellSums> all_sums(team_.size(), {table_.count, graph.roles()});
  const auto count_group = [&](std::size_t group, std::size_t worker, SparseRows<Cell>& cells) {
    CellSums& sums = all_sums[worker];
    for (std::size_t place = members.start[group]; place < members.start[group + 1]; ++place) {
      team_.check();
      table_.fetch_ahead(place, members.entries.size(), node_at);
      const auto [node, own] = members.entries[place];
      count_spared(table_, node, node, own.weight, sums);
      for (const Link& link : graph[node]) {
        if (link.spared() > 0)
          count_spared(table_, node, link.to, own.weight * link.spared(), sums);
        if (link.role != kMissingPair) count_link(table_, own, link, rates, sums);
      }
    }
    sums.end_row(cells);
  };
  const std::size_t task_groups = 1 + 16 * graph.nodes_per_task() * table_.count / graph.nodes();
  blocks.cells = fill_rows<Cell>(team_, table_.count, task_groups, count_group);
  return blocks;
}

}  // namespace epmnet::groups
