// How much more often short paths close than a partition of the nodes can explain.
#pragma once

#include "communities/labels.h"
#include "core/random.h"
#include "epm/start/between.h"
#include "epm/start/skeleton.h"

namespace epmnet {

// Shares of paths, each zero unless it is well beyond chance.
struct ExcessClosure {
  double triangles = 0;
  double squares = 0;

  [[nodiscard]] bool any() const { return triangles > 0 || squares > 0; }
};

bool closes_triangle(const Adjacency& neighbours, NodePair edge);

// From a sample of paths, against the degree-corrected blocks that the groups make.
ExcessClosure measure_closure(const Skeleton& graph, const Adjacency& neighbours,
                              const groups::Partition& parts, const EdgesBetween& between,
                              Rng& rng);

}  // namespace epmnet
