#include "query/stack/two_steps.h"

#include "query/stack/local_walks.h"

namespace epmnet {

TwoSteps::TwoSteps(const LocalGraph& graph)
    : graph_(graph),
      end_(graph.edges.nodes()),
      shared_(graph.edges.nodes()),
      weights_(graph.edges.nodes()) {}

void TwoSteps::count(Span<const Index> nodes, bool listing) {
  Index* shared = shared_.data();
  if (!listing) {
    for (const Index node : nodes) ++shared[node];
    return;
  }
  for (const Index node : nodes) {
    if (shared[node]++ == 0) reached_.push_back(node);
  }
}

void TwoSteps::move_to(Index end, bool with_weights) {
  if (end == end_) return;
  end_ = end;
  Index* shared = shared_.data();
  double* weights = weights_.data();
  for (const Index node : reached_) {
    shared[node] = 0;
    weights[node] = 0;
  }
  reached_.clear();

  // With more walks than nodes, it is cheaper to look afterwards for the nodes that they reached.
  const Index nodes = graph_.edges.nodes();
  const bool crowded = graph_.neighbour_degrees[end] > nodes;
  shared[end] = 1;
  for (const Index middle : graph_.edges[end]) {
    const Span<const Index> beyond = graph_.edges[middle];
    if (beyond.size() > kHubDegree) continue;
    count(beyond, !crowded);
    if (!with_weights) continue;
    const double weight = graph_.inverse_roots[middle];
    for (const Index node : beyond) weights[node] += weight;
  }
  shared[end] = 0;
  weights[end] = 0;
  for (Index node = 0; crowded && node < nodes; ++node) {
    if (shared[node] > 0) reached_.push_back(node);
  }
}

}  // namespace epmnet
