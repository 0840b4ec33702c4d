// A graph's connected components, and what removing any one edge would do to them.
#pragma once

#include <vector>

#include "core/graph.h"

namespace epmnet {

class Pieces {
 public:
  struct Sides {
    bool separate;
    Index from_size;
    Index to_size;
  };

  explicit Pieces(const Adjacency& edges);

  // The components of two nodes, once the edge between them, if `linked`, is removed.
  [[nodiscard]] Sides sides(Index from, Index to, bool linked) const;

 private:
  // A node's place in a depth-first forest.
  struct Place {
    Index root = 0;
    Index parent = 0;
    Index size = 0;  // Of its subtree; 0 until it is reached.
    bool hangs_on_bridge = false;
  };

  std::vector<Place> places_;
};

}  // namespace epmnet
