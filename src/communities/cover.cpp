#include "communities/cover.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <tuple>
#include <utility>

#include "communities/objective.h"
#include "core/distributions.h"
#include "core/shared_loop.h"

namespace epmnet::groups {
namespace {

// One link does not make a member.
constexpr Index kLeastLinks = 2;

// The prior on the number of circles falls by this power, so the first few cost most.
constexpr double kFewCircles = 8;

// The log odds that a pair is linked.
double link_odds(double rate) { return rate > 30 ? rate : std::log(std::expm1(rate)); }

double log_choose(double n, double k) {
  return log_gamma(n + 1) - log_gamma(k + 1) - log_gamma(std::max(n - k, 0.0) + 1);
}

}  // namespace

NodeSet linked_members(const LinkGraph& graph, Span<const Index> members) {
  NodeSet nodes;
  std::copy_if(members.begin(), members.end(), std::back_inserter(nodes),
               [&](Index node) { return graph.degree(node) > 0; });
  return nodes;
}

Cover::Cover(const LinkGraph& graph, const Partition& homes, double most_raised, Team& team)
    : graph_(graph),
      homes_(homes),
      team_(team),
      home_sizes_(homes.count),
      activities_(graph.nodes()),
      circles_of_(graph.nodes()),
      inside_(graph.nodes()),
      links_(graph.nodes()) {
  make_room(rates_, graph.links().entries.size());
  rates_.resize(graph.links().entries.size());
  Mass all;
  for (Index node = 0; node < graph.nodes(); ++node) {
    for (Index role = 0; role < graph.roles(); ++role) {
      const double most = most_raised * graph.ends(node, role) / std::sqrt(graph.role(role).ends);
      activities_[node] += std::min(graph.activity(node, role), most);
    }
    if (graph.degree(node) == 0) continue;
    ++home_sizes_[homes.group[node]];
    all.sums[graph.sort(node)] += activities_[node];
    all.squares += activities_[node] * activities_[node];
    ++all.guests;
  }
  linked_ = all.guests;
  chance_total_ = exposure(all);
  for (Index node = 0; node < graph.nodes(); ++node) {
    for (const Link& link : graph[node]) {
      rates_[slot(link)] = background(node, link);
      if (link.role == kMissingPair) chance_total_ -= link.spared() * rate(link) / 2;
    }
  }
}

std::vector<Share> Cover::overlaps(const NodeSet& members) const {
  std::vector<Index> places;
  for (const Index node : members) {
    places.insert(places.end(), circles_of_[node].begin(), circles_of_[node].end());
  }
  std::sort(places.begin(), places.end());
  std::vector<Share> result;
  for (const Index place : places) {
    if (result.empty() || result.back().group != place) result.push_back({place, 0});
    ++result.back().weight;
  }
  return result;
}

Index Cover::home_of(const NodeSet& members) const {
  std::vector<Index> homes;
  homes.reserve(members.size());
  for (const Index node : members) homes.push_back(homes_.group[node]);
  const auto middle = homes.begin() + static_cast<std::ptrdiff_t>(homes.size() / 2);
  std::nth_element(homes.begin(), middle, homes.end());
  const auto held = static_cast<std::size_t>(std::count(homes.begin(), homes.end(), *middle));
  return 2 * held > homes.size() ? *middle : kNoGroup;
}

Cover::Mass Cover::with(Mass mass, const Circle& circle, Index node, double sign) const {
  const double own = weight(circle, node);
  mass.sums[graph_.sort(node)] += sign * own;
  mass.squares += sign * own * own;
  (homes_.group[node] == circle.home ? mass.at_home : mass.guests) += sign;
  return mass;
}

// Half a pair more, unlinked, is the prior that keeps a clique's rate finite.
double Cover::exposure(const Mass& mass) const {
  const double nodes = mass.at_home + mass.guests;
  const double pairs = graph_.sorts() > 1 ? mass.sums[0] * mass.sums[1]
                                          : (mass.sums[0] * mass.sums[0] - mass.squares) / 2;
  return pairs * (1 + 0.5 / std::max(pairs_among(nodes), 1.0));
}

// The cheaper way to name the members: among all nodes, or by their home and those who differ from
// it. The order of the circles is refunded.
double Cover::price(const Mass& mass, Index home) const {
  const double size = mass.at_home + mass.guests;
  double least =
      log_choose(linked_, std::min(size, linked_ / 2)) + std::log(std::max(size - 2, 1.0));
  if (home != kNoGroup) {
    const double room = home_sizes_[home];
    least = std::min(least, std::log(homes_.count) + log_choose(room, mass.at_home) +
                                std::log1p(std::min(mass.at_home, room - mass.at_home)) +
                                log_choose(linked_ - room, mass.guests) + std::log1p(mass.guests));
  }
  return least - std::log1p(live_);
}

void Cover::mark(const NodeSet& members, bool inside) {
  for (const Index node : members) {
    inside_[node] = inside ? 1 : 0;
    if (inside) graph_.fetch(node);
  }
}

// Sets the rate, the density and the gain. The members must be marked.
Cover::Mass Cover::fit(Circle& circle) {
  team_.check();
  links_.clear();
  pairs_.clear();
  Mass mass;
  Mass count;
  double unseen = 0;
  for (const Index node : circle.members) {
    mass = with(mass, circle, node, 1);
    count = with(count, Circle{{}, true}, node, 1);
    for (const Link& link : graph_[node]) {
      if (link.role != kMissingPair) links_.add(link.to, 1);
      if (inside_[link.to] == 0 || link.to < node) continue;
      const double both = weight(circle, node) * weight(circle, link.to);
      if (link.role == kMissingPair) {
        unseen += both * link.spared();
      } else {
        pairs_.push_back({rate(link), both});
      }
    }
  }
  const double exposed = std::max(exposure(mass) - unseen, exposure(mass) / 100 + 1e-9);
  const auto links = static_cast<double>(pairs_.size());
  circle.density = links / std::max(exposure(count) - 0.5, 1.0);
  // A sparse circle that came for free would blur the dense ones inside it.
  if (circle.even && circle.density < kLeastDensity) {
    circle.home = kNoGroup;
    mass.guests += std::exchange(mass.at_home, 0);
  }
  if (circle.rate <= 0) circle.rate = links / exposed + 1e-12;
  // Newton's method on the rate times the slope, which is nearly straight.
  for (int step = 0; step < 8; ++step) {
    double slope = -exposed;
    double bend = 0;
    for (const auto [others, both] : pairs_) {
      const double miss = 1 / std::expm1(std::min(others + circle.rate * both, 30.0));
      slope += both * (1 + miss);
      bend -= both * both * miss * (1 + miss);
    }
    bend = slope + circle.rate * bend;
    const double factor = bend < 0 ? std::clamp(1 - slope / bend, 0.1, 3.0) : 3;
    circle.rate *= factor;
    if (std::abs(factor - 1) < 0.03) break;
  }
  circle.gain =
      -circle.rate * exposed -
      std::max(price(mass, circle.home) + kFewCircles * std::log1p(1 / (live_ + 1)), kGroupPrice);
  for (const auto [others, both] : pairs_) {
    circle.gain += link_odds(others + circle.rate * both) - link_odds(others);
  }
  return mass;
}

double Cover::odds(const Circle& circle, const Mass& mass, Index node, bool as_guest) const {
  const Mass without = inside_[node] != 0 ? with(mass, circle, node, -1) : mass;
  Mass within = with(without, circle, node, 1);
  double sum = -circle.rate * (exposure(within) - exposure(without));
  Index links = 0;
  for (const Link& link : graph_[node]) {
    if (inside_[link.to] == 0) continue;
    const double added = circle.rate * weight(circle, node) * weight(circle, link.to);
    if (link.role == kMissingPair) {
      sum += added * link.spared();
    } else {
      ++links;
      sum += link_odds(rate(link) + added) - link_odds(rate(link));
    }
  }
  if (as_guest)
    std::tie(within.at_home, within.guests) = std::pair(without.at_home, without.guests + 1);
  sum -= price(within, circle.home) - price(without, circle.home);
  return links < kLeastLinks && (circle.even || as_guest) ? -HUGE_VAL : sum;
}

// The nodes with most links go first, since the others' odds depend on them.
bool Cover::move_nodes(Circle& circle, Mass mass) {
  NodeSet nodes = circle.members;
  for (const Index node : links_.touched()) {
    // A node that links to few of the members for its degree cannot gain.
    const double expected = circle.rate * weight(circle, node) * (mass.sums[0] + mass.sums[1]);
    const double needed = std::max<double>(
        kLeastLinks, std::min(expected, static_cast<double>(circle.members.size())) / 16);
    if (inside_[node] == 0 && links_[node] >= needed) nodes.push_back(node);
  }
  std::stable_sort(nodes.begin(), nodes.end(),
                   [&](Index a, Index b) { return links_[a] > links_[b]; });
  // The rate is stale once the circle has changed by much.
  const std::size_t allowed = circle.members.size() / 2 + 1;
  std::size_t moves = 0;
  circle.members.clear();
  for (const Index node : nodes) {
    if (moves < allowed && (odds(circle, mass, node, false) > 0) != (inside_[node] != 0)) {
      mass = with(mass, circle, node, inside_[node] != 0 ? -1 : 1);
      inside_[node] ^= 1U;
      ++moves;
    }
    if (inside_[node] != 0) circle.members.push_back(node);
  }
  std::sort(circle.members.begin(), circle.members.end());
  return moves > 0;
}

Circle Cover::fitted(Circle circle) {
  mark(circle.members, true);
  fit(circle);
  mark(circle.members, false);
  return circle;
}

Circle Cover::refine(Circle circle) {
  constexpr int kMostRounds = 10;
  mark(circle.members, true);
  Mass mass = fit(circle);
  for (int round = 0; round < kMostRounds && move_nodes(circle, mass); ++round) mass = fit(circle);
  mark(circle.members, false);
  if (circle.members.size() < 3) circle.gain = -HUGE_VAL;
  return circle;
}

std::vector<Belonging> Cover::belonging(const Circle& circle, bool as_guests) {
  Circle copy = circle;
  mark(circle.members, true);
  const Mass mass = fit(copy);
  std::vector<Belonging> result;
  for (const Index node : links_.touched()) {
    if (inside_[node] == 0 && links_[node] >= kLeastLinks)
      result.push_back({node, odds(copy, mass, node, as_guests)});
  }
  for (const Index node : circle.members)
    result.push_back({node, odds(copy, mass, node, as_guests)});
  mark(circle.members, false);
  return result;
}

void Cover::add_rates(const Circle& circle, double sign) {
  mark(circle.members, true);
  for (const Index node : circle.members) {
    for (const Link& link : graph_[node]) {
      if (inside_[link.to] == 0 || link.role == kMissingPair) continue;
      const double added = sign * circle.rate * weight(circle, node) * weight(circle, link.to);
      rates_[slot(link)] = std::max(rate(link) + added, background(node, link));
    }
  }
  mark(circle.members, false);
  live_ += sign;
}

Index Cover::put(Circle circle, Index place) {
  if (place == kNoGroup) {
    place = static_cast<Index>(circles_.size());
    circles_.emplace_back();
  }
  add_rates(circle, 1);
  for (const Index node : circle.members) circles_of_[node].push_back(place);
  circles_[place] = std::move(circle);
  return place;
}

Circle Cover::take(Index place) {
  Circle circle = std::exchange(circles_[place], {});
  add_rates(circle, -1);
  for (const Index node : circle.members) {
    std::vector<Index>& own = circles_of_[node];
    own.erase(std::find(own.begin(), own.end(), place));
  }
  return circle;
}

void Cover::fit_background() {
  const std::size_t task_nodes = 16 * graph_.nodes_per_task();
  for (int step = 0; step < 2; ++step) {
    const auto by_chance = [&](std::size_t node, std::size_t /*worker*/) {
      double sum = 0;
      for (const Link& link : graph_[static_cast<Index>(node)]) {
        if (link.role != kMissingPair)
          sum -= background(static_cast<Index>(node), link) / std::expm1(-rate(link)) / 2;
      }
      return sum;
    };
    // One link more, so that some chance is left where the circles explain everything.
    const double expected = 1 + sum_over(team_, graph_.nodes(), task_nodes, by_chance);
    const double change = expected / (std::max(chance_total_, 0.0) + 1) - background_;
    background_ += change;
    for_each_index(team_, graph_.nodes(), task_nodes, [&](std::size_t place) {
      const auto node = static_cast<Index>(place);
      for (const Link& link : graph_[node]) {
        const double moved = rate(link) + change * activities_[node] * activities_[link.to];
        rates_[slot(link)] = std::max(moved, background(node, link));
      }
    });
  }
}

}  // namespace epmnet::groups
