#include "epm/node_exposure.h"

#include <algorithm>

namespace epmnet {

LogSumTable::LogSumTable(const std::vector<double>& total, const LogGrid& grid,
                         const VectorMath& math, Team& team)
    : grid_(grid), values_(grid.size()) {
  team.for_each(values_.size(), [&](std::size_t point, std::size_t /*worker*/) {
    values_[point] = math.sum_log1p(total.data(), total.size(), 1 / grid_.point(point));
  });
}

double LogSumTable::operator()(double rate) const {
  const auto [first, weight] = grid_.cubic(rate);
  const double* values = &values_[first];
  return weight[0] * values[0] + weight[1] * values[1] + weight[2] * values[2] +
         weight[3] * values[3];
}

NodeExposure::NodeExposure(const Interactions& interactions, Index components,
                           const VectorMath& math)
    : interactions_(&interactions),
      math_(&math),
      components_(components),
      own_(components),
      with_own_(components + kLanes),
      without_own_(components + kLanes) {}

void NodeExposure::follow(std::vector<double>& total) {
  total_ = total.data();
  table_ = nullptr;
}

void NodeExposure::freeze(std::vector<double>& total, const LogSumTable& table) {
  total_ = total.data();
  table_ = &table;
}

void NodeExposure::begin_node(Span<const Affiliation> old_row) {
  if (table_ == nullptr) {
    interactions_->add_product(old_row, -1, total_);
  } else {
    interactions_->add_product(old_row, own_);
  }
}

void NodeExposure::end_node(Span<const Affiliation> new_row) {
  if (table_ == nullptr) {
    interactions_->add_product(new_row, 1, total_);
  } else {
    own_.clear();
  }
}

double NodeExposure::sum_logs(double rate) {
  const double scale = 1 / rate;
  if (table_ == nullptr) return std::max(math_->sum_log1p(total_, components_, scale), 0.0);
  // The table counts the node's own share, so redo the few terms that it touches.
  std::size_t size = 0;
  for (const Index k : own_.touched()) {
    with_own_[size] = total_[k];
    without_own_[size++] = total_[k] - own_[k];
  }
  std::fill_n(&with_own_[size], kLanes, 0);
  std::fill_n(&without_own_[size], kLanes, 0);
  const double untouched = (*table_)(rate)-math_->sum_log1p(with_own_.data(), size, scale);
  return std::max(std::max(untouched, 0.0) + math_->sum_log1p(without_own_.data(), size, scale),
                  0.0);
}

}  // namespace epmnet
