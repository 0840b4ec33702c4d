// The data as the model of groups sees it: each linked pair once, with the kind of its link.
//
// A kind is a relation, whether the link goes both ways, and a class of weight. Kinds compete for a
// pair, each at the rate activity_i activity_j, times what the groups of i and j make of it. So a
// weight, an answered arc or a repeated tie is never counted as a second link.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "communities/labels.h"
#include "core/random.h"
#include "core/tasks.h"

namespace epmnet::groups {

// One relation, as it is given.
struct PairList {
  std::vector<NodePair> pairs;
  std::vector<double> weights;  // One a pair, or empty. Only their order matters.
  bool ordered = false;
  bool friendly = true;  // Whether a search first expects its links inside groups.
};

struct MissingPairs {
  Span<const NodePair> pairs;
  bool ordered = false;  // If so, one within a sort of nodes hides only half of its pair.

  static MissingPairs of(const std::vector<NodePair>& pairs, const PairList& network) {
    return {{pairs.data(), pairs.size()}, network.ordered};
  }
};

// One end of one kind of link. An unordered kind is its own opposite.
struct LinkRole {
  Index opposite = 0;
  double pull = 0;  // The share of such links that a search first expects inside groups.
  double ends = 0;
  bool joins_sorts =
      false;  // Whether its ends are nodes of two sorts, so that no link can go back.
};

constexpr Index kMissingPair = ~Index{0};

struct Link {
  Index to;
  Index back;     // Its place among the links of `to`.
  Index role;     // This end's, or kMissingPair.
  float exposed;  // For what part of the time the pair was seen and had no link yet.

  [[nodiscard]] double spared() const { return 1.0 - exposed; }
};

class LinkGraph {
 public:
  // Each node is of one of a few `sorts`, such as modes, whose shares of a group may differ.
  LinkGraph(const std::vector<PairList>& relations, MissingPairs missing, std::vector<Index> sorts,
            Team& team);
  // The groups as nodes, with all the links between them.
  LinkGraph(const LinkGraph& fine, const Partition& groups, Team& team);

  // Some nodes, sorted, with the links among them. `places` has the place of each among them.
  LinkGraph(const LinkGraph& whole, Span<const Index> members, const std::vector<Index>& places,
            Team& team);

  [[nodiscard]] Index nodes() const { return static_cast<Index>(links_.size()); }
  [[nodiscard]] Index roles() const { return static_cast<Index>(roles_.size()); }
  [[nodiscard]] const LinkRole& role(Index role) const { return roles_[role]; }
  [[nodiscard]] Index sorts() const { return sort_count_; }
  [[nodiscard]] Index sort(Index node) const { return sorts_[node]; }
  [[nodiscard]] const SparseRows<Link>& links() const { return links_; }
  Span<const Link> operator[](Index node) const { return links_[node]; }
  [[nodiscard]] double degree(Index node) const { return degrees_[node]; }
  [[nodiscard]] double ends(Index node, Index role) const { return ends_[at(node, role)]; }
  [[nodiscard]] double activity(Index node, Index role) const {
    return activities_[at(node, role)];
  }
  // The rate of one kind of link, if there were no groups.
  [[nodiscard]] double chance_rate(Index from, Index to, Index role) const {
    return activity(from, role) * activity(to, roles_[role].opposite);
  }
  // The same for a link of any kind.
  [[nodiscard]] double chance_rate(Index from, Index to) const;

  // False if there were too many missing pairs, which then count as unlinked.
  [[nodiscard]] bool heeds_missing() const { return heeds_missing_; }
  // About as many nodes as have a few thousand links.
  [[nodiscard]] std::size_t nodes_per_task() const {
    return 1 + std::size_t{4096} * nodes() / (links_.entries.size() + nodes());
  }
  // Asks for a node's links, ahead of their use.
  [[gnu::always_inline]] void fetch(Index node) const {
    constexpr std::size_t kLinksInLine = 4;
    const Span<const Link> row = links_[node];
    for (std::size_t place = 0; place < row.size(); place += kLinksInLine)
      __builtin_prefetch(&row[place]);
    __builtin_prefetch(&activities_[at(node, 0)]);
  }

 private:
  [[nodiscard]] std::size_t at(Index node, Index role) const {
    return std::size_t{node} * roles_.size() + role;
  }
  void fit_activities(bool single_links, int most_passes, Team& team);
  void expose_links(Index node);
  double fit_activity(Index node, std::vector<double>& totals);
  std::vector<double> balance_ends();

  std::vector<LinkRole> roles_;
  std::vector<Index> sorts_;
  Index sort_count_ = 1;
  bool heeds_missing_ = true;
  SparseRows<Link> links_;
  std::vector<float> degrees_;
  std::vector<float> ends_;
  std::vector<double> activities_;
};

}  // namespace epmnet::groups
