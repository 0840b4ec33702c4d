// A relation as one plain graph, in which the start looks for triangles and patches.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "epm/relation.h"

namespace epmnet {

struct Skeleton {
  explicit Skeleton(const Relation& relation);

  Index nodes;
  std::vector<NodePair> edges;  // Sorted, with from < to.
  std::vector<Index> position;  // For each of the relation's edges, which of these it is.
};

inline std::uint64_t unordered_key(NodePair pair) {
  return std::uint64_t{std::min(pair.from, pair.to)} << 32U | std::max(pair.from, pair.to);
}

}  // namespace epmnet
