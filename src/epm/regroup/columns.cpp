#include "epm/regroup/columns.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace epmnet {
namespace {

template <typename Visit>
void for_each_cell(const Draft::Column& column, const Visit& visit) {
  for (const Cell& cell : column.members) visit(cell);
  for (const Cell& cell : column.faint) visit(cell);
}

bool same_pair(NodePair a, NodePair b) { return a.from == b.from && a.to == b.to; }

// The shape of an entry's prior over r_k, for either of its components k.
double shape_factor(const Rates& rates, NodePair components, Index k) {
  const Index other = components.from + components.to - k;
  return other == k ? rates.hyper.cohesion : rates.weights[other];
}

}  // namespace

void Draft::reset(std::initializer_list<Index> components) {
  size = 0;
  counts.clear();
  for (const Index component : components) {
    columns[size].component = component;
    columns[size++].members.clear();
  }
}

void Draft::count(const Observations& data, Index relation, NodePair components,
                  std::int64_t units) {
  if (units == 0) return;
  if (!data.relations[relation].ordered && components.from > components.to) {
    std::swap(components.from, components.to);
  }
  auto found = std::find_if(counts.begin(), counts.end(), [&](const Count& known) {
    return same_pair(known.components, components) && known.relation == relation;
  });
  if (found == counts.end()) found = counts.insert(found, {relation, components, 0});
  found->units += static_cast<double>(units);
}

double Draft::units(Index relation, NodePair components) const {
  for (const Count& known : counts) {
    if (same_pair(known.components, components) && known.relation == relation) return known.units;
  }
  return 0;
}

Columns::Columns(State& state, const Sweep& sweep)
    : state_(state),
      math_(sweep.math),
      cutoff_(-std::log(sweep.settings.tolerance)),
      totals_(column_totals(state, sweep.team)),
      columns_(state.components()),
      shapes_(padded(state.nodes.size())),
      inverse_rates_(state.nodes.size()),
      sums_(2 * state.relations.size()),
      pull_(shapes_.size()),
      dense_(state.nodes.size()) {
  for (Index i = 0; i < state.nodes.size(); ++i) {
    const Node& node = state.nodes[i];
    for (const Affiliation& entry : node.row)
      columns_[entry.component].push_back({i, entry.weight, 0});
    shapes_[i] = node.shape;
    inverse_rates_[i] = 1 / node.rate;
    prior_sum_ += node.shape / node.rate;
  }
}

double Columns::weight(Index row, Index component) const {
  for (const Affiliation& entry : state_.nodes[row].row) {
    if (entry.component == component) return entry.weight;
  }
  return 0;
}

// The root of S (S + units) = prior_sum units.
double Columns::usual_sum(double units) const {
  return 2 * prior_sum_ / (1 + std::sqrt(1 + 4 * prior_sum_ / units));
}

double Columns::score_current(Draft& draft) { return score(draft, nullptr); }
double Columns::score_proposed(Draft& draft, Rng& rng) { return score(draft, &rng); }

double Columns::score(Draft& draft, Rng* rng) {
  double sum = 0;
  add_up(draft, false);
  for (std::size_t place = 0; place < draft.size; ++place) {
    sum += score_entries(draft, place, rng);
    draft.columns[place].weights.resize(state_.relations.size());
  }
  add_up(draft, true);
  for (Index relation = 0; relation < state_.relations.size(); ++relation) {
    sum += score_rates(draft, relation, rng);
  }
  return sum;
}

void Columns::add_up(const Draft& draft, bool with_faint) {
  for (std::size_t r = 0; r < state_.relations.size(); ++r) {
    const Rates& rates = state_.relations[r];
    const bool ordered = rates.relation->ordered;
    const std::vector<double>& send = rates.scales.sender.values;
    const std::vector<double>& receive = rates.scales[totals_[r].second].values;
    for (std::size_t place = 0; place < draft.size; ++place) {
      Sums& own = sums_[2 * r + place];
      if (!with_faint) own = {};
      const Draft::Column& column = draft.columns[place];
      for (const Cell& cell : with_faint ? column.faint : column.members) {
        const double sent = send[cell.row] * cell.weight;
        const double received = receive[cell.row] * cell.weight;
        own.within += sent * own.sides.receiver + (ordered ? received * own.sides.sender : 0);
        own.sides.sender += sent;
        own.sides.receiver += received;
      }
    }
  }
}

// From the members alone, with each counted entry of Lambda at M / theta.
void Columns::find_pull(const Draft& draft, std::size_t place) {
  const Index k = draft.columns[place].component;
  std::fill(pull_.begin(), pull_.end(), 0);
  for (const Role role : state_.data->roles) {
    const Sums& own = sums(place, role.relation);
    double pull = 0;
    for (const Draft::Count& count : draft.counts) {
      const auto [from, to] = count.components;
      const bool in_role = role.side == role.opposite
                               ? from == k || to == k
                               : (role.side == Side::kSender ? from : to) == k;
      if (count.relation != role.relation || !in_role) continue;
      pull += count.units *
              (from == to ? own.sides[role.opposite] / own.within : 1 / own.sides[role.side]);
    }
    if (pull == 0) continue;
    const std::vector<double>& scales = state_.relations[role.relation].scales[role.side].values;
    for (std::size_t i = 0; i < scales.size(); ++i)
      pull_[i] += pull * scales[i] * inverse_rates_[i];
  }
}

// Gam(a_i, c_i + omega_ik) for each row but the members, by the walk of core/survivors.h.
void Columns::draw_faint(Draft::Column& column, Rng& rng) {
  double left = rng.exponential();
  for (Index i = 0; i < dense_.size(); ++i) {
    const double shape = shapes_[i];
    if (left >= shape * cutoff_) {
      left -= shape * cutoff_;
      continue;
    }
    if (dense_[i] == 0) {
      const double value = draw_gamma(rng, 1 + shape) * std::exp(-left / shape);
      const float weight = stored_value(value * inverse_rates_[i] / (1 + pull_[i]), false);
      if (weight > 0) column.faint.push_back({i, weight, 0});
    }
    left = rng.exponential();
  }
}

double Columns::score_entries(Draft& draft, std::size_t place, Rng* rng) {
  Draft::Column& column = draft.columns[place];
  find_pull(draft, place);
  double sum = 0;
  for (const Cell& cell : column.members) {
    const Node& node = state_.nodes[cell.row];
    sum += node.shape * std::log(node.rate) - log_gamma(node.shape) +
           (node.shape + cell.units - 1) * std::log(cell.weight) - node.rate * cell.weight;
    pull_[cell.row] = 0;
    dense_[cell.row] = 1;
  }
  column.faint.clear();
  if (rng != nullptr) {
    draw_faint(column, *rng);
  } else {
    for (const Cell& cell : columns_[column.component]) {
      if (dense_[cell.row] == 0) column.faint.push_back(cell);
    }
  }
  for (const Cell& cell : column.members) dense_[cell.row] = 0;
  if (column.members.empty()) return 0;
  for (const Cell& cell : column.faint) {
    sum += pull_[cell.row] * state_.nodes[cell.row].rate * cell.weight;
  }
  return sum - math_.dot_log1p(shapes_.data(), pull_.data(), pull_.size(), 1);
}

// Off the diagonal, theta_kl is S_k T_l less the rows' pairs with themselves.
void Columns::find_exposures(const Draft& draft, std::size_t relation) {
  const Rates& rates = state_.relations[relation];
  const ColumnTotals& totals = totals_[relation];
  const auto self_scale = [&](Index i) {
    return rates.scales.sender.values[i] * rates.scales[totals.second].values[i];
  };
  double shared = 0;
  if (draft.size == 2) {
    for_each_cell(draft.columns[0], [&](const Cell& cell) { dense_[cell.row] = cell.weight; });
    for_each_cell(draft.columns[1], [&](const Cell& cell) {
      shared += self_scale(cell.row) * cell.weight * dense_[cell.row];
    });
    for_each_cell(draft.columns[0], [&](const Cell& cell) { dense_[cell.row] = 0; });
  }
  for (std::size_t place = 0; place < draft.size; ++place) {
    for (const Side side : rates.relation->sides()) {
      const Side opposite = rates.relation->opposite(side);
      const double own = sums(place, relation).sides[side];
      std::vector<double>& theta = exposures_[place][side];
      theta = totals.sums[opposite];
      for (double& value : theta) value *= own;
      for_each_cell(draft.columns[place], [&](const Cell& cell) {
        const double weight = self_scale(cell.row) * cell.weight;
        for (const Affiliation& entry : state_.nodes[cell.row].row) {
          theta[entry.component] -= weight * entry.weight;
        }
      });
      if (draft.size == 2) {
        theta[draft.columns[1 - place].component] =
            own * sums(1 - place, relation).sides[opposite] - shared;
      }
      for (double& value : theta) value = std::max(value, 0.0);
      theta[draft.columns[place].component] = sums(place, relation).within;
    }
  }
}

double Columns::exposure(const Draft& draft, const Rates& rates, NodePair components) const {
  const std::size_t first = draft.place(components.from);
  if (first < draft.size) return exposures_[first].sender[components.to];
  return exposures_[draft.place(components.to)][rates.relation->opposite(Side::kSender)]
                   [components.from];
}

// The terms of r_k but those of its counted entries, over its proposal. That is the gamma
// distribution which matches its conditional at the mode, and is exact for an idle component.
double Columns::score_weight(Draft& draft, std::size_t place, Index relation, Rng* rng) {
  const Rates& rates = state_.relations[relation];
  const Hyperparameters& hyper = rates.hyper;
  const Index k = draft.columns[place].component;
  const double prior_shape = hyper.mass / rates.components();
  double cost = hyper.weight_rate +
                hyper.cohesion * std::log1p(sums(place, relation).within / hyper.interaction_rate);
  for (const Side side : rates.relation->sides()) {
    cost += math_.dot_log1p(other_weights_.data(), exposures_[place][side].data(),
                            other_weights_.size(), 1 / hyper.interaction_rate);
  }
  double first_tables = 0;
  double further_units = 0;
  links_.clear();
  for (const Draft::Count& count : draft.counts) {
    const auto [from, to] = count.components;
    if (count.relation != relation || (from != k && to != k)) continue;
    ++first_tables;
    if (count.units == 1 || (from != to && draft.place(from + to - k) < draft.size)) continue;
    links_.push_back({0, shape_factor(rates, count.components, k), count.units});
    further_units += count.units - 1;
  }
  double shape = prior_shape + first_tables + further_units;
  double rate = cost;
  constexpr int kRounds = 4;
  for (int round = 0; round < kRounds && further_units > 0; ++round) {
    const double r = shape / rate;
    shape = prior_shape + first_tables;
    rate = cost;
    for (const Cell& link : links_) {
      const double low = r * link.weight + 0.5;
      const double high = low + link.units - 1;
      const double bend = r * link.weight * (1 / low - 1 / high);
      shape += r * link.weight * bend;
      rate -= link.weight * (std::log(high / low) - bend);
    }
    rate = std::max(rate, cost / 20);
  }
  double& r = draft.columns[place].weights[relation];
  r = rng != nullptr ? draw_gamma(*rng, shape) / rate : rates.weights[k];
  const double power = first_tables > 0 ? (prior_shape - shape) * std::log(r) : 0;
  return power - (cost - rate) * r + log_gamma(shape) - shape * std::log(rate);
}

double Columns::score_rates(Draft& draft, Index relation, Rng* rng) {
  const Rates& rates = state_.relations[relation];
  const Hyperparameters& hyper = rates.hyper;
  double sum = 0;
  if (!rates.relation->model->interacting) {
    for (std::size_t place = 0; place < draft.size; ++place) {
      const Index k = draft.columns[place].component;
      const double shape = hyper.mass / rates.components() + draft.units(relation, {k, k});
      sum += log_gamma(shape) - shape * std::log(hyper.weight_rate + sums(place, relation).within);
    }
    return sum;
  }
  find_exposures(draft, relation);
  other_weights_.assign(rates.weights.begin(), rates.weights.end());
  other_weights_.resize(padded(rates.components()));
  for (std::size_t place = 0; place < draft.size; ++place)
    other_weights_[draft.columns[place].component] = 0;
  for (std::size_t place = 0; place < draft.size; ++place)
    sum += score_weight(draft, place, relation, rng);
  if (draft.size == 2) {
    const double shape = draft.columns[0].weights[relation] * draft.columns[1].weights[relation];
    for (const Side side : rates.relation->sides()) {
      sum -= shape *
             std::log1p(exposures_[0][side][draft.columns[1].component] / hyper.interaction_rate);
    }
  }
  const auto weight = [&](Index k) {
    const std::size_t place = draft.place(k);
    return place < draft.size ? draft.columns[place].weights[relation] : rates.weights[k];
  };
  for (const Draft::Count& count : draft.counts) {
    if (count.relation != relation) continue;
    const auto [from, to] = count.components;
    const double shape = weight(from) * (from == to ? hyper.cohesion : weight(to));
    sum +=
        log_gamma(shape + count.units) - log_gamma(shape) -
        count.units * std::log(hyper.interaction_rate + exposure(draft, rates, count.components));
  }
  return sum;
}

void Columns::adopt(const Draft& draft, Rng& rng) {
  add_up(draft, false);
  add_up(draft, true);
  for (Index relation = 0; relation < state_.relations.size(); ++relation) {
    adopt_rates(draft, relation, rng);
  }
  for (std::size_t place = 0; place < draft.size; ++place) adopt_entries(draft.columns[place]);
}

void Columns::adopt_entries(const Draft::Column& column) {
  const Index k = column.component;
  for (const Cell& cell : columns_[k]) {
    Span<Affiliation>& row = state_.nodes[cell.row].row;
    std::ignore = std::remove_if(row.begin(), row.end(),
                                 [k](const Affiliation& entry) { return entry.component == k; });
    row = {row.begin(), row.size() - 1};
  }
  columns_[k].clear();
  for_each_cell(column, [&](const Cell& cell) {
    const Span<Affiliation> row = state_.nodes[cell.row].row;
    row_.assign(row.begin(), row.end());
    row_.push_back({k, stored_value(cell.weight, true), 0});
    state_.replace_row(cell.row, row_);
    columns_[k].push_back({cell.row, row_.back().weight, 0});
  });
}

// Appends the draft's rows and columns of Lambda, less the entries that tol skips.
void Columns::draw_interactions(const Draft& draft, Index relation, Rng& rng) {
  Rates& rates = state_.relations[relation];
  const Hyperparameters& hyper = rates.hyper;
  const auto draw_entry = [&](Index k, Index l) {
    if (!rates.relation->ordered && k > l) std::swap(k, l);
    const double shape = rates.weights[k] * shape_factor(rates, {k, l}, k);
    const double units = draft.units(relation, {k, l});
    const double log_factor = units > 0 ? 0 : -rng.exponential() / shape;
    if (k != l && !(log_factor > -cutoff_)) return;
    const double value = draw_gamma(rng, shape + std::max(units, 1.0)) * std::exp(log_factor);
    const double rate = hyper.interaction_rate + exposure(draft, rates, {k, l});
    rates.interactions.pairs.push_back({k, l, stored_value(value / rate, units > 0), 0});
  };
  for (std::size_t place = 0; place < draft.size; ++place) {
    const Index k = draft.columns[place].component;
    for (Index l = 0; l < rates.components(); ++l) {
      if (draft.place(l) < place) continue;
      draw_entry(k, l);
      if (rates.relation->ordered && l != k) draw_entry(l, k);
    }
  }
}

void Columns::adopt_rates(const Draft& draft, Index relation, Rng& rng) {
  Rates& rates = state_.relations[relation];
  const Hyperparameters& hyper = rates.hyper;
  const bool interacting = rates.relation->model->interacting;
  if (interacting) find_exposures(draft, relation);
  std::vector<Interaction>& pairs = rates.interactions.pairs;
  const auto is_drafted = [&](const Interaction& pair) {
    return draft.place(pair.first) < draft.size || draft.place(pair.second) < draft.size;
  };
  pairs.erase(std::remove_if(pairs.begin(), pairs.end(), is_drafted), pairs.end());
  const auto kept = static_cast<std::ptrdiff_t>(pairs.size());
  for (std::size_t place = 0; place < draft.size; ++place) {
    const Index k = draft.columns[place].component;
    const Sums& own = sums(place, relation);
    for (const Side side : rates.relation->sides())
      totals_[relation].sums[side][k] = own.sides[side];
    rates.weights[k] = draft.columns[place].weights[relation];
    if (interacting) continue;
    const double units = draft.units(relation, {k, k});
    rates.weights[k] =
        draw_gamma(rng, hyper.mass / rates.components() + units) / (hyper.weight_rate + own.within);
    pairs.push_back({k, k, stored_value(rates.weights[k], units > 0), 0});
  }
  if (interacting) draw_interactions(draft, relation, rng);
  const auto precedes = [](const Interaction& a, const Interaction& b) {
    return std::tie(a.first, a.second) < std::tie(b.first, b.second);
  };
  std::sort(pairs.begin() + kept, pairs.end(), precedes);
  std::inplace_merge(pairs.begin(), pairs.begin() + kept, pairs.end(), precedes);
  rates.index();
}

}  // namespace epmnet
