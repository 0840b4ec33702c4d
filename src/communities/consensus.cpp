#include "communities/consensus.h"

#include <algorithm>
#include <tuple>

#include "core/accumulator.h"

namespace epmnet::groups {
namespace {

struct Meeting {
  Index group;
  Index other;
  double nodes;
};

// The nodes that each group shares with each of the others, the largest numbers first.
std::vector<Meeting> meetings(const Partition& partition, const Labels& others) {
  const SparseRows<Index> members = partition.members();
  std::vector<Meeting> result;
  Accumulator<double> shared(others.count);
  for (Index group = 0; group < partition.count; ++group) {
    for (const Index node : members[group]) {
      for (const Share& share : others.rows[node]) shared.add(share.group, share.weight);
    }
    for (const Index other : shared.touched()) result.push_back({group, other, shared[other]});
    shared.clear();
  }
  std::stable_sort(result.begin(), result.end(),
                   [](const Meeting& a, const Meeting& b) { return a.nodes > b.nodes; });
  return result;
}

std::vector<Meeting> match(const Partition& partition, const Labels& others) {
  std::vector<bool> taken(partition.count);
  std::vector<bool> other_taken(others.count);
  std::vector<Meeting> matches;
  for (const Meeting& meeting : meetings(partition, others)) {
    if (taken[meeting.group] || other_taken[meeting.other]) continue;
    taken[meeting.group] = other_taken[meeting.other] = true;
    matches.push_back(meeting);
  }
  return matches;
}

std::vector<double> sizes_of(const Partition& partition) {
  std::vector<double> sizes(partition.count);
  for (const Index group : partition.group) {
    if (group != kNoGroup) ++sizes[group];
  }
  return sizes;
}

// For each group, the one of the others that holds most of it.
Partition holders(const Partition& partition, const Labels& others) {
  Partition holder{std::vector<Index>(partition.count, kNoGroup), others.count};
  for (const Meeting& meeting : meetings(partition, others)) {
    if (holder.group[meeting.group] == kNoGroup) holder.group[meeting.group] = meeting.other;
  }
  return holder;
}

}  // namespace

double agreement(const Partition& first, const Labels& second) {
  double shared = 0;
  for (const Meeting& meeting : match(first, Labels::of(second.likeliest())))
    shared += meeting.nodes;
  double total = 0;
  for (const double size : sizes_of(first)) total += size;
  return shared / total;
}

Level describe(Partition partition, const std::vector<const Labels*>& runs) {
  const auto part = 1 / static_cast<double>(runs.size());
  const std::vector<double> sizes = sizes_of(partition);
  Level level{{}, {{}, partition.count}, std::vector<double>(partition.count)};
  std::vector<std::vector<Index>> numbers;
  for (const Labels* run : runs) {
    std::vector<Index>& number = numbers.emplace_back(run->count, kNoGroup);
    std::vector<double> drawn(run->count);
    for (const Share& share : run->rows.entries) drawn[share.group] += share.weight;
    for (const auto [group, other, nodes] : match(partition, *run)) {
      number[other] = group;
      level.support[group] += part * std::min(nodes / (sizes[group] + drawn[other] - nodes), 1.0);
    }
  }
  Accumulator<double> sums(partition.count);
  SparseRows<Share>& rows = level.chances.rows;
  for (Index node = 0; node < partition.group.size(); ++node) {
    for (std::size_t run = 0; run < runs.size(); ++run) {
      for (const auto [other, weight] : runs[run]->rows[node]) {
        if (numbers[run][other] != kNoGroup) sums.add(numbers[run][other], part * weight);
      }
    }
    for (const Index group : sums.touched()) {
      rows.entries.push_back({group, static_cast<float>(std::min(sums[group], 1.0))});
    }
    rows.end_row();
    rank_shares(rows[node]);
    sums.clear();
  }
  level.partition = std::move(partition);
  return level;
}

Level find_consensus(Partition first, const std::vector<const Labels*>& runs) {
  constexpr int kTurns = 3;
  Level level = describe(std::move(first), runs);
  for (int turn = 0; turn < kTurns; ++turn) {
    std::vector<Index> moved = level.chances.likeliest().group;
    for (std::size_t node = 0; node < moved.size(); ++node) {
      if (moved[node] == kNoGroup) moved[node] = level.partition.group[node];
    }
    if (moved == level.partition.group) break;
    level = describe(Partition::of(std::move(moved)), runs);
  }
  return level;
}

Partition nest_around(const Level& level, const Partition& inner) {
  return Partition::of(inner.under(holders(inner, Labels::of(level.partition))).group);
}

Partition nest_within(const Level& level, const Partition& outer, const LinkGraph& graph) {
  const std::vector<Index> holder = holders(level.partition, Labels::of(outer)).group;
  Partition inner = level.partition;
  Accumulator<double> votes(inner.count);
  for (Index node = 0; node < inner.group.size(); ++node) {
    const auto fits = [&](Index group) {
      return group != kNoGroup && holder[group] == outer.group[node];
    };
    if (inner.group[node] == kNoGroup || fits(inner.group[node])) continue;
    for (const Share& share : level.chances.rows[node]) {
      if (fits(share.group)) votes.add(share.group, share.weight * graph.degree(node));
    }
    for (const Link& link : graph[node]) {
      if (link.role == kMissingPair) continue;
      if (fits(level.partition.group[link.to])) votes.add(level.partition.group[link.to], 1);
    }
    for (const Index group : votes.touched()) {
      if (votes[group] > votes[inner.group[node]]) inner.group[node] = group;
    }
    votes.clear();
  }
  return inner.cut_by(outer);
}

}  // namespace epmnet::groups
