#include "communities/blocks.h"

#include <algorithm>
#include <tuple>

namespace epmnet::groups {

Blocks::Blocks(const LinkGraph& links, const Labels& labels)
    : graph(&links),
      count(labels.count),
      sizes(std::size_t{count} * links.sorts()),
      ends(at(count, 0)),
      volumes(ends.size()),
      certainty(count) {
  for (Index node = 0; node < labels.rows.size(); ++node) {
    for (const auto [group, weight] : labels.rows[node]) {
      sizes[std::size_t{group} * links.sorts() + links.sort(node)] += weight;
      certainty[group] += weight * weight;
      for (Index role = 0; role < links.roles(); ++role) {
        ends[at(group, role)] += weight * links.ends(node, role);
        volumes[at(group, role)] += weight * links.activity(node, role);
      }
    }
  }
}

double Blocks::size(Index group) const {
  double sum = 0;
  for (Index sort = 0; sort < graph->sorts(); ++sort) sum += size(group, sort);
  return sum;
}

Tally Blocks::tally(Index from, const Cell& cell) const {
  const Index opposite = graph->role(cell.role).opposite;
  const double exposure = volumes[at(from, cell.role)] * volumes[at(cell.to, opposite)];
  const double once = from == cell.to && opposite == cell.role ? 0.5 : 1;
  return {once * cell.links, once * std::max(exposure - cell.spared, 0.0)};
}

Tally Blocks::tally(Index from, Index to, Index role) const {
  const Cell empty{to, role, 0, 0};
  const Span<const Cell> row = cells[from];
  const Cell* found = std::partition_point(row.begin(), row.end(), [&](const Cell& cell) {
    return std::tie(cell.to, cell.role) < std::tie(to, role);
  });
  return tally(from, found != row.end() && found->to == to && found->role == role ? *found : empty);
}

Blocks Blocks::under(const Partition& above) const {
  Blocks result(*graph, Labels{{}, above.count});
  const SparseRows<Index> parts = above.members();
  CellSums sums(above.count, graph->roles());
  for (Index group = 0; group < above.count; ++group) {
    for (const Index part : parts[group]) {
      result.certainty[group] += certainty[part];
      for (Index sort = 0; sort < graph->sorts(); ++sort) {
        result.sizes[std::size_t{group} * graph->sorts() + sort] += size(part, sort);
      }
      for (Index role = 0; role < graph->roles(); ++role) {
        result.ends[at(group, role)] += ends[at(part, role)];
        result.volumes[at(group, role)] += volumes[at(part, role)];
      }
      for (const Cell& cell : cells[part]) {
        const Index to = above.group[cell.to];
        if (to != kNoGroup) sums.add(to, cell.role, cell.links, cell.spared);
      }
    }
    sums.end_row(result.cells);
  }
  return result;
}

void CellSums::end_row(SparseRows<Cell>& cells) {
  std::sort(used_.begin(), used_.end());
  for (const std::size_t place : used_) {
    cells.entries.push_back({static_cast<Index>(place / roles_), static_cast<Index>(place % roles_),
                             sums_[place].links, sums_[place].spared});
    sums_[place] = {};
  }
  used_.clear();
  cells.end_row();
}

}  // namespace epmnet::groups
