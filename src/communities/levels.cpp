#include "communities/levels.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace epmnet::groups {
namespace {

// The groups in the order in which random nodes name them.
std::vector<Index> sample_by_size(const Partition& groups, Rng& rng) {
  std::vector<Index> order = groups.group;
  shuffle(rng, order);
  std::vector<bool> named(groups.count);
  const auto is_known = [&](Index group) {
    if (group == kNoGroup || named[group]) return true;
    named[group] = true;
    return false;
  };
  order.erase(std::remove_if(order.begin(), order.end(), is_known), order.end());
  return order;
}

// `parts` divides each group's own members, which it knows by their `places`.
Labels join_parts(const Labels& labels, const std::vector<Labels>& parts,
                  const std::vector<Index>& places) {
  Labels finer;
  std::vector<Index> first;
  first.reserve(parts.size());
  for (const Labels& own : parts)
    first.push_back(std::exchange(finer.count, finer.count + std::max(own.count, Index{1})));
  for (Index node = 0; node < labels.rows.size(); ++node) {
    const Span<const Share> row = labels.rows[node];
    for (const auto [group, weight] : row) {
      const bool is_own = group == row[0].group;
      if (parts[group].count <= 1) {
        finer.rows.entries.push_back({first[group], weight});
      } else if (is_own && !parts[group].rows[places[node]].empty()) {
        for (const Share& part : parts[group].rows[places[node]])
          finer.rows.entries.push_back({first[group] + part.group, weight * part.weight});
      } else if (is_own) {
        finer.rows.entries.push_back(
            {first[group], weight / static_cast<float>(parts[group].count)});
      }
    }
    finer.rows.end_row();
    rank_shares(finer.rows[node]);
  }
  return finer;
}

}  // namespace

Partition group_the_groups(const Grouping& state, Pattern pattern, Rng& rng, Team& team) {
  const LinkGraph& graph = *state.blocks.graph;
  const Rates rates(state.blocks, pattern);
  Partition groups = state.labels.likeliest().under(
      connected_sets(state.labels.count, [&](Index group, const auto& visit) {
        for (Index role = 0; role < graph.roles(); ++role) {
          for (const Partner& partner : rates.partners(group, role)) visit(partner.group);
        }
      }));
  for (Index joined = 0;;) {
    const LinkGraph between(graph, groups, team);
    if (between.links().entries.empty()) return {};
    Search search(between, Pattern::kCohesive, Effort::affordable(between).greedy(), rng, team);
    Partition above = search.find().labels.likeliest();
    const Index linked = above.count;
    for (Index& group : above.group) group = group == kNoGroup ? above.count++ : group;
    if (linked <= 1 || above.count == groups.count) return {};
    joined += groups.count - above.count;
    groups = groups.under(above);
    if (joined >= linked) return groups;
  }
}

Labels divide_the_groups(const LinkGraph& graph, const Labels& labels, Rng& rng, std::size_t& work,
                         Team& team) {
  constexpr std::size_t kFewestToDivide = 6;
  constexpr std::size_t kSample = 24;
  const Partition groups = labels.likeliest();
  const SparseRows<Index> members = groups.members();
  std::vector<Index> places(graph.nodes(), kNoGroup);
  std::vector<Labels> parts(labels.count);
  std::size_t divided = 0;
  std::size_t tried = 0;
  std::size_t seen = 0;
  for (const Index group : sample_by_size(groups, rng)) {
    if (++tried > kSample && 12 * divided < seen) return {};
    seen += members[group].size();
    if (members[group].size() < kFewestToDivide) continue;
    for (Index place = 0; place < members[group].size(); ++place)
      places[members[group][place]] = place;
    const LinkGraph inside(graph, members[group], places, team);
    if (inside.links().entries.empty()) continue;
    Search search(inside, Pattern::kCohesive, {Effort::affordable(graph).width, 2, 0}, rng, team);
    parts[group] = search.find().labels;
    work += search.work();
    divided += parts[group].count > 1 ? members[group].size() : 0;
  }
  if (3 * divided < members.entries.size()) return {};
  return join_parts(labels, parts, places);
}

double excess_links(const Blocks& blocks) {
  double sum = 0;
  for (Index role = 0; role < blocks.graph->roles(); ++role) {
    if (role > blocks.graph->role(role).opposite) continue;
    double excess = 0;
    for (Index group = 0; group < blocks.count; ++group) {
      const Tally tally = blocks.tally(group, group, role);
      excess += tally.links - tally.exposure;
    }
    sum += std::abs(excess);
  }
  return sum;
}

}  // namespace epmnet::groups
