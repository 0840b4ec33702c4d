#include "query/communities/edge_tally.h"

namespace epmnet {

EdgeTally::EdgeTally(const Network& network) : network_(network), options_(network.edges.size()) {}

EdgeTally::Option& EdgeTally::option(Index edge, Index from, Index to) {
  for (Option& known : options_[edge]) {
    if (known.from == from && known.to == to) return known;
  }
  const CommunityPair pair{std::min(from, to), std::max(from, to)};
  const auto [place, added] = pair_places_.try_emplace(
      std::uint64_t{pair.first} << 32U | pair.second, static_cast<Index>(sums_.size()));
  if (added) sums_.push_back(pair);
  return options_[edge].emplace_back(Option{from, to, place->second, 0});
}

void EdgeTally::add(const std::vector<Vote>& votes, const std::vector<Index>& labels,
                    const std::vector<Index>& membership) {
  std::vector<double> edges;
  for (const Vote& vote : votes) {
    const auto [from, to] = network_.edges[vote.edge];
    Option& chosen = vote.from_entry == kNoGroup
                         ? option(vote.edge, membership[from], membership[to])
                         : option(vote.edge, labels[vote.from_entry], labels[vote.to_entry]);
    chosen.total += vote.part;
    edges.resize(sums_.size());
    const auto count =
        static_cast<double>(network_.counts.empty() ? 1 : network_.counts[vote.edge]);
    edges[chosen.pair] += vote.part * count;
  }
  for (std::size_t pair = 0; pair < edges.size(); ++pair) {
    sums_[pair].edges += edges[pair];
    sums_[pair].variance += edges[pair] * edges[pair];
  }
  ++draws_;
}

std::vector<EdgeLabel> EdgeTally::labels() const {
  std::vector<EdgeLabel> result;
  for (const std::vector<Option>& options : options_) {
    const Option& best = *std::max_element(options.begin(), options.end(),
                                           [](auto& a, auto& b) { return a.total < b.total; });
    result.push_back({best.from, best.to, std::min(best.total / draws_, 1.0)});
  }
  return result;
}

std::vector<CommunityPair> EdgeTally::pairs() const {
  std::vector<CommunityPair> result;
  for (const CommunityPair& sum : sums_) {
    const double mean = sum.edges / draws_;
    if (mean < 0.5) continue;
    result.push_back(
        {sum.first, sum.second, mean, std::max(sum.variance / draws_ - mean * mean, 0.0)});
  }
  return result;
}

}  // namespace epmnet
