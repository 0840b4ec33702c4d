#include "query/stack/near_links.h"

#include <algorithm>
#include <array>
#include <optional>

#include "core/accumulator.h"
#include "query/shortlist.h"
#include "query/stack/local_walks.h"

namespace epmnet {
namespace {

constexpr std::size_t kTaskNodes = 256;

// By resource allocation, which favours busy nodes, and by the same over the two degrees' sum.
using Rankings = std::array<std::vector<ScoredPair>, 2>;

// Adds the pairs of `node` with the nodes from `first` on that are two steps away.
void rank_two_steps(const Adjacency& edges, Index node, Index first,
                    Accumulator<double>& allocation, Rankings& rankings) {
  allocation.clear();
  for (const Index middle : edges[node]) {
    if (edges.degree(middle) > kHubDegree) continue;
    const double share = 1 / static_cast<double>(edges.degree(middle));
    for (const Index other : edges[middle]) {
      if (other >= first && other != node) allocation.add(other, share);
    }
  }
  for (const Index other : allocation.touched()) {
    if (edges.contains(node, other)) continue;
    const auto degrees = static_cast<double>(edges.degree(node) + edges.degree(other));
    rankings[0].push_back({{node, other}, allocation[other]});
    rankings[1].push_back({{node, other}, allocation[other] / degrees});
  }
}

}  // namespace

std::vector<NodePair> near_candidates(const Network& network, std::size_t size, Team& team) {
  const Adjacency edges(network.nodes, network.edges);
  std::vector<Accumulator<double>> allocations(team.size(), Accumulator<double>(network.nodes));
  std::vector<Rankings> found(team.size());
  const std::size_t tasks = (network.nodes + kTaskNodes - 1) / kTaskNodes;
  team.for_each(tasks, [&](std::size_t task, std::size_t worker) {
    const std::size_t end = std::min<std::size_t>((task + 1) * kTaskNodes, network.nodes);
    for (auto node = static_cast<Index>(task * kTaskNodes); node < end; ++node) {
      rank_two_steps(edges, node, node, allocations[worker], found[worker]);
      for (std::vector<ScoredPair>& ranking : found[worker]) {
        if (ranking.size() > 2 * size) keep_best(ranking, size);
      }
    }
  });
  std::vector<NodePair> pairs;
  for (std::size_t r = 0; r < Rankings().size(); ++r) {
    std::vector<ScoredPair> merged;
    for (const Rankings& own : found) merged.insert(merged.end(), own[r].begin(), own[r].end());
    keep_best(merged, size);
    append_pairs(merged, pairs);
  }
  return pairs;
}

std::vector<NodePair> near_candidates(const Network& network, const std::vector<Index>& nodes,
                                      std::size_t size, Team& team) {
  const Adjacency edges(network.nodes, network.edges);
  std::vector<Accumulator<double>> allocations(team.size(), Accumulator<double>(network.nodes));
  std::vector<std::optional<LocalPageRank>> walks(team.size());
  std::vector<std::vector<NodePair>> found(nodes.size());
  team.for_each(nodes.size(), [&](std::size_t task, std::size_t worker) {
    const Index node = nodes[task];
    const auto take = [&](std::vector<ScoredPair>& ranking) {
      keep_best(ranking, size);
      append_pairs(ranking, found[task]);
    };
    Rankings rankings;
    rank_two_steps(edges, node, 0, allocations[worker], rankings);
    for (std::vector<ScoredPair>& ranking : rankings) take(ranking);

    if (!walks[worker]) walks[worker].emplace(edges);
    const Accumulator<double>& received = walks[worker]->received_from(node);
    std::vector<ScoredPair> further;
    for (const Index other : received.touched()) {
      if (other != node && allocations[worker][other] == 0 && !edges.contains(node, other)) {
        further.push_back({{node, other}, received[other]});
      }
    }
    take(further);
  });
  std::vector<NodePair> pairs;
  for (const std::vector<NodePair>& own : found) pairs.insert(pairs.end(), own.begin(), own.end());
  return pairs;
}

}  // namespace epmnet
