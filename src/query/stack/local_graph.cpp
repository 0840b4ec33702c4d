#include "query/stack/local_graph.h"

#include <cmath>
#include <tuple>

namespace epmnet {
namespace {

// For each node, how many of `pairs` lie among its neighbours. A pair costs its lower degree.
std::vector<double> count_among_neighbours(const LocalGraph& graph, const Adjacency& pairs,
                                           const Team& team) {
  const Index nodes = graph.edges.nodes();
  std::vector<double> counts(nodes);
  std::vector<Index> neighbour_of(nodes, nodes);
  for (Index high = 0; high < nodes; ++high) {
    team.check();
    for (const Index node : graph.edges[high]) neighbour_of[node] = high;
    for (const Index low : pairs[high]) {
      if (graph.high_first({high, low}).from != high) continue;
      for (const Index node : graph.edges[low]) counts[node] += neighbour_of[node] == high ? 1 : 0;
    }
  }
  return counts;
}

}  // namespace

LocalGraph::LocalGraph(const Network& network, ScoreGroups wanted, const Team& team)
    : groups(wanted),
      edges(network.nodes, network.edges),
      missing(network.nodes, network.missing),
      neighbour_degrees(network.nodes) {
  for (const NodePair edge : network.edges) {
    neighbour_degrees[edge.from] += degree(edge.to);
    neighbour_degrees[edge.to] += degree(edge.from);
  }
  for (Index node = 0; node < network.nodes; ++node) {
    inverse_roots.push_back(edges.degree(node) > 0 ? 1 / std::sqrt(degree(node)) : 0);
  }
  if (groups.has(ScoreGroup::kClosure)) {
    triangles = count_among_neighbours(*this, edges, team);
    unknown_triangles = count_among_neighbours(*this, missing, team);
  }
  if (groups.has(ScoreGroup::kDistance)) pieces.emplace(edges);
}

NodePair LocalGraph::high_first(NodePair pair) const {
  const auto rank = [this](Index node) {
    return std::make_tuple(edges.degree(node), neighbour_degrees[node], node);
  };
  return rank(pair.from) > rank(pair.to) ? pair : NodePair{pair.to, pair.from};
}

}  // namespace epmnet
