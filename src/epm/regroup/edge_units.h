// The components of every unit, edge by edge. The edge step keeps only their sums.
#pragma once

#include <cstdint>
#include <vector>

#include "core/weighted_choice.h"
#include "epm/jump_step.h"

namespace epmnet {

class EdgeUnits {
 public:
  // No bundle or member, and the component of the background's units.
  static constexpr Index kNone = ~Index{0};

  struct Edge {
    NodePair rows;
    Index count;  // Zero for a binary edge.
    Index relation;
    Index first_bundle;
  };
  // The units of one edge that share their two components.
  struct Bundle {
    Index edge;
    NodePair components;
    Index next;
    std::int64_t units;
  };

  // Draws the units of all edges.
  EdgeUnits(const State& state, const PartnerLists& lists, const Team& team, Rng& rng);

  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] Span<const Index> edges_at(Index row) const { return edges_at_[row]; }
  [[nodiscard]] Index other_end(Index edge, Index row) const {
    return edges_[edge].rows.from + edges_[edge].rows.to - row;
  }
  [[nodiscard]] const Bundle& bundle(Index id) const { return bundles_[id]; }
  // The bundles with an end in the component.
  const std::vector<Index>& bundles_in(Index component);
  // For each component, the ends of bundles that it holds. An idle one has none.
  [[nodiscard]] const std::vector<Index>& sizes() const { return sizes_; }
  // The component that a random unit of the edge has at this row.
  Index draw_component(Index edge, Index row, Rng& rng) const;

  // The edge's rate through all components but one.
  double rate_without(Index edge, Index component);
  // Draws the edge's units afresh, given that it has `own` within the component and no others
  // there.
  void redraw(Index edge, Index component, std::int64_t own, Rng& rng);
  void add(Index edge, NodePair components, std::int64_t units);
  void remove(Index bundle);

 private:
  // Calls work() while the row is laid out in `dense_row_`.
  template <typename Work>
  void with_row(Index row, const Work& work);
  // These two need the row that is not `other` laid out. The labels are places in `routes_`.
  WeightedChoice find_routes(Index edge, Index other, Index without);
  void draw_rest(Index edge, Index other, Index without, std::int64_t own, Rng& rng);
  [[nodiscard]] double scale(Index edge) const;

  const State& state_;
  std::vector<Edge> edges_;
  SparseRows<Index> edges_at_;
  std::vector<Bundle> bundles_;
  std::vector<std::vector<Index>> bundles_in_;  // May list bundles that were removed.
  std::vector<Index> sizes_;
  std::vector<float> dense_row_;
  std::vector<NodePair> routes_;
  std::vector<WeightedChoice::Option> options_;
};

}  // namespace epmnet
