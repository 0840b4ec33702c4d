#include "epm/node_exposure.h"

#include <algorithm>
#include <numeric>

namespace epmnet {

std::vector<RoleTotal> role_totals(const State& state, const std::vector<ColumnTotals>& totals) {
  std::vector<RoleTotal> result;
  for (const Role role : state.data->roles) {
    const ColumnTotals& columns = totals[role.relation];
    RoleTotal& total = result.emplace_back();
    state.relations[role.relation].interactions.multiply(role.side, columns.sums[role.opposite],
                                                         total.rates);
    total.scales = columns.scales[role.opposite];
  }
  return result;
}

std::vector<Index> sample_components(const std::vector<RoleTotal>& totals, Index components) {
  constexpr std::size_t kSampleSize = 128;
  std::vector<std::pair<double, Index>> ranked;
  for (Index k = 0; k < components; ++k) {
    double sum = 0;
    for (const RoleTotal& total : totals) sum += total.rates[k] * total.scales;
    ranked.emplace_back(sum, k);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Index> sample(std::min<std::size_t>(kSampleSize, components));
  for (std::size_t p = 0; p < sample.size(); ++p) {
    sample[p] = ranked[(2 * p + 1) * components / (2 * sample.size())].second;
  }
  return sample;
}

NodeExposure::NodeExposure(const State& state, const VectorMath& math)
    : state_(&state),
      math_(&math),
      partner_scales_(state.data->roles.size()),
      own_(state.components()),
      with_own_(state.components() + kLanes),
      without_own_(state.components() + kLanes) {}

void NodeExposure::follow(std::vector<RoleTotal>& totals) {
  totals_ = &totals;
  sample_size_ = 0;
}

void NodeExposure::freeze(std::vector<RoleTotal>& totals, const std::vector<Index>& sample) {
  totals_ = &totals;
  sample_size_ = sample.size();
}

void NodeExposure::add_to_totals(Span<const Affiliation> row, double sign) {
  for (std::size_t r = 0; r < totals_->size(); ++r) {
    const Role role = state_->data->roles[r];
    const double scale = sign * state_->partner_scale(role, node_);
    if (scale == 0) continue;
    RoleTotal& total = (*totals_)[r];
    state_->relations[role.relation].interactions.add_product(role.opposite, row, scale,
                                                              total.rates.data());
    total.scales += scale;
  }
}

void NodeExposure::begin_node(Index node) {
  node_ = node;
  if (sample_size_ == 0) {
    add_to_totals(state_->nodes[node].row, -1);
    return;
  }
  for (std::size_t r = 0; r < partner_scales_.size(); ++r) {
    partner_scales_[r] = state_->partner_scale(state_->data->roles[r], node);
  }
}

double NodeExposure::unscaled_rate(std::size_t role) {
  const Rates& rates = state_->relations[state_->data->roles[role].relation];
  const RoleTotal& total = (*totals_)[role];
  const Span<const Affiliation> row = state_->nodes[node_].row;
  double sum = rates.hyper.background * total.scales;
  for (const Affiliation& entry : row) sum += entry.weight * total.rates[entry.component];
  if (partner_scales_[role] > 0) {
    double with_itself = rates.hyper.background + rates.interactions.off_diagonal_rate(row, own_);
    for (const Affiliation& entry : row) {
      with_itself += rates.interactions.diagonal(entry.component) * entry.weight * entry.weight;
    }
    sum -= partner_scales_[role] * with_itself;
  }
  return std::fabs(sum);
}

void NodeExposure::fix_scales() {
  first_ = {totals_->data(), totals_->front().rates.data(), 0};
  others_.clear();
  for (std::size_t r = 0; r < totals_->size(); ++r) {
    const Role role = state_->data->roles[r];
    const double scale = state_->scale(role, node_);
    if (scale == 0) continue;
    const RoleTotal& total = (*totals_)[r];
    Term& term = first_.scale == 0 ? first_ : others_.emplace_back();
    term = {&total, total.rates.data(), scale};
    if (partner_scales_[r] == 0) continue;
    state_->relations[role.relation].interactions.add_product(
        role.opposite, state_->nodes[node_].row, scale * partner_scales_[r], own_);
  }
}

void NodeExposure::end_node(Span<const Affiliation> new_row) {
  if (sample_size_ == 0) add_to_totals(new_row, 1);
  own_.clear();
}

double NodeExposure::sum_logs_of(std::vector<double> RoleTotal::*values, std::size_t size,
                                 double rate) {
  const double* first = (first_.total->*values).data();
  if (others_.empty()) return math_->sum_log1p(first, size, first_.scale / rate);
  double* sum = with_own_.data();
  for (std::size_t k = 0; k < padded(size); ++k) sum[k] = first_.scale * first[k];
  for (const Term& term : others_) {
    const double* other = (term.total->*values).data();
    for (std::size_t k = 0; k < size; ++k) sum[k] += term.scale * other[k];
  }
  return math_->sum_log1p(sum, size, 1 / rate);
}

double NodeExposure::sum_logs(double rate) {
  const Index components = state_->components();
  if (sample_size_ == 0) return std::max(sum_logs_of(&RoleTotal::rates, components, rate), 0.0);
  const double all = sum_logs_of(&RoleTotal::sampled, sample_size_, rate) * components /
                     static_cast<double>(sample_size_);
  // That counts the row's own share, so redo the few terms that it touches.
  std::size_t size = 0;
  for (const Index k : own_.touched()) {
    with_own_[size] = with_own(k);
    without_own_[size] = with_own_[size] - own_[k];
    ++size;
  }
  std::fill_n(&with_own_[size], kLanes, 0);
  std::fill_n(&without_own_[size], kLanes, 0);
  const double untouched = all - math_->sum_log1p(with_own_.data(), size, 1 / rate);
  return std::max(std::max(untouched, 0.0) + math_->sum_log1p(without_own_.data(), size, 1 / rate),
                  0.0);
}

}  // namespace epmnet
