// What the objective needs to know of a grouping: sizes, and the links between each two groups.
#pragma once

#include <vector>

#include "communities/labels.h"
#include "communities/links.h"

namespace epmnet::groups {

// The links of one role from one group to another. Both ends of a link count it.
struct Cell {
  Index to;
  Index role;
  double links;
  double spared;  // The part of the product of the two volumes that is not exposed.
};

// Links that were seen, and those that chance would give.
struct Tally {
  double links = 0;
  double exposure = 0;

  Tally operator+(Tally other) const { return {links + other.links, exposure + other.exposure}; }
};

struct Blocks {
  Blocks(const LinkGraph& links, const Labels& labels);

  const LinkGraph* graph;
  Index count;
  std::vector<double> sizes;      // Groups by sorts.
  std::vector<double> ends;       // Groups by roles.
  std::vector<double> volumes;    // The same, in activity.
  std::vector<double> certainty;  // The sum of the squares of a group's probabilities.
  SparseRows<Cell> cells;  // A row is in order of `to`, then of role. Empty ones are left out.

  [[nodiscard]] double size(Index group) const;
  [[nodiscard]] double size(Index group, Index sort) const {
    return sizes[std::size_t{group} * graph->sorts() + sort];
  }
  [[nodiscard]] std::size_t at(Index group, Index role) const {
    return std::size_t{group} * graph->roles() + role;
  }
  // Counts each pair once.
  [[nodiscard]] Tally tally(Index from, const Cell& cell) const;
  [[nodiscard]] Tally tally(Index from, Index to, Index role) const;
  [[nodiscard]] Blocks under(const Partition& above) const;
};

// Adds up one row of cells.
class CellSums {
 public:
  CellSums(Index groups, Index roles) : roles_(roles), sums_(std::size_t{groups} * roles) {}

  void add(Index to, Index role, double links, double spared) {
    Sum& sum = sums_[std::size_t{to} * roles_ + role];
    if (!sum.used) used_.push_back(std::size_t{to} * roles_ + role);
    sum = {sum.links + links, sum.spared + spared, true};
  }
  // Appends the row, and starts another.
  void end_row(SparseRows<Cell>& cells);

 private:
  struct Sum {
    double links = 0;
    double spared = 0;
    bool used = false;
  };
  Index roles_;
  std::vector<Sum> sums_;
  std::vector<std::size_t> used_;
  CacheLinePadding padding_;
};

}  // namespace epmnet::groups
