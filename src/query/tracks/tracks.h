// Follows each node's community through slices of time.
//
// In slice t an edge joins any two nodes, by their degrees, with chance mixing_t, and otherwise two
// of one community. Between slices a node leaves its group with chance switching_t, for any other
// alike. Both are learned, so a network that does not change keeps its groups, and sparse slices
// borrow from their neighbours. A track visits the node's home, and otherwise only the homes of
// nodes that it meets.
#pragma once

#include <cstdint>
#include <vector>

#include "core/graph.h"
#include "core/tasks.h"

namespace epmnet {

struct TimedEdge {
  NodePair pair;
  Index slice;
};

struct TrackProblem {
  Index slices = 0;
  Index groups = 0;
  std::vector<TimedEdge> edges;
  std::vector<Index> home;       // One a node: its group over all time, which its track must visit.
  std::vector<Index> community;  // By slice, then group: the one that it is part of there.
};

// By slice, then node: its community, and that one's share of the sweeps after the first half.
struct Tracks {
  std::vector<Index> community;
  std::vector<double> probability;
};

// A node is in its likeliest community, but a stretch away from home must have a share of `sure` in
// one of its slices.
Tracks follow_nodes(const TrackProblem& problem, int sweeps, double sure, std::int64_t seed,
                    const Team& team);

}  // namespace epmnet
