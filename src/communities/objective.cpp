#include "communities/objective.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/distributions.h"

namespace epmnet::groups {
namespace {

// Partners link this many times as much as they do inside, or as they do the other way. A core and
// its fringe do not, and stay together.
constexpr double kPreference = 3;
constexpr std::array kShapes{1.0, 4.0, 16.0, 64.0, 1024.0};

double at_rate(Tally tally, double rate) {
  return tally.links * std::log(rate) - rate * tally.exposure;
}

// The same, averaged over a gamma prior.
double under_prior(Tally tally, double mean, double shape) {
  if (tally.links == 0 && tally.exposure == 0) return 0;
  const double rate = shape / mean;
  return log_gamma(tally.links + shape) - log_gamma(shape) - tally.links * std::log(rate) -
         (tally.links + shape) * std::log1p(tally.exposure / rate);
}

double posterior_mean(Tally tally, double mean, double shape) {
  return (tally.links + shape) / (tally.exposure + shape / mean);
}

// The rate between two sets with so many ends, if the larger linked to nothing else.
double reach(const Blocks& blocks, Index role, double ends, double other_ends) {
  return (blocks.graph->role(role).ends + 1) / (std::max(ends, other_ends) + 1);
}

double reach(const Blocks& blocks, Index from, Index to, Index role) {
  const Index opposite = blocks.graph->role(role).opposite;
  return reach(blocks, role, blocks.ends[blocks.at(from, role)],
               blocks.ends[blocks.at(to, opposite)]);
}

double inside_mean(const KindPrior& prior, double reach) {
  return prior.floor + prior.kept * reach;
}

double inside_gain(const KindPrior& prior, Tally tally, double reach) {
  return under_prior(tally, inside_mean(prior, reach), prior.shape) -
         at_rate(tally, prior.background);
}

double partner_gain(const KindPrior& prior, Tally tally, double reach) {
  if (tally.links <= prior.background * tally.exposure) return 0;
  return std::max(under_prior(tally, (1 + reach) / 2, 1) - at_rate(tally, prior.background) -
                      prior.partner_cost,
                  0.0);
}

double links_of_kind(const LinkGraph& graph, Index role) {
  return graph.role(role).ends / (graph.role(role).opposite == role ? 2 : 1);
}

// Calls visit(from, cell) once for each pair of different groups that a kind of link joins.
template <typename Visit>
void for_each_pair(const Blocks& blocks, Index role, const Visit& visit) {
  const bool ordered = blocks.graph->role(role).opposite != role;
  for (Index from = 0; from < blocks.count; ++from) {
    for (const Cell& cell : blocks.cells[from]) {
      if (cell.role == role && (ordered ? from != cell.to : from < cell.to)) visit(from, cell);
    }
  }
}

// Sets the mean and the spread of the rates inside groups, and returns what those rates gain.
double fit_inside(KindPrior& prior, const std::vector<Tally>& inside,
                  const std::vector<double>& reaches, double pull, bool cohesive) {
  Tally all;
  double room = 1;
  for (std::size_t group = 0; group < inside.size(); ++group) {
    all = all + inside[group];
    room += inside[group].exposure * reaches[group];
  }
  const double excess = all.links - prior.background * all.exposure + pull;
  prior.kept = std::max(excess / room, 0.0);
  prior.floor = excess > 0 || cohesive ? prior.background : (all.links + 1) / (all.exposure + 1);
  KindPrior tried = prior;
  double best = -HUGE_VAL;
  for (const double shape : kShapes) {
    tried.shape = shape;
    double gain = 0;
    for (std::size_t group = 0; group < inside.size(); ++group) {
      gain += inside_gain(tried, inside[group], reaches[group]);
    }
    if (gain < best) break;
    best = gain;
    prior.shape = shape;
  }
  return best;
}

}  // namespace

Rates::Rates(const Blocks& blocks, Pattern pattern)
    : pattern_(pattern), sorts_(blocks.graph->sorts()), priors_(blocks.graph->roles()) {
  const LinkGraph& graph = *blocks.graph;
  std::vector<Pairing> pairings;
  for (Index role = 0; role < graph.roles(); ++role) {
    if (role > graph.role(role).opposite) continue;
    evidence_ += fit_kind(blocks, role, pairings);
    priors_[graph.role(role).opposite] = priors_[role];
  }
  evidence_ += fit_shares(blocks);
  partners_.assign(blocks.at(blocks.count, 0), [&](const auto& add) {
    for (const auto& [from, to, role, rate] : pairings) {
      const Index opposite = graph.role(role).opposite;
      const auto excess = static_cast<float>(rate - background(role));
      add(blocks.at(from, role), Partner{to, excess});
      if (from != to || role != opposite) add(blocks.at(to, opposite), Partner{from, excess});
    }
  });
}

double Rates::fit_kind(const Blocks& blocks, Index role, std::vector<Pairing>& pairings) {
  const double links = links_of_kind(*blocks.graph, role);
  std::vector<Tally> inside(blocks.count);
  std::vector<double> reaches(blocks.count);
  Tally within;
  for (Index group = 0; group < blocks.count; ++group) {
    inside[group] = blocks.tally(group, group, role);
    reaches[group] = reach(blocks, group, group, role);
    within = within + inside[group];
  }
  const double pull = blocks.graph->role(role).pull;
  KindPrior& prior = priors_[role];
  const std::size_t first = pairings.size();
  const double pairs =
      std::pow(blocks.count, 2) / (blocks.graph->role(role).opposite == role ? 2 : 1);
  Tally special = within;
  std::size_t partners = 0;
  double evidence = 0;
  // The partners depend on the background, which depends on them. All candidates begin as partners,
  // since a background that held some of them would hide the others.
  for (int round = 0; round < 3 && (round == 0 || partners > 0); ++round) {
    const Tally rest{std::max(links - special.links, 0.0), std::max(links - special.exposure, 0.0)};
    prior.background = posterior_mean(rest, 1, 0.5);
    prior.partner_cost = std::log(1 + pairs / static_cast<double>(partners + 1)) + 1;
    evidence =
        at_rate({links, links}, prior.background) + links +
        fit_inside(prior, inside, reaches, pull, pattern_ == Pattern::kCohesive && pull >= 0.5);
    pairings.resize(first);
    for (Index group = 0; group < blocks.count; ++group) {
      const double mean = inside_mean(prior, reaches[group]);
      pairings.push_back({group, group, role, posterior_mean(inside[group], mean, prior.shape)});
    }
    special = within;
    for_each_pair(blocks, role, [&](Index from, const Cell& cell) {
      if (cell.links < 2 || pattern_ == Pattern::kCohesive) return;
      const Tally tally = blocks.tally(from, cell);
      const double own = std::max(pairings[first + from].rate, pairings[first + cell.to].rate);
      const Tally back = blocks.tally(cell.to, from, role);
      const bool one_way =
          !blocks.graph->role(role).joins_sorts &&
          tally.links * back.exposure > kPreference * (back.links + 1) * tally.exposure;
      if (!one_way && tally.links <= kPreference * own * tally.exposure) return;
      const double most = reach(blocks, from, cell.to, role);
      const double gain = partner_gain(prior, tally, most);
      if (gain <= 0 && round > 0) return;
      evidence += gain;
      special = special + tally;
      pairings.push_back({from, cell.to, role, posterior_mean(tally, (1 + most) / 2, 1)});
    });
    partners = pairings.size() - first - blocks.count;
  }
  return evidence;
}

// All sizes are alike beforehand, and so are all orders of the groups. Only groups that have sure
// members can be told apart, so only their orders are different groupings.
double Rates::fit_shares(const Blocks& blocks) {
  const auto groups = static_cast<double>(blocks.count);
  totals_.assign(sorts_, 0);
  double evidence = 0;
  double distinct = 0;
  for (Index group = 0; group < blocks.count; ++group) {
    distinct += std::pow(blocks.certainty[group] / (blocks.size(group) + 1e-9), 2);
    for (Index sort = 0; sort < sorts_; ++sort) {
      totals_[sort] += blocks.size(group, sort);
      evidence += log_gamma(blocks.size(group, sort) + 1);
    }
  }
  for (const double total : totals_) evidence += log_gamma(groups) - log_gamma(total + groups);
  shares_.resize(blocks.sizes.size());
  for (std::size_t place = 0; place < shares_.size(); ++place) {
    shares_[place] = (blocks.sizes[place] + 0.5) / (totals_[place % sorts_] + groups / 2);
  }
  // Sizes and rates are charged as if the members were known, which is too much where they are not.
  const double price = kGroupPrice * (groups - 1) * distinct / groups;
  return evidence - price + log_gamma(std::max(distinct, 1.0) + 1);
}

double Rates::likelihood(const Blocks& blocks) const {
  const LinkGraph& graph = *blocks.graph;
  double sum = 0;
  for (Index role = 0; role < graph.roles(); ++role) {
    if (role > graph.role(role).opposite) continue;
    const double links = links_of_kind(graph, role);
    sum += at_rate({links, links}, background(role)) + links;
    for (Index group = 0; group < blocks.count; ++group) {
      for (const auto [other, excess] : partners(group, role)) {
        if (other < group && graph.role(role).opposite == role) continue;
        const Tally tally = blocks.tally(group, other, role);
        sum += at_rate(tally, std::max(background(role) + excess, 1e-9)) -
               at_rate(tally, background(role));
      }
    }
  }
  for (std::size_t place = 0; place < shares_.size(); ++place) {
    sum += blocks.sizes[place] * std::log(shares_[place]);
  }
  return sum;
}

// The partners of either group become those of both, where that still pays.
double Rates::partner_change(const Blocks& blocks, Index a, Index b, Index role) const {
  const KindPrior& prior = priors_[role];
  const Index opposite = blocks.graph->role(role).opposite;
  const double ends = blocks.ends[blocks.at(a, role)] + blocks.ends[blocks.at(b, role)];
  std::vector<Index> others;
  double change = 0;
  for (const Index group : {a, b}) {
    for (const Partner& partner : partners(group, role)) {
      const Index other = partner.group;
      if (other == group) continue;
      const bool outside = other != a && other != b;
      change -=
          partner_gain(prior, blocks.tally(group, other, role), reach(blocks, group, other, role)) /
          (outside ? 1 : 2);
      if (outside) others.push_back(other);
    }
  }
  std::sort(others.begin(), others.end());
  others.erase(std::unique(others.begin(), others.end()), others.end());
  for (const Index other : others) {
    change += partner_gain(prior, blocks.tally(a, other, role) + blocks.tally(b, other, role),
                           reach(blocks, role, ends, blocks.ends[blocks.at(other, opposite)]));
  }
  return change;
}

double Rates::merge_gain(const Blocks& blocks, Index a, Index b) const {
  const auto groups = static_cast<double>(blocks.count);
  double gain = kGroupPrice - std::log(groups);
  for (Index sort = 0; sort < sorts_; ++sort) {
    const double first = blocks.size(a, sort);
    const double second = blocks.size(b, sort);
    gain += log_gamma(first + second + 1) - log_gamma(first + 1) - log_gamma(second + 1) +
            std::log1p(totals_[sort] / (groups - 1));
  }
  for (Index role = 0; role < priors_.size(); ++role) {
    gain += partner_change(blocks, a, b, role);
    const Index opposite = blocks.graph->role(role).opposite;
    if (role > opposite) continue;
    Tally both = blocks.tally(a, b, role) + (role == opposite ? Tally{} : blocks.tally(b, a, role));
    for (const Index group : {a, b}) {
      const Tally own = blocks.tally(group, group, role);
      gain -= inside_gain(priors_[role], own, reach(blocks, group, group, role));
      both = both + own;
    }
    const auto ends = [&](Index side) {
      return blocks.ends[blocks.at(a, side)] + blocks.ends[blocks.at(b, side)];
    };
    gain += inside_gain(priors_[role], both, reach(blocks, role, ends(role), ends(opposite)));
  }
  return gain;
}

}  // namespace epmnet::groups
