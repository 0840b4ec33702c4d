// What each node believes of its group, and what it tells each neighbour.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "communities/links.h"

namespace epmnet::groups {

constexpr Index kWidest = 32;
// Smaller probabilities are not listed, and smaller changes wake no neighbour.
constexpr double kNegligible = 2e-3;

inline double total(Span<const Share> shares) {
  double sum = 0;
  for (const Share& share : shares) sum += share.weight;
  return std::min(sum, 1.0);
}

// A change in one node's probability of one group.
struct Shift {
  Index node;
  Share share;
};

struct BeliefTable {
  struct Head {
    std::uint8_t length;
    bool plain;  // Whether all of the node's messages are just its belief.
  };

  explicit BeliefTable(const LinkGraph& links) : graph(links) {}

  const LinkGraph& graph;
  Index width = 1;
  Index count = 0;
  std::vector<Head> heads;
  std::vector<Share> beliefs;
  std::vector<Share> messages;  // At the receiver's link, ended by a weight of 0 if not full.
  std::vector<double> volumes;  // Groups by roles, and a last row for their sum.

  [[nodiscard]] Span<const Share> belief(Index node) const {
    return {&beliefs[std::size_t{node} * width], heads[node].length};
  }
  // The place of the message from a link's other end, and of the one to it.
  [[nodiscard]] std::size_t inward(const Link& link) const {
    return static_cast<std::size_t>(&link - graph.links().entries.data()) * width;
  }
  [[nodiscard]] std::size_t outward(const Link& link) const {
    return (graph.links().start[link.to] + link.back) * width;
  }
  [[nodiscard]] Span<const Share> listed(std::size_t place) const {
    std::size_t size = 0;
    while (size < width && messages[place + size].weight > 0) ++size;
    return {&messages[place], size};
  }
  [[nodiscard]] Span<const Share> heard(const Link& link) const {
    return heads[link.to].plain ? belief(link.to) : listed(inward(link));
  }
  [[nodiscard]] Span<const Share> told(Index node, const Link& link) const {
    return heads[node].plain ? belief(node) : listed(outward(link));
  }

  void shift(Shift change) {
    const std::size_t roles = graph.roles();
    for (Index role = 0; role < roles; ++role) {
      const double volume = change.share.weight * graph.activity(change.node, role);
      volumes[change.share.group * roles + role] += volume;
      volumes[count * roles + role] += volume;
    }
  }

  // Asks for what the nodes after `place` will read. A large graph otherwise waits on every link.
  template <typename NodeAt>
  [[gnu::always_inline]] void fetch_ahead(std::size_t place, std::size_t size,
                                          const NodeAt& node_at) const {
    if (heads.size() < kCachedNodes) return;
    if (place + 3 < size) __builtin_prefetch(&graph.links().start[node_at(place + 3)]);
    if (place + 2 < size) graph.fetch(node_at(place + 2));
    if (place + 1 >= size) return;
    for (const Link& link : graph[node_at(place + 1)]) {
      __builtin_prefetch(&heads[link.to]);
      __builtin_prefetch(&beliefs[std::size_t{link.to} * width]);
      if (width > 1) __builtin_prefetch(&messages[inward(link)]);
    }
  }

 private:
  static constexpr std::size_t kCachedNodes = 4096;
};

}  // namespace epmnet::groups
