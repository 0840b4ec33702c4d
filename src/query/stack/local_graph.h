// What the local scores need to know of a network, worked out once for all pairs.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/graph.h"
#include "core/tasks.h"
#include "query/stack/pieces.h"

namespace epmnet {

// Scores that share their work. Those of kShared are always computed.
enum class ScoreGroup : std::uint8_t {
  kShared,
  kClosure,
  kPaths,
  kVotesLow,
  kVotesHigh,
  kPageRank,
  kDistance
};

class ScoreGroups {
 public:
  void add(ScoreGroup group) { bits_ |= 1U << static_cast<unsigned>(group); }
  [[nodiscard]] bool has(ScoreGroup group) const {
    return (bits_ >> static_cast<unsigned>(group) & 1U) != 0;
  }

 private:
  unsigned bits_ = 0;
};

struct LocalGraph {
  LocalGraph(const Network& network, ScoreGroups wanted, const Team& team);

  // The pair with its high end as `from`: by degree, then the neighbours' degrees, then position.
  [[nodiscard]] NodePair high_first(NodePair pair) const;
  [[nodiscard]] double degree(Index node) const { return static_cast<double>(edges.degree(node)); }

  ScoreGroups groups;
  Adjacency edges;
  Adjacency missing;
  std::vector<double> neighbour_degrees;  // Their sum.
  std::vector<double> inverse_roots;      // 1 / sqrt(degree)

  // For kClosure: the edges and the missing pairs among each node's neighbours.
  std::vector<double> triangles;
  std::vector<double> unknown_triangles;

  std::optional<Pieces> pieces;  // For kDistance.
};

}  // namespace epmnet
