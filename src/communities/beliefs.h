// Moves of single nodes, summed over and not only optimised: belief propagation (Decelle et al.
// 2011) in which a node keeps only its few likeliest groups. At a width of 1 it is a greedy search.
#pragma once

#include <cstdint>
#include <vector>

#include "communities/objective.h"
#include "core/random.h"

namespace epmnet::groups {

class Beliefs {
 public:
  Beliefs(const LinkGraph& graph, const Team& team) : graph_(graph), team_(team) {}

  // The links and factors handled so far: a measure of time that is the same on every machine.
  [[nodiscard]] std::size_t work() const { return work_; }
  // Each node keeps up to `width` groups.
  void reset(const Labels& labels, Index width);
  [[nodiscard]] Labels labels() const;
  // Visits the nodes up to `sweeps` times, and only while their neighbours change.
  void relax(const Rates& rates, int sweeps, Rng& rng);
  // The expected blocks. Without rates, the two ends of a link are taken as independent.
  [[nodiscard]] Blocks census(const Labels& labels, const Rates* rates) const;
  // The Bethe estimate of the log odds against no groups, summed over all groupings.
  double log_odds(const Rates& rates);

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
  // A list in a row of `width_` places, after which the weights are 0.
  [[nodiscard]] Span<const Share> listed(const Share* first) const;
  [[nodiscard]] Span<const Share> belief(Index node) const {
    return {&beliefs_[std::size_t{node} * width_], lengths_[node]};
  }
  [[nodiscard]] Span<const Share> message(const Link& link) const;  // From its other end.

  Candidate& candidate(Index group);
  double hear(const Link& link, const Rates& rates);
  void spare(Index node, Index other, double part, const Rates& rates);
  void expose(Index node, const Rates& rates);
  double weigh(Index node, const Rates& rates);
  void rank(Index node, const Rates& rates);
  [[nodiscard]] bool is_certain() const;
  void tell(Index node, const Rates& rates);
  bool believe(Index node);
  void shift_volumes(Index node, double sign);
  void count_spared(Index node, Index other, double part, CellSums& sums) const;
  void count_link(Share own, const Link& link, const Rates* rates, CellSums& sums) const;

  const LinkGraph& graph_;
  const Team& team_;
  Index width_ = 1;
  Index count_ = 0;
  std::size_t work_ = 0;
  std::vector<Share> beliefs_;
  std::vector<std::uint8_t> lengths_;
  std::vector<Share> messages_;      // At the receiver's link.
  std::vector<std::uint8_t> plain_;  // Whether all of a node's messages are just its belief.
  std::vector<double> volumes_;      // Groups by roles, and a last row for their sum.

  // About the node that is being visited.
  std::vector<Index> places_;
  std::vector<Candidate> candidates_;
  std::vector<Factor> factors_;
  std::vector<std::size_t> factor_ends_;
  std::vector<double> bases_;
  double common_exposure_ = 0;
  double other_weight_ = 0;  // Of all groups that are not kept.
  double other_share_ = 0;
};

}  // namespace epmnet::groups
