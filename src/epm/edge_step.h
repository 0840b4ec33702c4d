// Step 1, edges: draws the count of every edge and missing pair of one relation, and partitions it.
#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "epm/model.h"
#include "epm/partitioner.h"
#include "epm/thinning.h"

namespace epmnet {

// Copies share the layout of the pairs.
class EdgeStep {
 public:
  explicit EdgeStep(const Relation& relation);

  // For a regime: its edges for the next run, with counts as in Relation. A pair may repeat.
  void observe(std::vector<NodePair> edges, std::vector<Index> counts);
  // Adds to counts of units that must start at zero. Returns the log-likelihood of the observed
  // pairs if `measure` is set; without it, missing pairs need not be visited.
  double run(State& state, Rates& rates, const ColumnTotals& totals, const Sweep& sweep,
             bool measure);
  // The missing pairs that the last run drew as edges, perhaps more than once each.
  [[nodiscard]] const std::vector<NodePair>& imputed() const { return imputed_; }
  // The sum of the rates of the pairs that are not missing, in the last run that measured.
  [[nodiscard]] double observed_rate() const { return observed_rate_; }
  // As in Relation, but with what was last drawn: a regime's edges, or the counts of positive
  // weights.
  [[nodiscard]] const std::vector<NodePair>& edges() const {
    return drawn_edges_.empty() ? relation_->edges : drawn_edges_;
  }
  [[nodiscard]] const std::vector<Index>& counts() const {
    return drawn_counts_.empty() ? relation_->counts : drawn_counts_;
  }

 private:
  // The end of higher degree owns a pair, so that a hub's long row is laid out only once.
  struct OwnedPair {
    Index owner_and_side;  // Twice the owner, plus 1 for a receiver.
    Index partner;         // The owner again for a self-pair.
    Index value;           // The count, or the edge's position if weights are positive reals.

    [[nodiscard]] Index owner() const { return owner_and_side / 2; }
    [[nodiscard]] Side side() const { return static_cast<Side>(owner_and_side % 2); }
  };
  struct Tally {
    double rate = 0;
    double self_rate = 0;  // The part of `rate` that is of nodes with themselves.
    double log_chance = 0;
    double chance = 1;  // Not yet in `log_chance`: a run of edges shares one logarithm.
    std::vector<NodePair> imputed;

    void multiply_by(double factor) {
      constexpr double kNearUnderflow = 1e-150;
      chance *= factor;
      if (chance < kNearUnderflow) log_chance += std::log(std::exchange(chance, 1));
    }
  };

  // Sorts the edges, and the missing pairs if asked, by their owner.
  void lay_out(bool with_missing);
  template <typename Visit>
  static Tally for_each_pair(const std::vector<OwnedPair>& pairs, Step step, const State& state,
                             std::vector<Partitioner>& partitioners, const Sweep& sweep,
                             const Visit& visit);
  [[nodiscard]] bool should_visit_missing(const Rates& rates, const ColumnTotals& totals,
                                          Imputation imputation) const;

  const Relation* relation_;
  std::shared_ptr<const std::vector<OwnedPair>> edges_;
  std::shared_ptr<const std::vector<OwnedPair>> missing_;
  std::shared_ptr<const Thinning> thinning_;
  std::vector<NodePair> imputed_;
  std::vector<NodePair> drawn_edges_;
  std::vector<Index> drawn_counts_;
  double observed_rate_ = 0;
  double log_factorials_ = 0;
};

}  // namespace epmnet
