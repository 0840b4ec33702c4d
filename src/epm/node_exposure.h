// omega_ik: how much the rest of the network would link to node i through component k.
#pragma once

#include <cmath>
#include <vector>

#include "core/log_grid.h"
#include "core/tasks.h"
#include "core/vector_math.h"
#include "epm/interactions.h"

namespace epmnet {

// sum_k log(1 + (Lambda S)_k / c) as a function of c, which takes K out of a node's cost.
class LogSumTable {
 public:
  LogSumTable(const std::vector<double>& total, const LogGrid& grid, const VectorMath& math,
              Team& team);
  double operator()(double rate) const;

 private:
  LogGrid grid_;
  std::vector<double> values_;
};

// omega_i = Lambda S - Lambda phi_i, for one node at a time.
class NodeExposure {
 public:
  NodeExposure(const Interactions& interactions, Index components, const VectorMath& math);

  // Exact: `total` holds Lambda S, and is kept up to date as rows change.
  void follow(std::vector<double>& total);
  // Batched: `total` stays as it is, and may be shared between threads.
  void freeze(std::vector<double>& total, const LogSumTable& table);

  void begin_node(Span<const Affiliation> old_row);
  void end_node(Span<const Affiliation> new_row);

  // The difference cancels when one node holds a column, and may come out just below zero.
  double operator[](Index k) const { return std::fabs(total_[k] - own_[k]); }
  // sum_k log(1 + omega_ik / rate).
  double sum_logs(double rate);

 private:
  const Interactions* interactions_;
  const VectorMath* math_;
  Index components_;
  double* total_ = nullptr;
  const LogSumTable* table_ = nullptr;
  Accumulator<double> own_;
  std::vector<double> with_own_;
  std::vector<double> without_own_;
};

}  // namespace epmnet
