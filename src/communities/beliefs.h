// Moves of single nodes, summed over and not only optimised: belief propagation (Decelle et al.
// 2011) in which a node keeps only its few likeliest groups. At a width of 1 it is a greedy search.
#pragma once

#include <vector>

#include "communities/visitor.h"
#include "communities/waves.h"

namespace epmnet::groups {

class Beliefs {
 public:
  Beliefs(const LinkGraph& graph, Team& team);
  ~Beliefs() = default;
  // The visitors point at the table.
  Beliefs(const Beliefs&) = delete;
  Beliefs& operator=(const Beliefs&) = delete;
  Beliefs(Beliefs&&) = delete;
  Beliefs& operator=(Beliefs&&) = delete;

  // The links and factors handled so far: a measure of time that is the same on every machine.
  [[nodiscard]] std::size_t work() const;
  // Each node keeps up to `width` groups.
  void reset(const Labels& labels, Index width);
  [[nodiscard]] Labels labels() const;
  // Visits the nodes up to `sweeps` times, and only while their neighbours change.
  void relax(const Rates& rates, const Waves& waves, int sweeps, Rng& rng);
  // The expected blocks. Without rates, the two ends of a link are taken as independent.
  [[nodiscard]] Blocks census(const Labels& labels, const Rates* rates) const;
  // The Bethe estimate of the log odds against no groups, summed over all groupings.
  double log_odds(const Rates& rates);

 private:
  Team& team_;
  BeliefTable table_;
  std::vector<Visitor> visitors_;
};

}  // namespace epmnet::groups
