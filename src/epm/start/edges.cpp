#include "epm/start/edges.h"

#include <algorithm>
#include <cmath>

#include "epm/start/groups.h"
#include "epm/start/relevance.h"
#include "epm/start/seeds.h"
#include "epm/start/topics.h"

namespace epmnet {
namespace {

// A stray edge joins two groups that few others join, and closes no triangle. All stray edges go to
// one component, since an entry of Lambda for each would make every later sweep slow.
void gather_strays(const Skeleton& network, const Adjacency& neighbours,
                   const EdgesBetween& between, Team& team, EdgeComponents& edges) {
  constexpr Index kFewEdges = 4;
  constexpr std::size_t kTaskEdges = 16384;
  for_each_index(team, edges.ends.size(), kTaskEdges, [&](std::size_t e) {
    NodePair& pair = edges.ends[e];
    if (pair.from != pair.to && between[pair] <= kFewEdges &&
        !closes_triangle(neighbours, network.edges[e])) {
      pair = {edges.count, edges.count};
    }
  });
  ++edges.count;
}

EdgeComponents edges_of_groups(const Skeleton& network, const groups::Partition& parts) {
  EdgeComponents edges{{}, parts.count};
  edges.ends.reserve(network.edges.size());
  for (const NodePair edge : network.edges) {
    edges.ends.push_back({parts.group[edge.from], parts.group[edge.to]});
  }
  return edges;
}

EdgeComponents split_at_random(const Skeleton& network, Index components, Rng& rng) {
  groups::Partition parts{std::vector<Index>(network.nodes), components};
  for (Index& group : parts.group) group = rng.below(components);
  return edges_of_groups(network, parts);
}

// Divides each of the first `groups` components by its nodes, to give up to `wanted` in all.
void divide_groups(const Skeleton& network, Index groups, Index wanted, Rng& rng,
                   EdgeComponents& edges) {
  if (wanted < edges.count + groups) return;
  const Index further = (wanted - edges.count) / groups;
  std::vector<Index> part(network.nodes);
  for (Index& own : part) own = rng.below(further + 1);
  const auto divide = [&](Index node, Index& component) {
    if (component >= groups || part[node] == further) return;
    component = edges.count + component * further + part[node];
  };
  for (std::size_t e = 0; e < edges.ends.size(); ++e) {
    divide(network.edges[e].from, edges.ends[e].from);
    divide(network.edges[e].to, edges.ends[e].to);
  }
  edges.count += groups * further;
}

EdgeComponents split_by_structure(const Observations& data, const Skeleton& network,
                                  const Adjacency& neighbours, Index most, const Sweep& sweep,
                                  Rng& rng) {
  constexpr Index kFewComponents = 8;
  const Relation& relation = data.relations.front();
  const bool strays = !sweep.settings.model->binary_rows && most > kFewComponents;
  const groups::Partition chosen = find_start_groups(data, {list_pairs(relation)}, Grain::kFine,
                                                     most - (strays ? 1U : 0U), rng, sweep.team);
  EdgeComponents edges = edges_of_groups(network, chosen);
  const EdgesBetween between(edges.ends, chosen.count, sweep.team);
  const ExcessClosure closure = measure_closure(network, neighbours, chosen, between, rng);
  if (strays) gather_strays(network, neighbours, between, sweep.team, edges);
  sweep.team.check();
  // Each of two modes is on one side only, so one component can hold both sides of a patch.
  const bool paired = relation.model->interacting && relation.ordered == relation.learns_scales;
  if (!closure.any()) return edges;
  add_seeds(network, most, paired, closure, sweep, rng, edges);
  // A dense network has few patches that stand out, but supports many components all the same.
  constexpr std::size_t kComponentsPerLink = 3;
  // A small one runs for long enough to empty those that it does not need.
  constexpr Index kFewNodes = 500;
  const std::size_t wanted = network.nodes <= kFewNodes
                                 ? most
                                 : kComponentsPerLink * 2 * network.edges.size() / network.nodes;
  divide_groups(network, chosen.count, std::min(static_cast<Index>(wanted), most), rng, edges);
  return edges;
}

}  // namespace

StartEdges start_edges(const Observations& data, Index most, Init init, const Sweep& sweep) {
  const Relation& network = data.relations[0];
  const bool interacting = network.model->interacting;
  Rng rng = sweep.streams(Step::kStart);
  const Skeleton skeleton(network);
  const Adjacency neighbours(skeleton.nodes, skeleton.edges);
  // Attributes that say nothing of the links start in their background, where they do no harm.
  const bool has_attributes = data.relations.size() > 1;
  const std::vector<double> relevance = has_attributes && init == Init::kPartition
                                            ? attribute_relevance(data, neighbours, rng)
                                            : std::vector<double>();
  const Index topics =
      relevance.empty() ? 0 : std::min(most / 2, static_cast<Index>(2 * std::sqrt(data.nodes)));
  const EdgeComponents split =
      init == Init::kPartition
          ? split_by_structure(data, skeleton, neighbours, most - topics, sweep, rng)
          : split_at_random(skeleton, most, rng);

  StartEdges edges{{{}}, split.count};
  edges.ends[0].reserve(network.edges.size());
  for (std::size_t e = 0; e < network.edges.size(); ++e) {
    NodePair pair = split.ends[skeleton.position[e]];
    if (network.edges[e].from > network.edges[e].to) std::swap(pair.from, pair.to);
    if (!interacting) pair.from = pair.to = rng.uniform() < 0.5 ? pair.from : pair.to;
    edges.ends[0].push_back(pair);
  }
  if (has_attributes) {
    edges.ends.emplace_back(data.relations[1].edges.size(), NodePair{kBackground, kBackground});
  }
  if (topics > 0) add_topics(data, neighbours, relevance, topics, sweep, edges);
  return edges;
}

}  // namespace epmnet
