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
  LinkGraph(const std::vector<PairList>& relations, const std::vector<NodePair>& missing,
            std::vector<Index> sorts, const Team& team);
  // The groups as nodes, with all the links between them.
  LinkGraph(const LinkGraph& fine, const Partition& groups, const Team& team);

  // Some nodes, sorted, with the links among them. `places` has the place of each among them.
  LinkGraph(const LinkGraph& whole, Span<const Index> members, const std::vector<Index>& places,
            const Team& team);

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

  // Visits the nodes that have a link, in a random order of short runs. Those keep most of the
  // speed of reading in order.
  template <typename Visit>
  void for_each_shuffled(Rng& rng, const Team& team, const Visit& visit) const {
    const Index run = 1 + nodes() / 4096;
    std::vector<Index> order = Partition::singletons((nodes() + run - 1) / run).group;
    shuffle(rng, order);
    for (const Index first : order) {
      team.check();
      for (Index node = first * run; node < std::min((first + 1) * run, nodes()); ++node) {
        if (degree(node) > 0) visit(node);
      }
    }
  }

 private:
  [[nodiscard]] std::size_t at(Index node, Index role) const {
    return std::size_t{node} * roles_.size() + role;
  }
  void fit_activities(bool single_links, int most_passes, const Team& team);
  void expose_links(Index node);
  double fit_activity(Index node, std::vector<double>& totals);

  std::vector<LinkRole> roles_;
  std::vector<Index> sorts_;
  Index sort_count_ = 1;
  SparseRows<Link> links_;
  std::vector<float> degrees_;
  std::vector<float> ends_;
  std::vector<double> activities_;
};

}  // namespace epmnet::groups
