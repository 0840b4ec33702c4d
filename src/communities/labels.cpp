#include "communities/labels.h"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include "core/accumulator.h"

namespace epmnet::groups {

Partition Partition::of(std::vector<Index> labels) {
  Partition result{std::move(labels), 0};
  std::vector<Index> number;
  for (Index& label : result.group) {
    if (label == kNoGroup) continue;
    if (label >= number.size()) number.resize(std::size_t{label} + 1, kNoGroup);
    if (number[label] == kNoGroup) number[label] = result.count++;
    label = number[label];
  }
  return result;
}

Partition Partition::singletons(Index nodes) {
  Partition result{std::vector<Index>(nodes), nodes};
  std::iota(result.group.begin(), result.group.end(), Index{0});
  return result;
}

SparseRows<Index> Partition::members() const {
  SparseRows<Index> rows;
  rows.assign(count, [&](const auto& add) {
    for (Index node = 0; node < group.size(); ++node) {
      if (group[node] != kNoGroup) add(group[node], node);
    }
  });
  return rows;
}

Partition Partition::under(const Partition& above) const {
  Partition result{group, above.count};
  for (Index& own : result.group) own = own == kNoGroup ? own : above.group[own];
  return result;
}

Partition Partition::cut_by(const Partition& other) const {
  Partition result{group, 0};
  std::unordered_map<std::uint64_t, Index> number;
  for (std::size_t node = 0; node < group.size(); ++node) {
    if (group[node] == kNoGroup) continue;
    const std::uint64_t both = std::uint64_t{group[node]} << 32U | other.group[node];
    result.group[node] = number.try_emplace(both, static_cast<Index>(number.size())).first->second;
  }
  result.count = static_cast<Index>(number.size());
  return result;
}

void rank_shares(Span<Share> shares) {
  std::sort(shares.begin(), shares.end(), [](const Share& a, const Share& b) {
    return std::tie(b.weight, a.group) < std::tie(a.weight, b.group);
  });
}

Labels Labels::of(const Partition& partition) {
  Labels result{{}, partition.count};
  for (const Index group : partition.group) {
    if (group != kNoGroup) result.rows.entries.push_back({group, 1});
    result.rows.end_row();
  }
  return result;
}

Partition Labels::likeliest() const {
  Partition result{std::vector<Index>(rows.size()), count};
  for (std::size_t node = 0; node < rows.size(); ++node) {
    result.group[node] = rows[node].empty() ? kNoGroup : rows[node][0].group;
  }
  return result;
}

Labels Labels::under(const Partition& above) const {
  Labels result{{}, above.count};
  Accumulator<float> sums(above.count);
  for (std::size_t node = 0; node < rows.size(); ++node) {
    for (const Share& share : rows[node]) {
      if (above.group[share.group] != kNoGroup) sums.add(above.group[share.group], share.weight);
    }
    for (const Index group : sums.touched()) result.rows.entries.push_back({group, sums[group]});
    result.rows.end_row();
    rank_shares(result.rows[node]);
    sums.clear();
  }
  return result;
}

}  // namespace epmnet::groups
