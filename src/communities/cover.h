// Groups that may overlap. A pair's rate is the background's plus that of each group with both
// ends.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "communities/labels.h"
#include "communities/links.h"
#include "core/accumulator.h"

namespace epmnet::groups {

using NodeSet = std::vector<Index>;  // Sorted.

// The least share of linked pairs in a module.
constexpr double kLeastDensity = 0.1;

inline double logistic(double odds) { return 1 / (1 + std::exp(-odds)); }

struct Circle {
  NodeSet members;
  // Whether all members are equally likely to link. Otherwise that follows their degrees.
  bool even = false;
  Index home = kNoGroup;  // The group of the partition whose nodes are cheapest to name.
  double rate = 0;
  double density = 0;
  double gain = 0;  // The log odds that it exists, given all the others.
};

struct Belonging {
  Index node;
  double odds;  // In nats.
};

// Those of the nodes that have a link.
NodeSet linked_members(const LinkGraph& graph, Span<const Index> members);

class Cover {
 public:
  // The graph has one kind of link. A node that links to nearly all has no end of activity, and
  // could join nothing, so its activity is at most `most_raised` times what its degree says.
  Cover(const LinkGraph& graph, const Partition& homes, double most_raised, Team& team);

  [[nodiscard]] const LinkGraph& graph() const { return graph_; }
  // A circle keeps its place, which is left without members when it goes.
  [[nodiscard]] const std::vector<Circle>& circles() const { return circles_; }
  [[nodiscard]] const std::vector<Index>& circles_of(Index node) const { return circles_of_[node]; }
  [[nodiscard]] double rate(const Link& link) const { return rates_[slot(link)]; }
  [[nodiscard]] double background(Index node, const Link& link) const {
    return background_ * activities_[node] * activities_[link.to];
  }
  // The circles that meet a set, with the number of nodes in both.
  [[nodiscard]] std::vector<Share> overlaps(const NodeSet& members) const;
  // The group of the partition that holds most of a set.
  [[nodiscard]] Index home_of(const NodeSet& members) const;

  // These three are for a circle that is not in the cover. Its rate, density and gain:
  Circle fitted(Circle circle);
  // The same, after moving nodes in and out while that gains.
  Circle refine(Circle circle);
  // For the members and the nodes with links to them, the odds that each would join from outside.
  std::vector<Belonging> belonging(const Circle& circle, bool as_guests);

  Index put(Circle circle, Index place = kNoGroup);
  Circle take(Index place);
  void fit_background();

 private:
  // A circle's size, in the terms that its exposure and its price need.
  struct Mass {
    std::array<double, 2> sums{};  // Of the weights, for each sort of node.
    double squares = 0;
    double at_home = 0;
    double guests = 0;
  };
  struct Pair {
    double others;  // The rate without the circle.
    double weight;
  };
  [[nodiscard]] std::size_t slot(const Link& link) const {
    return static_cast<std::size_t>(&link - graph_.links().entries.data());
  }
  [[nodiscard]] double weight(const Circle& circle, Index node) const {
    return circle.even ? 1 : graph_.degree(node);
  }
  [[nodiscard]] Mass with(Mass mass, const Circle& circle, Index node, double sign) const;
  [[nodiscard]] double exposure(const Mass& mass) const;
  [[nodiscard]] double price(const Mass& mass, Index home) const;
  Mass fit(Circle& circle);
  [[nodiscard]] double odds(const Circle& circle, const Mass& mass, Index node,
                            bool as_guest) const;
  bool move_nodes(Circle& circle, Mass mass);
  void mark(const NodeSet& members, bool inside);
  void add_rates(const Circle& circle, double sign);

  const LinkGraph& graph_;
  const Partition& homes_;
  Team& team_;
  std::vector<double> home_sizes_;
  std::vector<double> activities_;
  double linked_ = 0;
  double background_ = 1;
  double chance_total_ = 0;
  double live_ = 0;
  std::vector<Circle> circles_;
  std::vector<std::vector<Index>> circles_of_;
  std::vector<double> rates_;
  std::vector<std::uint8_t> inside_;
  Accumulator<Index> links_;  // To the circle that was last fitted.
  std::vector<Pair> pairs_;
};

}  // namespace epmnet::groups
