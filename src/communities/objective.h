// The one objective: the log odds of a grouping against no groups, with the rates integrated out.
//
// Rates are multiples of chance. Each kind of link has a background rate. Each group has a rate of
// its own inside, from a gamma prior whose mean and spread are learned. Two groups are partners,
// with a rate of their own, where they prefer each other to themselves by enough to pay for it.
#pragma once

#include <cstdint>
#include <vector>

#include "communities/blocks.h"

namespace epmnet::groups {

// Each further group needs odds of 20 to 1.
constexpr double kGroupPrice = 3;

// Groups of groups are held together by their links. The finest groups need only link alike.
enum class Pattern : std::uint8_t { kCohesive, kAny };

struct Partner {
  Index group;
  float excess;  // The rate, less the background.
};

// The prior of one kind of link.
struct KindPrior {
  double background = 1;
  double kept = 0;   // The share of a group's links that stay in it, beyond the background's.
  double floor = 1;  // The mean rate inside groups if none are kept.
  double shape = 1;
  double partner_cost = 0;
};

class Rates {
 public:
  Rates(const Blocks& blocks, Pattern pattern);

  [[nodiscard]] double background(Index role) const { return priors_[role].background; }
  // The group itself comes first.
  [[nodiscard]] Span<const Partner> partners(Index group, Index role) const {
    return partners_[std::size_t{group} * priors_.size() + role];
  }
  [[nodiscard]] double share(Index group, Index sort) const {
    return shares_[std::size_t{group} * sorts_ + sort];
  }
  // The objective, for the blocks that these rates were fitted to.
  [[nodiscard]] double evidence() const { return evidence_; }
  // The log odds of other blocks of the same groups, at just these rates and shares.
  [[nodiscard]] double likelihood(const Blocks& blocks) const;
  // What the objective gains if two groups become one.
  [[nodiscard]] double merge_gain(const Blocks& blocks, Index a, Index b) const;

 private:
  struct Pairing {
    Index from;
    Index to;
    Index role;
    double rate;
  };
  double fit_kind(const Blocks& blocks, Index role, std::vector<Pairing>& pairings);
  double fit_shares(const Blocks& blocks);
  [[nodiscard]] double partner_change(const Blocks& blocks, Index a, Index b, Index role) const;

  Pattern pattern_;
  Index sorts_;
  std::vector<KindPrior> priors_;  // One a role.
  SparseRows<Partner> partners_;
  std::vector<double> shares_;
  std::vector<double> totals_;  // The nodes of each sort.
  double evidence_ = 0;
};

}  // namespace epmnet::groups
