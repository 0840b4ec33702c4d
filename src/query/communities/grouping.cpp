#include "query/communities/grouping.h"

#include <numeric>

#include "core/accumulator.h"

namespace epmnet {
namespace {

// Sums each group's rows, after `column` has renamed each column or dropped it as kNoGroup.
template <typename Column>
Ties gather(const Ties& rows, const Partition& partition, std::size_t columns,
            const Column& column) {
  const SparseRows<Index> members = partition.members();
  Accumulator<double> sums(columns);
  Ties result;
  for (Index group = 0; group < partition.count; ++group) {
    for (const Index node : members[group]) {
      for (const Tie& tie : rows[node]) {
        const Index to = column(group, tie.to);
        if (to != kNoGroup) sums.add(to, tie.weight);
      }
    }
    for (const Index to : sums.touched()) {
      result.entries.push_back({to, static_cast<float>(sums[to])});
    }
    result.end_row();
    sums.clear();
  }
  return result;
}

}  // namespace

Partition Partition::from_labels(std::vector<Index> labels) {
  std::vector<Index> number;
  Index count = 0;
  for (Index& label : labels) {
    if (label == kNoGroup) continue;
    if (label >= number.size()) number.resize(std::size_t{label} + 1, kNoGroup);
    if (number[label] == kNoGroup) number[label] = count++;
    label = number[label];
  }
  return {std::move(labels), count};
}

Partition Partition::coarsened(const Partition& coarse) const {
  Partition result{group, coarse.count};
  for (Index& label : result.group) {
    if (label != kNoGroup) label = coarse.group[label];
  }
  return result;
}

Partition Partition::intersected(const Partition& other) const {
  std::vector<Index> labels(group.size(), kNoGroup);
  std::vector<Index> first(other.count, kNoGroup);
  for (const Index node : members().entries) {
    if (other.group[node] == kNoGroup) continue;
    Index& leader = first[other.group[node]];
    if (leader == kNoGroup || group[leader] != group[node]) leader = node;
    labels[node] = leader;
  }
  return from_labels(std::move(labels));
}

SparseRows<Index> Partition::members() const {
  SparseRows<Index> rows;
  rows.assign(count, [this](const auto& add) {
    for (Index node = 0; node < group.size(); ++node) {
      if (group[node] != kNoGroup) add(group[node], node);
    }
  });
  return rows;
}

std::vector<double> Partition::totals(const std::vector<double>& values) const {
  std::vector<double> sums(count);
  for (Index node = 0; node < group.size(); ++node) {
    if (group[node] != kNoGroup) sums[group[node]] += values[node];
  }
  return sums;
}

DisjointSets::DisjointSets(std::size_t size) : parent_(size) {
  std::iota(parent_.begin(), parent_.end(), 0);
}

Index DisjointSets::find(Index member) {
  while (parent_[member] != member) {
    parent_[member] = parent_[parent_[member]];
    member = parent_[member];
  }
  return member;
}

bool DisjointSets::join(Index first, Index second) {
  const Index a = find(first);
  const Index b = find(second);
  parent_[std::max(a, b)] = std::min(a, b);
  return a != b;
}

Partition DisjointSets::partition() {
  std::vector<Index> labels(parent_.size());
  for (Index member = 0; member < labels.size(); ++member) labels[member] = find(member);
  return Partition::from_labels(std::move(labels));
}

std::vector<double> edge_weights(const Network& network) {
  std::vector<double> weights(network.counts.begin(), network.counts.end());
  weights.resize(network.edges.size(), 1);
  const double mean =
      std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(weights.size());
  for (double& weight : weights) weight /= mean;
  return weights;
}

Ties edge_ties(const Network& network, const std::vector<double>& weights) {
  Ties ties;
  ties.assign(network.nodes, [&](const auto& add) {
    for (std::size_t e = 0; e < weights.size(); ++e) {
      const auto [from, to] = network.edges[e];
      add(from, Tie{to, static_cast<float>(weights[e])});
      add(to, Tie{from, static_cast<float>(weights[e])});
    }
  });
  return ties;
}

std::vector<double> row_sums(const Ties& ties) {
  std::vector<double> sums(ties.size());
  for (Index node = 0; node < ties.size(); ++node) {
    for (const Tie& tie : ties[node]) sums[node] += tie.weight;
  }
  return sums;
}

Partition connected_pieces(const Ties& ties) {
  DisjointSets sets(ties.size());
  for (Index node = 0; node < ties.size(); ++node) {
    for (const Tie& tie : ties[node]) sets.join(node, tie.to);
  }
  std::vector<Index> labels(ties.size());
  for (Index node = 0; node < ties.size(); ++node) {
    labels[node] = ties[node].empty() ? kNoGroup : sets.find(node);
  }
  return Partition::from_labels(std::move(labels));
}

Ties sum_rows(const Ties& rows, const Partition& partition, std::size_t columns) {
  return gather(rows, partition, columns, [](Index /*group*/, Index to) { return to; });
}

Ties contract(const Ties& ties, const Partition& partition) {
  return gather(ties, partition, partition.count, [&](Index group, Index to) {
    return partition.group[to] == group ? kNoGroup : partition.group[to];
  });
}

}  // namespace epmnet
