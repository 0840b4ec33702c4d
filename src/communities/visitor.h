// One step of belief propagation, at one node. Each thread has a visitor of its own.
#pragma once

#include <vector>

#include "communities/belief_table.h"
#include "communities/objective.h"

namespace epmnet::groups {

class Visitor {
 public:
  explicit Visitor(BeliefTable& table) : graph_(table.graph), table_(table) {}

  // Call it whenever the table's groups have changed.
  void reset();
  // Renews the node's belief and its messages, and notes what the volumes are still to follow.
  // Returns whether the belief has changed.
  bool update(Index node, const Rates& rates, std::vector<Shift>& shifts);
  // The node's part of the Bethe estimate.
  double log_odds(Index node, const Rates& rates);
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  // What one link multiplies the odds of one group by.
  struct Factor {
    Index group;
    double value;
  };
  struct Candidate {
    Index group;
    double product = 1;
    double log_product = 0;
    double exposure = 0;  // Beyond that of a group with which nothing is special.
    double weight = 0;
    std::size_t factor = 0;  // One after its last place in `factors_`.
  };

  Candidate& candidate(Index group);
  double hear(const Link& link, const Rates& rates);
  void spare(Index node, Index other, double part, const Rates& rates);
  void expose(Index node, const Rates& rates);
  double weigh(Index node, const Rates& rates);
  void rank(Index node, const Rates& rates);
  [[nodiscard]] bool is_certain() const;
  void tell(Index node, const Rates& rates);
  bool believe(Index node, std::vector<Shift>& shifts);

  const LinkGraph& graph_;
  BeliefTable& table_;
  std::size_t work_ = 0;
  std::vector<Index> places_;
  std::vector<Candidate> candidates_;
  std::vector<Factor> factors_;
  std::vector<std::size_t> factor_ends_;
  std::vector<double> bases_;
  double common_exposure_ = 0;
  double other_weight_ = 0;  // Of all groups that are not kept.
  double other_share_ = 0;
  CacheLinePadding padding_;
};

}  // namespace epmnet::groups
