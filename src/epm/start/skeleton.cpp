#include "epm/start/skeleton.h"

#include <numeric>

namespace epmnet {

Skeleton::Skeleton(const Relation& relation)
    : nodes(static_cast<Index>(relation.presence.sender.size())), position(relation.edges.size()) {
  if (!relation.ordered) {
    edges = relation.edges;
    std::iota(position.begin(), position.end(), Index{0});
    return;
  }
  std::vector<std::pair<std::uint64_t, Index>> sorted;
  for (Index e = 0; e < relation.edges.size(); ++e) {
    sorted.emplace_back(unordered_key(relation.edges[e]), e);
  }
  std::sort(sorted.begin(), sorted.end());
  for (const auto& [key, e] : sorted) {
    if (edges.empty() || unordered_key(edges.back()) != key) {
      const auto [from, to] = relation.edges[e];
      edges.push_back({std::min(from, to), std::max(from, to)});
    }
    position[e] = static_cast<Index>(edges.size() - 1);
  }
}

}  // namespace epmnet
