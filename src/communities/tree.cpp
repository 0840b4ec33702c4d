#include "communities/tree.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "communities/moves.h"
#include "core/accumulator.h"
#include "core/shared_loop.h"

namespace epmnet::groups {
namespace {

constexpr std::size_t kTaskClusters = 128;

struct Bond {
  Index to;
  float links;
};

struct Cluster {
  Index parent = 0;
  int branch = 0;  // In the tree, or 0 if it holds no leaf.
  double volume = 0;
  double inside = 0;
  double fit = 0;
};

// Joins the groups of one level, greedily, until they are those of the level above.
class Joiner {
 public:
  Joiner(const LinkGraph& graph, const Partition& own, const Partition& above,
         const std::vector<int>& branches, Team& team)
      : team_(team), clusters_(own.count) {
    bonds_.assign(own.count, [&](const auto& add) {
      for (Index node = 0; node < graph.nodes(); ++node) {
        for (const Link& link : graph[node]) {
          if (link.role == kMissingPair || above.group[node] != above.group[link.to]) continue;
          const auto pull = static_cast<float>(graph.role(link.role).pull);
          if (pull > 0) add(own.group[node], Bond{own.group[link.to], pull});
        }
      }
    });
    for (Index node = 0; node < graph.nodes(); ++node) {
      Cluster& cluster = clusters_[own.group[node]];
      cluster.parent = above.group[node];
      cluster.branch = branches[own.group[node]];
      for (Index role = 0; role < graph.roles(); ++role) {
        cluster.volume += graph.ends(node, role) * graph.role(role).pull;
        total_ += graph.ends(node, role) * graph.role(role).pull;
      }
    }
    contract(Partition::singletons(own.count), nullptr);
    odds_ = odds_of_staying();
  }

  // Returns the branch of each group above.
  std::vector<int> join(Index parents, Tree& tree) {
    while (clusters_.size() > parents) {
      for (Cluster& cluster : clusters_) cluster.fit = fit(cluster.inside, cluster.volume);
      const auto count = static_cast<Index>(clusters_.size());
      const Index left = count - parents;
      contract(take_merges(best_joins(), count, 1 + left / (left > 500 ? 2 : 8)), &tree);
    }
    std::vector<int> branches(parents);
    for (const Cluster& cluster : clusters_) branches[cluster.parent] = cluster.branch;
    return branches;
  }

 private:
  // That a link stays inside its cluster beyond chance. Single nodes cannot show them.
  [[nodiscard]] double odds_of_staying() const {
    double inside = 0;
    double chance = 0;
    for (const Cluster& cluster : clusters_) {
      inside += 2 * cluster.inside / total_;
      chance += std::pow(cluster.volume / total_, 2);
    }
    return inside > chance ? std::min((inside - chance) / (1.001 - inside), 3.0) : 3;
  }

  [[nodiscard]] double fit(double inside, double volume) const {
    return inside > 0 ? inside * std::log(1 + odds_ * total_ / volume) : 0;
  }

  // The objective's gain if all groups keep the same share of their links. Gains are per end, so
  // that small clusters pair up before a large one takes them all.
  [[nodiscard]] Merge joining(Index group, Index other, double links) const {
    const Cluster& a = clusters_[group];
    const Cluster& b = clusters_[other];
    const double gain = fit(a.inside + b.inside + links, a.volume + b.volume) - a.fit - b.fit;
    if (a.volume == 0) return {group, other, HUGE_VAL, true};
    return {group, other, gain > 0 ? gain / (a.volume + b.volume) : gain,
            gain > 0 && 8 * a.volume < b.volume};
  }

  [[nodiscard]] std::vector<Merge> best_joins() const {
    std::vector<Index> order = Partition::singletons(static_cast<Index>(clusters_.size())).group;
    const auto key = [&](Index c) {
      return std::tuple(clusters_[c].parent, clusters_[c].volume, c);
    };
    std::sort(order.begin(), order.end(), [&](Index a, Index b) { return key(a) < key(b); });
    const auto find_best = [&](std::size_t place, std::size_t /*worker*/,
                               SparseRows<Merge>& found) {
      const Index own = order[place];
      Merge best{own, kNoGroup, -HUGE_VAL, false};
      // With no link to go by, a cluster joins the next in size.
      if (place + 1 < order.size() && clusters_[order[place + 1]].parent == clusters_[own].parent) {
        best = joining(own, order[place + 1], 0);
      }
      for (const Bond& bond : bonds_[own]) {
        const Merge merge = joining(own, bond.to, bond.links);
        if (merge.gain > best.gain) best = merge;
      }
      if (best.into != kNoGroup) found.entries.push_back(best);
      found.end_row();
    };
    std::vector<Merge> merges =
        fill_rows<Merge>(team_, order.size(), kTaskClusters, find_best).entries;
    std::stable_sort(merges.begin(), merges.end(),
                     [](const Merge& a, const Merge& b) { return a.gain > b.gain; });
    return merges;
  }

  void contract(const Partition& above, Tree* tree) {
    const SparseRows<Index> parts = above.members();
    std::vector<Cluster> clusters(above.count);
    for (Index whole = 0; whole < above.count; ++whole) {
      Cluster& cluster = clusters[whole];
      for (const Index part : parts[whole]) {
        const Cluster& old = clusters_[part];
        cluster = {old.parent, graft(cluster.branch, old.branch, tree), cluster.volume + old.volume,
                   cluster.inside + old.inside};
      }
    }
    std::vector<Accumulator<float>> all_links(team_.size(), Accumulator<float>(above.count));
    const auto add_bonds = [&](std::size_t whole, std::size_t worker, SparseRows<Bond>& bonds) {
      Accumulator<float>& links = all_links[worker];
      for (const Index part : parts[whole]) {
        for (const Bond& bond : bonds_[part]) links.add(above.group[bond.to], bond.links);
      }
      clusters[whole].inside += links[static_cast<Index>(whole)] / 2;
      for (const Index to : links.touched()) {
        if (to != whole) bonds.entries.push_back({to, links[to]});
      }
      bonds.end_row();
      links.clear();
    };
    bonds_ = fill_rows<Bond>(team_, above.count, kTaskClusters, add_bonds);
    clusters_ = std::move(clusters);
  }

  static int graft(int first, int second, Tree* tree) {
    if (first == 0 || second == 0) return first + second;
    tree->left.push_back(first);
    tree->right.push_back(second);
    return static_cast<int>(tree->left.size());
  }

  Team& team_;
  std::vector<Cluster> clusters_;
  SparseRows<Bond> bonds_;
  double total_ = 1e-9;
  double odds_ = 0;
};

}  // namespace

Tree build_tree(const LinkGraph& graph, const std::vector<Level>& levels, Index leaves,
                Team& team) {
  const Partition root{std::vector<Index>(graph.nodes()), 1};
  const Partition nodes = Partition::singletons(graph.nodes());
  std::vector<int> branches(graph.nodes());
  for (Index leaf = 0; leaf < leaves; ++leaf) branches[leaf] = -static_cast<int>(leaf + 1);
  Tree tree;
  const Partition* own = &nodes;
  for (std::size_t stage = 0; stage <= levels.size(); ++stage) {
    const Partition& above =
        stage < levels.size() ? levels[levels.size() - 1 - stage].partition : root;
    branches = Joiner(graph, *own, above, branches, team).join(above.count, tree);
    const std::size_t merges = tree.left.size() - tree.height.size();
    for (std::size_t merge = 1; merge <= merges; ++merge) {
      tree.height.push_back(static_cast<double>(stage) +
                            static_cast<double>(merge) / static_cast<double>(merges));
    }
    own = &above;
  }
  return tree;
}

std::vector<int> Tree::leaf_order() const {
  std::vector<int> order;
  for (std::vector<int> open{static_cast<int>(left.size())}; !open.empty();) {
    const int branch = open.back();
    open.pop_back();
    if (branch < 0) {
      order.push_back(-branch);
      continue;
    }
    const auto merge = static_cast<std::size_t>(branch - 1);
    open.insert(open.end(), {right[merge], left[merge]});
  }
  return order;
}

Partition Tree::cut(Index groups) const {
  const std::size_t leaves = left.size() + 1;
  std::vector<Index> labels(leaves);
  std::vector<Index> of_merge(left.size());
  Index count = 1;
  for (std::size_t merge = left.size(); merge-- > 0;) {
    const auto pass = [&](int branch, Index label) {
      (branch < 0 ? labels[static_cast<std::size_t>(-branch - 1)]
                  : of_merge[static_cast<std::size_t>(branch - 1)]) = label;
    };
    pass(left[merge], of_merge[merge]);
    pass(right[merge], count < groups ? count++ : of_merge[merge]);
  }
  return Partition::of(std::move(labels));
}

}  // namespace epmnet::groups
