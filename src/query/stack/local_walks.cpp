#include "query/stack/local_walks.h"

#include <utility>

namespace epmnet {

LocalPageRank::LocalPageRank(const Adjacency& edges)
    : edges_(edges),
      received_(edges.nodes()),
      waiting_(edges.nodes()),
      kept_source_(edges.nodes()) {}

// `cut` is the node whose edge to the source is ignored, or no node.
void LocalPageRank::spread(Index source, Index cut) {
  for (const Index node : received_.touched()) waiting_[node] = 0;
  received_.clear();
  const bool has_cut = cut < edges_.nodes();
  kept_source_ = has_cut ? edges_.nodes() : source;
  // The partner that a node loses by the cut, or no node.
  const auto lost = [&](Index node) {
    if (node == source) return cut;
    return node == cut ? source : edges_.nodes();
  };
  const auto degree = [&](Index node) {
    return edges_.degree(node) - static_cast<std::size_t>(lost(node) < edges_.nodes());
  };
  const auto give = [&](Index node, double amount) {
    const std::size_t partners = degree(node);
    const double enough = kLeastShare * static_cast<double>(partners);
    const double before = std::exchange(waiting_[node], waiting_[node] + amount);
    received_.add(node, amount);
    if (before < enough && waiting_[node] >= enough && partners <= kHubDegree) {
      ready_.push_back(node);
    }
  };
  give(source, 1);
  while (!ready_.empty()) {
    shares_.clear();
    for (const Index node : ready_) {
      const double passed = (1 - kRestart) * std::exchange(waiting_[node], 0);
      shares_.emplace_back(node, passed / static_cast<double>(degree(node)));
    }
    ready_.clear();
    for (const auto& [node, share] : shares_) {
      const Index barred = lost(node);
      for (const Index partner : edges_[node]) {
        if (partner != barred) give(partner, share);
      }
    }
  }
}

const Accumulator<double>& LocalPageRank::received_from(Index source) {
  if (source != kept_source_) spread(source, edges_.nodes());
  return received_;
}

double LocalPageRank::operator()(Index from, Index to, bool linked) {
  const std::size_t own = linked ? 1 : 0;
  if (edges_.degree(from) - own > kHubDegree) std::swap(from, to);
  const std::size_t degree = edges_.degree(to) - own;
  if (degree == 0) return 0;
  if (linked || from != kept_source_) spread(from, linked ? to : edges_.nodes());

  // One more step, taken backwards from `to`, reaches further than the pushes did.
  double arriving = received_[to];
  if (degree <= kHubDegree) {
    arriving = 0;
    for (const Index partner : edges_[to]) {
      if (partner == from) continue;
      arriving += (1 - kRestart) * received_[partner] / static_cast<double>(edges_.degree(partner));
    }
  }
  return kRestart * arriving / static_cast<double>(degree);
}

DistanceSearch::DistanceSearch(const Adjacency& edges) : edges_(edges), side_(edges.nodes()) {}

DistanceSearch::Result DistanceSearch::operator()(Index from, Index to, bool linked) {
  const std::array<Index, 2> ends{from, to};
  std::array<std::size_t, 2> costs{};
  side_.clear();
  for (std::size_t s = 0; s < 2; ++s) {
    frontiers_[s].assign(1, ends[s]);
    costs[s] = edges_.degree(ends[s]) - (linked ? 1U : 0U);
    side_.add(ends[s], static_cast<std::uint8_t>(s + 1));
  }
  std::size_t spent = 0;
  for (Index distance = 1;; ++distance) {
    const Result result{distance, static_cast<Index>(side_.touched().size())};
    const std::size_t s = costs[0] < costs[1] ? 0 : 1;
    const auto mark = static_cast<std::uint8_t>(s + 1);
    spent += costs[s];
    if (costs[s] == 0 || spent > kBudget) return result;
    costs[s] = 0;
    next_.clear();
    for (const Index node : frontiers_[s]) {
      for (const Index partner : edges_[node]) {
        if (side_[partner] == 0) {
          side_.add(partner, mark);
          next_.push_back(partner);
          costs[s] += edges_.degree(partner);
        } else if (side_[partner] != mark && (node != ends[s] || partner != ends[1 - s])) {
          return result;
        }
      }
    }
    frontiers_[s].swap(next_);
  }
}

}  // namespace epmnet
