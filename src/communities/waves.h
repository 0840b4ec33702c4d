// An order in which threads can move nodes: in waves, within which no two nodes share a pair. Each
// move then sees its neighbours as they are, and only the groups' totals wait for the wave's end.
#pragma once

#include <algorithm>
#include <vector>

#include "communities/links.h"

namespace epmnet::groups {

class Waves {
 public:
  // Leaves out the nodes with no link. In a small graph, each node is a wave.
  Waves(const LinkGraph& graph, const Team& team);

  // Takes the waves in a random order. Calls move(nodes, worker, changes) on the parts of each, and
  // then apply(change) on all that those have noted, in order.
  template <typename Change, typename Move, typename Apply>
  void sweep(Rng& rng, Team& team, const Move& move, const Apply& apply) const {
    struct Notes {
      std::vector<Change> changes;
      CacheLinePadding padding;
    };
    std::vector<Index> order = Partition::singletons(static_cast<Index>(nodes_.size())).group;
    shuffle(rng, order);
    std::vector<Notes> notes;
    Span<const Index> wave;
    const Team::Task task = [&](std::size_t part, std::size_t worker) {
      const std::size_t first = part * task_nodes_;
      move(Span<const Index>(wave.begin() + first, std::min(task_nodes_, wave.size() - first)),
           worker, notes[part].changes);
    };
    for (const Index next : order) {
      wave = nodes_[next];
      const std::size_t parts = (wave.size() + task_nodes_ - 1) / task_nodes_;
      if (notes.size() < parts) notes.resize(parts);
      team.for_each(parts, task);
      for (std::size_t part = 0; part < parts; ++part) {
        for (const Change& change : notes[part].changes) apply(change);
        notes[part].changes.clear();
      }
    }
  }

 private:
  std::size_t task_nodes_;
  SparseRows<Index> nodes_;
};

}  // namespace epmnet::groups
