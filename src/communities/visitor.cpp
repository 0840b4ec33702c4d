#include "communities/visitor.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

namespace epmnet::groups {

void Visitor::reset() {
  places_.assign(table_.count, kNoGroup);
  candidates_.clear();
}

inline Visitor::Candidate& Visitor::candidate(Index group) {
  if (places_[group] == kNoGroup) {
    places_[group] = static_cast<Index>(candidates_.size());
    candidates_.push_back({group});
  }
  return candidates_[places_[group]];
}

// Notes the factors of one link, and returns its rate for the groups that have none. Towards a node
// in an unknown group, the rate is that of chance.
inline double Visitor::hear(const Link& link, const Rates& rates) {
  const Span<const Share> heard = table_.heard(link);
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
inline void Visitor::spare(Index node, Index other, double part, const Rates& rates) {
  for (Index role = 0; role < graph_.roles(); ++role) {
    const double rate = part * graph_.chance_rate(node, other, role);
    if (rate == 0) continue;
    const double common = rates.background(role) - 1;
    for (const auto [group, weight] : table_.belief(other)) {
      common_exposure_ -= rate * weight * common;
      for (const Partner& partner : rates.partners(group, graph_.role(role).opposite)) {
        candidate(partner.group).exposure -= rate * weight * partner.excess;
      }
    }
  }
}

// Adds the exposure to all nodes, through the volumes of their groups.
void Visitor::expose(Index node, const Rates& rates) {
  const std::size_t roles = graph_.roles();
  for (Index role = 0; role < roles; ++role) {
    const double activity = graph_.activity(node, role);
    if (activity == 0) continue;
    const double* volumes = &table_.volumes[graph_.role(role).opposite];
    common_exposure_ += activity * (rates.background(role) - 1) * volumes[table_.count * roles];
    for (Candidate& own : candidates_) {
      for (const Partner& partner : rates.partners(own.group, role)) {
        own.exposure += activity * partner.excess * volumes[partner.group * roles];
      }
    }
  }
}

// Sets the candidates' weights, which sum to 1 with those of the others, and returns the logarithm
// of what they were divided by, without the links' bases.
double Visitor::weigh(Index node, const Rates& rates) {
  for (const Candidate& old : candidates_) places_[old.group] = kNoGroup;
  candidates_.clear();
  factors_.clear();
  factor_ends_.clear();
  bases_.clear();
  common_exposure_ = 0;
  // A group can also be likely because no neighbour is in it.
  for (Index group = 0; table_.count <= kWidest && group < table_.count; ++group) candidate(group);
  for (const Link& link : graph_[node]) {
    if (link.role != kMissingPair) {
      bases_.push_back(hear(link, rates));
      factor_ends_.push_back(factors_.size());
    }
    if (link.spared() > 0) spare(node, link.to, link.spared(), rates);
  }
  spare(node, node, 1, rates);
  work_ += factors_.size() + graph_[node].size() + 4 * candidates_.size();
  for (const Share& share : table_.belief(node)) candidate(share.group);
  expose(node, rates);
  // The other groups are taken to be as exposed as chance would have them.
  other_share_ = 1;
  const bool others = candidates_.size() < table_.count && table_.width > 1;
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
void Visitor::rank(Index node, const Rates& rates) {
  std::size_t kept = std::min<std::size_t>(candidates_.size(), table_.width);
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
  if (table_.width == 1) std::tie(candidates_[0].weight, other_weight_) = std::pair(1, 0);
}

// Whether the node would be sure of its group without any one of its links.
bool Visitor::is_certain() const {
  const double doubt = other_weight_ + (candidates_.size() > 1 ? candidates_[1].weight : 0);
  double strongest = 1;
  for (const Factor& factor : factors_) {
    strongest = std::max(strongest, factor.value < 1 ? 1 / factor.value : factor.value);
  }
  return doubt * strongest < kNegligible;
}

// A message is the belief without its link. It lists what each group has beyond its part of the
// weight that is spread over all.
void Visitor::tell(Index node, const Rates& rates) {
  const std::size_t kept = candidates_.size();
  const double spread = other_share_ > 1e-9 ? other_weight_ / other_share_ : 0;
  table_.heads[node].plain = table_.width == 1 || is_certain();
  if (table_.heads[node].plain) return;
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
    Share* first = &table_.messages[table_.outward(graph_[node][link])];
    Share* next = first;
    const double scale = 1 / sum;
    for (std::size_t c = 0; c < kept; ++c) {
      const double weight = weights[c] * scale;
      if (weight > kNegligible / 8) *next++ = {candidates_[c].group, static_cast<float>(weight)};
    }
    if (next != first + table_.width) next->weight = 0;
  }
}

bool Visitor::believe(Index node, std::vector<Shift>& shifts) {
  std::uint8_t& length = table_.heads[node].length;
  double change = length == 0 ? 1 : 0;
  const std::size_t noted = shifts.size();
  for (const auto [group, weight] : table_.belief(node)) {
    const double now = places_[group] == kNoGroup ? 0 : candidates_[places_[group]].weight;
    change += std::abs(now - weight);
    shifts.push_back({node, {group, -weight}});
  }
  Share* next = &table_.beliefs[std::size_t{node} * table_.width];
  length = 0;
  for (const Candidate& own : candidates_) {
    if (own.weight < kNegligible / 8 && length > 0) break;
    next[length] = {own.group, std::max(static_cast<float>(own.weight), 1e-9F)};
    shifts.push_back({node, next[length++]});
  }
  if (change == 0) shifts.resize(noted);
  return change > kNegligible;
}

bool Visitor::update(Index node, const Rates& rates, std::vector<Shift>& shifts) {
  weigh(node, rates);
  if (candidates_.empty()) return false;
  rank(node, rates);
  tell(node, rates);
  return believe(node, shifts);
}

double Visitor::log_odds(Index node, const Rates& rates) {
  double sum = weigh(node, rates);
  // Each link, and each exposure, is counted at both of its ends.
  for (const auto [group, weight] : table_.belief(node)) {
    sum += weight * (common_exposure_ + candidate(group).exposure) / 2;
  }
  std::size_t place = 0;
  double product = 1;
  for (Index link = 0; link < factor_ends_.size(); ++link) {
    for (; place < factor_ends_[link]; ++place) {
      candidate(factors_[place].group).product = factors_[place].value;
      candidate(factors_[place].group).factor = factors_.size() + link + 1;
    }
    double rate = 1;
    for (const auto [group, weight] : table_.told(node, graph_[node][link])) {
      const Candidate& own = candidate(group);
      const double factor = own.factor == factors_.size() + link + 1 ? own.product : 1;
      rate += weight * (bases_[link] * factor - 1);
    }
    product *= bases_[link] * bases_[link] / std::max(rate, 1e-9);
    if (product > 1e100 || product < 1e-100) sum += std::log(std::exchange(product, 1)) / 2;
  }
  return sum + std::log(product) / 2;
}

}  // namespace epmnet::groups
