#include "communities/beliefs.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

namespace epmnet::groups {
namespace {

constexpr Index kWidest = 32;
// Smaller probabilities are not listed, and smaller changes wake no neighbour.
constexpr double kNegligible = 2e-3;

double total(Span<const Share> shares) {
  double sum = 0;
  for (const Share& share : shares) sum += share.weight;
  return std::min(sum, 1.0);
}

}  // namespace

void Beliefs::reset(const Labels& labels, Index width) {
  width_ = std::min(width, kWidest);
  beliefs_.resize(std::size_t{graph_.nodes()} * width_);
  lengths_.resize(graph_.nodes());
  if (width_ > 1) messages_.resize(graph_.links().entries.size() * width_);
  count_ = labels.count;
  plain_.assign(graph_.nodes(), 1);
  places_.assign(count_, kNoGroup);
  candidates_.clear();
  volumes_.assign((std::size_t{count_} + 1) * graph_.roles(), 0);
  for (Index node = 0; node < graph_.nodes(); ++node) {
    const Span<const Share> row = labels.rows[node];
    lengths_[node] = static_cast<std::uint8_t>(std::min<std::size_t>(row.size(), width_));
    std::copy_n(row.begin(), lengths_[node], &beliefs_[std::size_t{node} * width_]);
    shift_volumes(node, 1);
  }
}

Labels Beliefs::labels() const {
  Labels result{{}, count_};
  for (Index node = 0; node < graph_.nodes(); ++node) {
    for (const Share& share : belief(node)) result.rows.entries.push_back(share);
    result.rows.end_row();
  }
  return result;
}

Span<const Share> Beliefs::listed(const Share* first) const {
  std::size_t size = 0;
  while (size < width_ && first[size].weight > 0) ++size;
  return {first, size};
}

inline Span<const Share> Beliefs::message(const Link& link) const {
  if (plain_[link.to] != 0) return belief(link.to);
  return listed(
      &messages_[static_cast<std::size_t>(&link - graph_.links().entries.data()) * width_]);
}

void Beliefs::shift_volumes(Index node, double sign) {
  const std::size_t roles = graph_.roles();
  for (const auto [group, weight] : belief(node)) {
    for (Index role = 0; role < roles; ++role) {
      const double volume = sign * weight * graph_.activity(node, role);
      volumes_[group * roles + role] += volume;
      volumes_[count_ * roles + role] += volume;
    }
  }
}

inline Beliefs::Candidate& Beliefs::candidate(Index group) {
  if (places_[group] == kNoGroup) {
    places_[group] = static_cast<Index>(candidates_.size());
    candidates_.push_back({group});
  }
  return candidates_[places_[group]];
}

// Notes the factors of one link, and returns its rate for the groups that have none. Towards a node
// in an unknown group, the rate is that of chance.
inline double Beliefs::hear(const Link& link, const Rates& rates) {
  const Span<const Share> heard = message(link);
  const double base = 1 + total(heard) * (rates.background(link.role) - 1);
  const Index opposite = graph_.role(link.role).opposite;
  const std::size_t first = factors_.size();
  for (const auto [group, weight] : heard) {
    const double scale = weight / base;
    for (const Partner& partner : rates.partners(group, opposite)) {
      Candidate& own = candidate(partner.group);
      if (own.factor <= first) {
        factors_.push_back({partner.group, 1});
        own.factor = factors_.size();
      }
      factors_[own.factor - 1].value += scale * partner.excess;
    }
  }
  for (std::size_t place = first; place < factors_.size(); ++place) {
    Factor& factor = factors_[place];
    factor.value = std::max(factor.value, 1e-6);
    Candidate& own = candidates_[places_[factor.group]];
    own.product *= factor.value;
    if (own.product > 1e100 || own.product < 1e-100) {
      own.log_product += std::log(std::exchange(own.product, 1));
    }
  }
  return base;
}

// Takes `part` of one pair out of the exposure.
inline void Beliefs::spare(Index node, Index other, double part, const Rates& rates) {
  for (Index role = 0; role < graph_.roles(); ++role) {
    const double rate = part * graph_.chance_rate(node, other, role);
    if (rate == 0) continue;
    const double common = rates.background(role) - 1;
    for (const auto [group, weight] : belief(other)) {
      common_exposure_ -= rate * weight * common;
      for (const Partner& partner : rates.partners(group, graph_.role(role).opposite)) {
        candidate(partner.group).exposure -= rate * weight * partner.excess;
      }
    }
  }
}

// Adds the exposure to all nodes, through the volumes of their groups.
void Beliefs::expose(Index node, const Rates& rates) {
  const std::size_t roles = graph_.roles();
  for (Index role = 0; role < roles; ++role) {
    const double activity = graph_.activity(node, role);
    if (activity == 0) continue;
    const double* volumes = &volumes_[graph_.role(role).opposite];
    common_exposure_ += activity * (rates.background(role) - 1) * volumes[count_ * roles];
    for (Candidate& own : candidates_) {
      for (const Partner& partner : rates.partners(own.group, role)) {
        own.exposure += activity * partner.excess * volumes[partner.group * roles];
      }
    }
  }
}

// Sets the candidates' weights, which sum to 1 with those of the others, and returns the logarithm
// of what they were divided by, without the links' bases.
double Beliefs::weigh(Index node, const Rates& rates) {
  for (const Candidate& old : candidates_) places_[old.group] = kNoGroup;
  candidates_.clear();
  factors_.clear();
  factor_ends_.clear();
  bases_.clear();
  common_exposure_ = 0;
  // A group can also be likely because no neighbour is in it.
  for (Index group = 0; count_ <= kWidest && group < count_; ++group) candidate(group);
  for (const Link& link : graph_[node])
    __builtin_prefetch(&beliefs_[std::size_t{link.to} * width_]);
  for (const Link& link : graph_[node]) {
    if (link.role != kMissingPair) {
      bases_.push_back(hear(link, rates));
      factor_ends_.push_back(factors_.size());
    }
    if (link.spared() > 0) spare(node, link.to, link.spared(), rates);
  }
  spare(node, node, 1, rates);
  work_ += factors_.size() + bases_.size() + 4 * candidates_.size();
  for (const Share& share : belief(node)) candidate(share.group);
  expose(node, rates);
  // The other groups are taken to be as exposed as chance would have them.
  other_share_ = 1;
  const bool others = candidates_.size() < count_ && width_ > 1;
  double most = others ? common_exposure_ : -HUGE_VAL;
  for (Candidate& own : candidates_) {
    const double share = rates.share(own.group, graph_.sort(node));
    other_share_ -= share;
    own.weight = own.log_product + std::log(own.product * share) - own.exposure;
    most = std::max(most, own.weight);
  }
  other_share_ = others ? std::max(other_share_, 0.0) : 0;
  other_weight_ = others ? other_share_ * std::exp(common_exposure_ - most) : 0;
  double sum = other_weight_;
  for (Candidate& own : candidates_) {
    own.weight = own.weight > most - 30 ? std::exp(own.weight - most) : 0;
    sum += own.weight;
  }
  for (Candidate& own : candidates_) own.weight /= sum;
  other_weight_ /= sum;
  return most + std::log(sum) - common_exposure_;
}

// Keeps the likeliest candidates, in order, and counts the rest among the other groups.
void Beliefs::rank(Index node, const Rates& rates) {
  std::size_t kept = std::min<std::size_t>(candidates_.size(), width_);
  std::partial_sort(candidates_.begin(), candidates_.begin() + static_cast<std::ptrdiff_t>(kept),
                    candidates_.end(), [](const Candidate& a, const Candidate& b) {
                      return std::tie(b.weight, a.group) < std::tie(a.weight, b.group);
                    });
  while (kept > 1 && candidates_[kept - 1].weight < 1e-8) --kept;
  for (std::size_t place = 0; place < candidates_.size(); ++place) {
    const Candidate& own = candidates_[place];
    places_[own.group] = place < kept ? static_cast<Index>(place) : kNoGroup;
    if (place < kept) continue;
    other_weight_ += own.weight;
    other_share_ += rates.share(own.group, graph_.sort(node));
  }
  candidates_.resize(kept);
  if (width_ == 1) std::tie(candidates_[0].weight, other_weight_) = std::pair(1, 0);
}

// Whether the node would be sure of its group without any one of its links.
bool Beliefs::is_certain() const {
  const double doubt = other_weight_ + (candidates_.size() > 1 ? candidates_[1].weight : 0);
  double strongest = 1;
  for (const Factor& factor : factors_) {
    strongest = std::max(strongest, factor.value < 1 ? 1 / factor.value : factor.value);
  }
  return doubt * strongest < kNegligible;
}

// A message is the belief without its link. It lists what each group has beyond its part of the
// weight that is spread over all.
void Beliefs::tell(Index node, const Rates& rates) {
  const std::size_t kept = candidates_.size();
  const double spread = other_share_ > 1e-9 ? other_weight_ / other_share_ : 0;
  plain_[node] = width_ == 1 || is_certain() ? 1 : 0;
  if (plain_[node] != 0) return;
  std::array<double, kWidest> parts{};
  std::array<double, kWidest> weights{};
  for (std::size_t c = 0; c < kept; ++c) {
    parts[c] = spread * rates.share(candidates_[c].group, graph_.sort(node));
  }
  std::size_t place = 0;
  for (std::size_t link = 0; link < factor_ends_.size(); ++link) {
    for (std::size_t c = 0; c < kept; ++c) weights[c] = candidates_[c].weight;
    for (; place < factor_ends_[link]; ++place) {
      const Index c = places_[factors_[place].group];
      if (c != kNoGroup) weights[c] /= factors_[place].value;
    }
    double sum = spread;
    for (std::size_t c = 0; c < kept; ++c) {
      weights[c] = std::max(weights[c] - parts[c], 0.0);
      sum += weights[c];
    }
    const Link& own = graph_[node][link];
    Share* first = &messages_[(graph_.links().start[own.to] + own.back) * width_];
    Share* next = first;
    const double scale = 1 / sum;
    for (std::size_t c = 0; c < kept; ++c) {
      const double weight = weights[c] * scale;
      if (weight > kNegligible / 8) *next++ = {candidates_[c].group, static_cast<float>(weight)};
    }
    if (next != first + width_) next->weight = 0;
  }
}

// Returns whether the belief has changed.
bool Beliefs::believe(Index node) {
  double change = lengths_[node] == 0 ? 1 : 0;
  for (const auto [group, weight] : belief(node)) {
    const double now = places_[group] == kNoGroup ? 0 : candidates_[places_[group]].weight;
    change += std::abs(now - weight);
  }
  shift_volumes(node, -1);
  Share* next = &beliefs_[std::size_t{node} * width_];
  lengths_[node] = 0;
  for (const Candidate& own : candidates_) {
    if (own.weight < kNegligible / 8 && lengths_[node] > 0) break;
    next[lengths_[node]++] = {own.group, std::max(static_cast<float>(own.weight), 1e-9F)};
  }
  shift_volumes(node, 1);
  return change > kNegligible;
}

void Beliefs::relax(const Rates& rates, int sweeps, Rng& rng) {
  std::vector<std::uint8_t> awake(graph_.nodes(), 1);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    graph_.for_each_shuffled(rng, team_, [&](Index node) {
      if (std::exchange(awake[node], 0) == 0) return;
      weigh(node, rates);
      if (candidates_.empty()) return;
      rank(node, rates);
      tell(node, rates);
      if (!believe(node)) return;
      for (const Link& link : graph_[node]) awake[link.to] = 1;
    });
  }
}

double Beliefs::log_odds(const Rates& rates) {
  double sum = 0;
  for (Index node = 0; node < graph_.nodes(); ++node) {
    if (graph_.degree(node) == 0) continue;
    team_.check();
    sum += weigh(node, rates);
    // Each link, and each exposure, has been counted at both of its ends.
    double exposure = 0;
    for (const auto [group, weight] : belief(node)) {
      exposure += weight * (common_exposure_ + candidate(group).exposure);
    }
    sum += exposure / 2;
    std::size_t place = 0;
    for (Index link = 0; link < factor_ends_.size(); ++link) {
      for (; place < factor_ends_[link]; ++place) {
        candidate(factors_[place].group).product = factors_[place].value;
        candidate(factors_[place].group).factor = factors_.size() + link + 1;
      }
      double rate = 1;
      const Link& out = graph_[node][link];
      for (const auto [group, weight] : message(graph_[out.to][out.back])) {
        const Candidate& own = candidate(group);
        const double factor = own.factor == factors_.size() + link + 1 ? own.product : 1;
        rate += weight * (bases_[link] * factor - 1);
      }
      sum += std::log(bases_[link] * bases_[link] / std::max(rate, 1e-9)) / 2;
    }
  }
  return sum;
}

// Divides a link among the groups at its other end, given that this end is in `own`.
inline void Beliefs::count_link(Share own, const Link& link, const Rates* rates,
                                CellSums& sums) const {
  const Span<const Share> heard = message(link);
  if (rates == nullptr || (heard.size() == 1 && heard[0].weight > 1 - kNegligible)) {
    for (const Share& share : heard) sums.add(share.group, link.role, own.weight * share.weight, 0);
    return;
  }
  const double background = rates->background(link.role);
  const Span<const Partner> partners = rates->partners(own.group, link.role);
  const double spread = 1 - total(heard);
  std::array<double, kWidest> parts{};
  double sum = spread;
  for (std::size_t s = 0; s < heard.size(); ++s) {
    double rate = background;
    for (const Partner& partner : partners)
      rate += partner.group == heard[s].group ? partner.excess : 0;
    parts[s] = heard[s].weight * rate;
    sum += parts[s];
  }
  const double scale = own.weight / std::max(sum, 1e-12);
  for (std::size_t s = 0; s < heard.size(); ++s)
    sums.add(heard[s].group, link.role, scale * parts[s], 0);
  for (const auto [group, excess] : partners) {
    const double part = spread * rates->share(group, graph_.sort(link.to)) * (background + excess);
    sums.add(group, link.role, scale * std::min(part, spread), 0);
  }
}

inline void Beliefs::count_spared(Index node, Index other, double part, CellSums& sums) const {
  for (Index role = 0; role < graph_.roles(); ++role) {
    const double rate = part * graph_.chance_rate(node, other, role);
    if (rate == 0) continue;
    for (const auto [group, weight] : belief(other)) sums.add(group, role, 0, rate * weight);
  }
}

Blocks Beliefs::census(const Labels& labels, const Rates* rates) const {
  Blocks blocks(graph_, labels);
  SparseRows<Share> members;
  members.assign(count_, [&](const auto& add) {
    for (Index node = 0; node < graph_.nodes(); ++node) {
      for (const auto [group, weight] : belief(node)) add(group, Share{node, weight});
    }
  });
  CellSums sums(count_, graph_.roles());
  for (Index group = 0; group < count_; ++group) {
    for (const auto [node, weight] : members[group]) {
      team_.check();
      count_spared(node, node, weight, sums);
      for (const Link& link : graph_[node]) {
        if (link.spared() > 0) count_spared(node, link.to, weight * link.spared(), sums);
        if (link.role != kMissingPair) count_link({group, weight}, link, rates, sums);
      }
    }
    sums.end_row(blocks.cells);
  }
  return blocks;
}

}  // namespace epmnet::groups
