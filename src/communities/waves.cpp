#include "communities/waves.h"

namespace epmnet::groups {
namespace {

// Each node joins the first wave that has room and none of its neighbours. Short runs of nodes look
// in the same place, which keeps most of the speed of reading in order.
Partition colour_nodes(const LinkGraph& graph, const Team& team) {
  constexpr Index kLeastWaves = 64;
  constexpr Index kRun = 16;
  const std::size_t room = graph.links().entries.size() / kLeastWaves;
  Partition waves{std::vector<Index>(graph.nodes(), kNoGroup), kLeastWaves};
  std::vector<std::size_t> loads(waves.count);
  std::vector<Index> barred_to(waves.count, kNoGroup);
  for (Index node = 0; node < graph.nodes(); ++node) {
    team.check();
    for (const Link& link : graph[node]) {
      if (link.to < node) barred_to[waves.group[link.to]] = node;
    }
    Index& own = waves.group[node];
    for (Index step = 0; step < waves.count && own == kNoGroup; ++step) {
      const Index wave = (node / kRun + step) % waves.count;
      if (barred_to[wave] != node && loads[wave] <= room) own = wave;
    }
    if (own == kNoGroup) {
      own = waves.count++;
      loads.push_back(0);
      barred_to.push_back(kNoGroup);
    }
    loads[own] += graph[node].size();
  }
  return waves;
}

}  // namespace

Waves::Waves(const LinkGraph& graph, const Team& team) : task_nodes_(graph.nodes_per_task()) {
  constexpr Index kFewestToShare = 4096;
  Partition waves = graph.nodes() < kFewestToShare ? Partition::singletons(graph.nodes())
                                                   : colour_nodes(graph, team);
  for (Index node = 0; node < graph.nodes(); ++node) {
    if (graph.degree(node) == 0) waves.group[node] = kNoGroup;
  }
  nodes_ = waves.members();
}

}  // namespace epmnet::groups
