// The walks of two steps from one node, through no hub. All its pairs share them, so that a pair
// costs its degree and not the square of it. One object serves one thread.
#pragma once

#include <vector>

#include "query/stack/local_graph.h"

namespace epmnet {

class TwoSteps {
 public:
  explicit TwoSteps(const LocalGraph& graph);

  void move_to(Index end, bool with_weights);

  // The neighbours that `node` shares with the end, and the sum of their 1 / sqrt(degree).
  [[nodiscard]] Index shared(Index node) const { return shared_[node]; }
  [[nodiscard]] double weight(Index node) const { return weights_[node]; }
  // The other nodes that share any.
  [[nodiscard]] const std::vector<Index>& reached() const { return reached_; }

 private:
  void count(Span<const Index> nodes, bool listing);

  const LocalGraph& graph_;
  Index end_;
  std::vector<Index> shared_;
  std::vector<double> weights_;
  std::vector<Index> reached_;
};

}  // namespace epmnet
