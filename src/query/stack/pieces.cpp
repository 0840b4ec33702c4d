#include "query/stack/pieces.h"

#include <algorithm>

namespace epmnet {

// Tarjan's search for bridges, with its own stack, since a path can be millions of nodes deep.
Pieces::Pieces(const Adjacency& edges) : places_(edges.nodes()) {
  struct Visit {
    Index node;
    Index next_partner;
    Index earliest;  // The first arrival that an edge from its subtree leads back to.
  };
  std::vector<Index> arrival(edges.nodes());
  std::vector<Visit> path;
  Index clock = 0;
  const auto enter = [&](Index node, Index parent, Index root) {
    places_[node] = {root, parent, 1, false};
    arrival[node] = clock++;
    path.push_back({node, 0, arrival[node]});
  };
  for (Index root = 0; root < edges.nodes(); ++root) {
    if (places_[root].size == 0) enter(root, root, root);
    while (!path.empty()) {
      Visit& visit = path.back();
      Place& place = places_[visit.node];
      if (visit.next_partner < edges.degree(visit.node)) {
        const Index partner = edges[visit.node][visit.next_partner++];
        if (places_[partner].size == 0) {
          enter(partner, visit.node, root);
        } else if (partner != place.parent) {
          visit.earliest = std::min(visit.earliest, arrival[partner]);
        }
        continue;
      }
      const Index earliest = visit.earliest;
      path.pop_back();
      if (path.empty()) break;
      place.hangs_on_bridge = earliest > arrival[place.parent];
      places_[place.parent].size += place.size;
      path.back().earliest = std::min(path.back().earliest, earliest);
    }
  }
}

Pieces::Sides Pieces::sides(Index from, Index to, bool linked) const {
  const Place& first = places_[from];
  const Place& second = places_[to];
  const Index whole = places_[first.root].size;
  if (linked && first.hangs_on_bridge && first.parent == to) {
    return {true, first.size, whole - first.size};
  }
  if (linked && second.hangs_on_bridge && second.parent == from) {
    return {true, whole - second.size, second.size};
  }
  return {first.root != second.root, whole, places_[second.root].size};
}

}  // namespace epmnet
