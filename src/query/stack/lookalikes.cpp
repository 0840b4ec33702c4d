#include "query/stack/lookalikes.h"

#include <algorithm>

#include "query/stack/local_walks.h"

namespace epmnet {
namespace {

// Roughly what one binary search costs, in looks at an array.
constexpr std::size_t kSearchCost = 8;

double cubed_share(double shared, double unshared) {
  const double share = shared / (shared + std::max(unshared, 0.0) + 2);
  return share * share * share;
}

}  // namespace

Lookalikes::Lookalikes(const LocalGraph& graph, const TwoSteps& steps)
    : graph_(graph),
      steps_(steps),
      end_(graph.edges.nodes()),
      voter_unknown_(graph.edges.nodes()),
      end_unknown_(graph.edges.nodes()) {}

// Visits the voters among sorted `nodes`, at a cost that follows the shorter of the two lists.
template <typename Visit>
void Lookalikes::for_each_voter(Span<const Index> nodes, const Visit& visit) const {
  if (nodes.size() <= kSearchCost * steps_.reached().size()) {
    for (const Index node : nodes) {
      if (steps_.shared(node) > 0) visit(node);
    }
    return;
  }
  for (const Index voter : steps_.reached()) {
    if (std::binary_search(nodes.begin(), nodes.end(), voter)) visit(voter);
  }
}

void Lookalikes::move_to(Index end) {
  end_ = end;
  voter_unknown_.clear();
  end_unknown_.clear();
  for (const Index middle : graph_.edges[end]) {
    voter_unknown_.add(middle, 1);
    end_unknown_.add(middle, 1);
  }
  const auto count_voters = [this](Span<const Index> nodes, Accumulator<Index>& counts) {
    for_each_voter(nodes, [&](Index voter) { counts.add(voter, 1); });
  };
  for (const Index node : graph_.missing[end]) count_voters(graph_.edges[node], voter_unknown_);
  for (const Index node : graph_.edges[end]) count_voters(graph_.missing[node], end_unknown_);
  totals_ = {};
  for (const Index voter : steps_.reached()) {
    totals_[0].add(vote(voter, {0, 0, 0}));
    totals_[1].add(vote(voter, {0, 0, 1}));
  }
}

Votes Lookalikes::vote(Index voter, OwnPart own) const {
  const double shared = steps_.shared(voter);
  const double voter_only = graph_.degree(voter) - shared - voter_unknown_[voter];
  const double end_only = graph_.degree(end_) - shared - end_unknown_[voter];
  return {cubed_share(shared - own.shared, voter_only - own.voter_only),
          cubed_share(shared - own.shared, end_only - own.end_only)};
}

Votes Lookalikes::sum_over(Span<const Index> nodes, OwnPart own) const {
  Votes sum;
  for_each_voter(nodes, [&](Index voter) { sum.add(vote(voter, own)); });
  return sum;
}

Lookalikes::Tally Lookalikes::operator()(Index end, Index other) {
  if (end != end_) move_to(end);
  const bool linked = graph_.edges.contains(end, other);
  OwnPart own{0, graph_.missing.contains(end, other) ? 0.0 : 1.0, 0};
  if (linked) own = graph_.edges.degree(other) > kHubDegree ? OwnPart{0, 1, 1} : OwnPart{1, 0, 0};

  // All voters less the few that are not against, so that no pair has to visit them all.
  const OwnPart as_against{0, 0, linked ? 1.0 : 0.0};
  Votes against = totals_[linked ? 1 : 0];
  against.add(sum_over(graph_.edges[other], as_against), -1);
  against.add(sum_over(graph_.missing[other], as_against), -1);
  against.add(vote(other, as_against), -1);
  return {sum_over(graph_.edges[other], own),
          {std::max(against.inner, 0.0), std::max(against.outer, 0.0)}};
}

}  // namespace epmnet
