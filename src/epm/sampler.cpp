#include "epm/sampler.h"

#include <algorithm>

#include "epm/amounts.h"
#include "epm/regroup/regrouping.h"
#include "epm/scale_step.h"

namespace epmnet {
namespace {

bool has_fixed_partners(const Observations& data) {
  const auto is_redrawn = [](const Relation& relation) {
    return !relation.missing.empty() || !relation.amounts.empty();
  };
  return data.strands.empty() &&
         std::none_of(data.relations.begin(), data.relations.end(), is_redrawn);
}

}  // namespace

Sampler::Sampler(const Observations& data, const Settings& settings)
    : edge_steps_(data.relations.begin(), data.relations.end()),
      node_step_(data.rows(), settings.batched) {
  for (std::size_t s = 0; s < data.strands.size(); ++s) tie_steps_.emplace_back(s);
  if (settings.jump_every > 0 && has_fixed_partners(data)) partners(data);
}

double Sampler::draw_units(State& state, const Sweep& sweep, bool measure) {
  totals_ = column_totals(state, sweep.team);
  double log_likelihood = 0;
  for (std::size_t s = 0; s < tie_steps_.size(); ++s) {
    log_likelihood += tie_steps_[s].share_ties(state, edge_steps_, sweep.in_relation(s));
  }
  for (std::size_t r = 0; r < edge_steps_.size(); ++r) {
    EdgeStep& step = edge_steps_[r];
    const bool in_network = r < state.data->network_relations;
    const double own = step.run(state, state.relations[r], totals_[r], sweep.in_relation(r),
                                measure && in_network);
    if (in_network) log_likelihood += tie_steps_.empty() ? own : -step.observed_rate();
  }
  return log_likelihood;
}

void Sampler::draw_parameters(State& state, const Sweep& sweep) {
  for (std::size_t r = 0; r < edge_steps_.size(); ++r) {
    Rates& rates = state.relations[r];
    rates.relation->model->draw(rates, totals_[r], sweep.in_relation(r));
    if (!rates.relation->amounts.empty()) {
      draw_amount_law(rates.hyper, rates.relation->amounts, edge_steps_[r].counts(),
                      sweep.in_relation(r));
    }
  }
  for (std::size_t s = 0; s < tie_steps_.size(); ++s) {
    tie_steps_[s].draw_rates(state, sweep.in_relation(s));
  }
  node_step_.run(state, totals_, sweep);
}

const PartnerLists& Sampler::partners(const Observations& data) {
  if (!partners_ || !has_fixed_partners(data)) {
    partners_.reset();
    partners_ = std::make_shared<const PartnerLists>(list_partners(data, edge_steps_));
  }
  return *partners_;
}

void Sampler::jump(State& state, const Sweep& sweep) {
  const Settings& settings = sweep.settings;
  const std::int64_t done = sweep.streams.sweep - 1;
  if (settings.jump_every == 0 || done % settings.jump_every != 0) return;
  const PartnerLists& lists = partners(*state.data);
  const bool has_weights = !settings.model->binary_rows;
  if (settings.batched) {
    jump_batches(state, lists, sweep);
    if (has_weights) rescale(state, nullptr, sweep);
    return;
  }
  if (has_weights && done / settings.jump_every % settings.regroup_every == 0) {
    regroup(state, lists, sweep);
  }
  const EdgeRates rates = jump_nodes(state, lists, sweep);
  if (has_weights) rescale(state, &rates, sweep);
}

}  // namespace epmnet
