#include "communities/moves.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/accumulator.h"
#include "core/shared_loop.h"

namespace epmnet::groups {
namespace {

// The groups that most exceed chance in their links to one, and those that share its partners.
std::vector<Index> merge_candidates(const Blocks& blocks, const Rates& rates, Index group,
                                    Accumulator<double>& affinity) {
  constexpr std::size_t kMostTried = 6;
  for (const Cell& cell : blocks.cells[group]) {
    if (cell.to == group || cell.links <= 0) continue;
    const Tally tally = blocks.tally(group, cell);
    affinity.add(cell.to, 1e-12 + tally.links * tally.links / (tally.exposure + 1e-9));
  }
  std::vector<Index> others(affinity.touched().begin(), affinity.touched().end());
  const auto kept = static_cast<std::ptrdiff_t>(std::min(others.size(), kMostTried));
  const auto nearness = [&](Index other) {
    return affinity[other] / std::sqrt(blocks.size(other) + 1);
  };
  if (others.size() > 4 * kMostTried) {
    std::partial_sort(others.begin(), others.begin() + kept, others.end(), [&](Index a, Index b) {
      return std::pair(nearness(a), b) > std::pair(nearness(b), a);
    });
    others.resize(kMostTried);
  }
  affinity.clear();
  for (Index role = 0; role < blocks.graph->roles(); ++role) {
    for (const Partner& partner : rates.partners(group, role)) {
      if (partner.group == group) continue;
      for (const Partner& fellow :
           rates.partners(partner.group, blocks.graph->role(role).opposite)) {
        if (fellow.group != group) affinity.add(fellow.group, 1);
      }
    }
  }
  others.insert(others.end(), affinity.touched().begin(), affinity.touched().end());
  affinity.clear();
  // Sides that all avoid only themselves are alike in having no link to each other.
  for (Index other = 0; blocks.count <= 4 * kMostTried && other < blocks.count; ++other) {
    if (other != group) others.push_back(other);
  }
  std::sort(others.begin(), others.end());
  others.erase(std::unique(others.begin(), others.end()), others.end());
  return others;
}

// Power iteration on the members' shared neighbours, beyond what their degrees explain.
class Halver {
 public:
  explicit Halver(const LinkGraph& graph)
      : graph_(graph), pulls_(std::size_t{graph.nodes()} * graph.roles()) {
    for (Index role = 0; role < graph.roles(); ++role) mean_degree_ += graph.role(role).ends;
    mean_degree_ /= graph.nodes();
  }

  void step(Span<const Index> members, double lean, std::vector<double>& side) {
    centre(members, side);
    each_link(members, [&](std::size_t m, float& pull, Index to) {
      pull += static_cast<float>(side[m] / (graph_.degree(to) + mean_degree_));
    });
    for (std::size_t m = 0; m < side.size(); ++m) {
      side[m] = 0;
      for (Index role = 0; role < graph_.roles(); ++role) {
        side[m] += lean * graph_.role(role).pull * std::sqrt(graph_.degree(members[m])) *
                   pulls_[std::size_t{members[m]} * graph_.roles() + role];
      }
    }
    each_link(members, [&](std::size_t m, float& pull, Index /*to*/) { side[m] += pull; });
    each_link(members, [](std::size_t /*m*/, float& pull, Index /*to*/) { pull = 0; });
    for (std::size_t m = 0; m < side.size(); ++m)
      side[m] /= graph_.degree(members[m]) + mean_degree_;
    centre(members, side);
  }

 private:
  template <typename Visit>
  void each_link(Span<const Index> members, const Visit& visit) {
    for (std::size_t m = 0; m < members.size(); ++m) {
      for (const Link& link : graph_[members[m]]) {
        if (link.role == kMissingPair) break;
        visit(m, pulls_[std::size_t{link.to} * graph_.roles() + link.role], link.to);
      }
    }
  }

  // Removes the pattern that degrees alone would give, in each sort of node.
  void centre(Span<const Index> members, std::vector<double>& side) const {
    std::vector<double> along(graph_.sorts());
    std::vector<double> norm(graph_.sorts(), 1e-9);
    const auto plain = [&](Index node) {
      return graph_.degree(node) / (graph_.degree(node) + mean_degree_);
    };
    for (std::size_t m = 0; m < side.size(); ++m) {
      along[graph_.sort(members[m])] += graph_.degree(members[m]) * side[m];
      norm[graph_.sort(members[m])] += graph_.degree(members[m]) * plain(members[m]);
    }
    double largest = 1e-100;
    for (std::size_t m = 0; m < side.size(); ++m) {
      const Index sort = graph_.sort(members[m]);
      side[m] -= plain(members[m]) * along[sort] / norm[sort];
      largest = std::max(largest, std::abs(side[m]));
    }
    for (double& value : side) value /= largest;
  }

  const LinkGraph& graph_;
  std::vector<float> pulls_;
  double mean_degree_ = 0;
};

void add_pulls(const LinkGraph& graph, Index node, const std::vector<Index>& groups,
               Accumulator<double>& pulls) {
  for (const Link& link : graph[node]) {
    if (link.role != kMissingPair) pulls.add(groups[link.to], graph.role(link.role).pull + 1e-9);
  }
}

// Asks for the links of the third node after `place`, the groups at those of the second, and the
// sums of those groups for the next.
[[gnu::always_inline]] inline void fetch_groups(const LinkGraph& graph, Span<const Index> nodes,
                                                std::size_t place, const std::vector<Index>& groups,
                                                const std::vector<double>& volumes,
                                                const Accumulator<double>& pulls) {
  if (place + 3 >= nodes.size()) return;
  graph.fetch(nodes[place + 3]);
  for (const Link& link : graph[nodes[place + 2]]) __builtin_prefetch(&groups[link.to]);
  for (const Link& link : graph[nodes[place + 1]]) {
    __builtin_prefetch(&volumes[groups[link.to]]);
    __builtin_prefetch(pulls.data() + groups[link.to]);
  }
}

}  // namespace

std::vector<Merge> best_merges(const Blocks& blocks, const Rates& rates, Team& team) {
  constexpr std::size_t kTaskGroups = 256;
  std::vector<Accumulator<double>> affinities(team.size(), Accumulator<double>(blocks.count));
  const auto find_best = [&](std::size_t row, std::size_t worker, SparseRows<Merge>& found) {
    const auto group = static_cast<Index>(row);
    Merge best{group, kNoGroup, -HUGE_VAL, false};
    for (const Index other : merge_candidates(blocks, rates, group, affinities[worker])) {
      const double gain = rates.merge_gain(blocks, group, other);
      if (gain > best.gain)
        best = {group, other, gain, gain > 0 && 4 * blocks.size(group) < blocks.size(other)};
    }
    if (best.into != kNoGroup) found.entries.push_back(best);
    found.end_row();
  };
  std::vector<Merge> merges = fill_rows<Merge>(team, blocks.count, kTaskGroups, find_best).entries;
  std::stable_sort(merges.begin(), merges.end(),
                   [](const Merge& a, const Merge& b) { return a.gain > b.gain; });
  return merges;
}

Partition take_merges(const std::vector<Merge>& merges, Index groups, Index most) {
  std::vector<Index> into = Partition::singletons(groups).group;
  std::vector<bool> used(groups);
  for (const Merge& merge : merges) {
    if (most == 0) break;
    if (used[merge.group] || (merge.slight ? into[merge.into] != merge.into : used[merge.into]))
      continue;
    used[merge.group] = used[merge.into] = true;
    into[merge.group] = merge.into;
    --most;
  }
  return Partition::of(std::move(into));
}

Partition gather_nodes(const LinkGraph& graph, const Waves& waves, Rng& rng, Team& team) {
  constexpr int kSweeps = 4;
  std::vector<double> strengths(graph.nodes());
  double total = 1e-9;
  for (Index node = 0; node < graph.nodes(); ++node) {
    for (Index role = 0; role < graph.roles(); ++role)
      strengths[node] += graph.role(role).pull * graph.ends(node, role);
    total += strengths[node];
  }
  const auto ends = static_cast<double>(graph.links().entries.size());
  const double price = std::max(graph.nodes() / std::sqrt(ends + 1), 1.0) / total;
  std::vector<Index> groups = Partition::singletons(graph.nodes()).group;
  std::vector<double> volumes = strengths;
  struct Step {
    Index group;
    double volume;
  };
  std::vector<Accumulator<double>> all_pulls(team.size(), Accumulator<double>(graph.nodes()));
  const auto move = [&](Span<const Index> nodes, std::size_t worker, std::vector<Step>& steps) {
    Accumulator<double>& pulls = all_pulls[worker];
    for (std::size_t place = 0; place < nodes.size(); ++place) {
      fetch_groups(graph, nodes, place, groups, volumes, pulls);
      const Index node = nodes[place];
      add_pulls(graph, node, groups, pulls);
      const Index old = groups[node];
      const auto gain = [&](Index group) {
        const double others = volumes[group] - (group == old ? strengths[node] : 0);
        return pulls[group] - price * strengths[node] * others;
      };
      Index own = old;
      for (const Index group : pulls.touched()) own = gain(group) > gain(own) ? group : own;
      pulls.clear();
      if (own == old) continue;
      groups[node] = own;
      steps.insert(steps.end(), {{old, -strengths[node]}, {own, strengths[node]}});
    }
  };
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    waves.sweep<Step>(rng, team, move, [&](Step step) { volumes[step.group] += step.volume; });
  }
  return Partition::of(std::move(groups));
}

Partition halve_groups(const LinkGraph& graph, const Partition& partition, double lean, int steps,
                       Rng& rng, const Team& team) {
  const SparseRows<Index> members = partition.members();
  std::vector<Index> halves = partition.group;
  Halver halver(graph);
  for (Index group = 0; group < partition.count; ++group) {
    std::vector<double> side(members[group].size());
    for (double& value : side) value = rng.normal();
    for (int step = 0; step < steps; ++step) {
      team.check();
      halver.step(members[group], lean, side);
    }
    for (std::size_t m = 0; m < side.size(); ++m) {
      if (side[m] > 0) halves[members[group][m]] += partition.count;
    }
  }
  return Partition::of(std::move(halves));
}

}  // namespace epmnet::groups
