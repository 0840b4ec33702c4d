#include "epm/node_step.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace epmnet {
namespace {

constexpr std::size_t kBlockNodes = 256;

// A block's rows and scales before their draw.
struct OldRows {
  SparseRows<Affiliation> rows;
  std::vector<double> scales;  // By row, then role.

  void gather(const State& state, Span<const Index> nodes) {
    rows.start.resize(1);
    rows.entries.clear();
    scales.clear();
    constexpr std::size_t kAhead = 8;
    for (std::size_t p = 0; p < nodes.size(); ++p) {
      if (p + 2 * kAhead < nodes.size()) {
        state.prefetch_node(nodes[p + 2 * kAhead]);
        state.prefetch_row(nodes[p + kAhead]);
      }
      const Index i = nodes[p];
      const Span<Affiliation> row = state.nodes[i].row;
      rows.entries.insert(rows.entries.end(), row.begin(), row.end());
      rows.end_row();
      for (const Role role : state.data->roles) scales.push_back(state.scale(role, i));
    }
  }
};

void draw_scales(State& state, Index node, NodeExposure& exposure, Rng& rng) {
  for (std::size_t r = 0; r < state.data->roles.size(); ++r) {
    const Role role = state.data->roles[r];
    Scales& scales = state.relations[role.relation].scales[role.side];
    if (scales.units.empty() || scales.values[node] == 0) continue;
    const auto units = static_cast<double>(std::exchange(scales.units[node], 0));
    scales.values[node] =
        GammaPrior{scales.shape, scales.shape}.draw(rng, units, exposure.unscaled_rate(r));
  }
}

// A slice step on log alpha.
void draw_scale_shape(Scales& scales, const GammaPrior& prior, Rng& rng) {
  double size = 0;
  double slope = -prior.rate;
  for (const double value : scales.values) {
    if (value == 0) continue;
    ++size;
    slope += std::log(value) - value;
  }
  scales.shape = std::exp(draw_slice(rng, std::log(scales.shape), 1, [&](double log_shape) {
    const double shape = std::exp(log_shape);
    return prior.shape * log_shape + slope * shape + size * (shape * log_shape - log_gamma(shape));
  }));
}

void draw_shape_rates(State& state, const Prior& prior, Rng& rng) {
  std::array<double, kRowKinds> sizes{};
  std::array<double, kRowKinds> sums{};
  for (std::size_t i = 0; i < state.nodes.size(); ++i) {
    ++sizes[state.data->kinds[i]];
    sums[state.data->kinds[i]] += state.nodes[i].shape;
  }
  for (std::size_t kind = 0; kind < kRowKinds; ++kind) {
    if (sizes[kind] == 0) continue;
    state.shape_rates[kind] =
        prior.node_shape_rate.draw(rng, sizes[kind] * prior.node_shape.shape, sums[kind]);
  }
}

}  // namespace

NodeStep::NodeStep(Index nodes, bool batched) : batch_start_{0} {
  std::vector<Index> order(nodes);
  std::iota(order.begin(), order.end(), Index{0});
  const std::size_t batches = batched ? std::min<std::size_t>(kBatches, nodes) : 1;
  if (batched) {
    // Shuffled, since nodes with nearby numbers tend to share components.
    Rng rng({nodes});
    shuffle(rng, order);
  }
  for (std::size_t batch = 0; batch < batches; ++batch) {
    Index* first = order.data() + batch * nodes / batches;
    Index* last = order.data() + (batch + 1) * nodes / batches;
    std::sort(first, last);
    for (const Index* node = first; node != last; ++node) {
      blocks_.entries.push_back(*node);
      if (node + 1 == last || blocks_.entries.size() - blocks_.start.back() == kBlockNodes) {
        blocks_.end_row();
      }
    }
    batch_start_.push_back(blocks_.size());
  }
}

void NodeStep::run(State& state, const std::vector<ColumnTotals>& totals, const Sweep& sweep) {
  next_rows_.resize(blocks_.size());
  if (sweep.settings.batched) {
    run_batched(state, totals, sweep);
  } else {
    run_exact(state, totals, sweep);
  }
  std::swap(state.storage, next_rows_);
  const Prior& prior = sweep.settings.prior;
  Rng rng = sweep.streams(Step::kNodePrior);
  if (prior.learn_node_shape_rate) draw_shape_rates(state, prior, rng);
  for (const Role role : state.data->roles) {
    Scales& scales = state.relations[role.relation].scales[role.side];
    if (!scales.units.empty()) draw_scale_shape(scales, prior.scale_shape, rng);
  }
}

void NodeStep::run_exact(State& state, const std::vector<ColumnTotals>& totals,
                         const Sweep& sweep) {
  std::vector<RoleTotal> offered = role_totals(state, totals);
  Worker worker{{state, sweep.math}, {sweep, state}};
  worker.exposure.follow(offered);
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    sweep.team.check();
    draw_block(block, state, worker, sweep);
  }
}

void NodeStep::run_batched(State& state, const std::vector<ColumnTotals>& totals,
                           const Sweep& sweep) {
  std::vector<Worker> workers(sweep.team.size(), {{state, sweep.math}, {sweep, state}});
  std::vector<ColumnTotals> current = totals;
  std::vector<OldRows> old_rows;
  std::vector<Index> sample;
  for (std::size_t batch = 0; batch + 1 < batch_start_.size(); ++batch) {
    const std::size_t first = batch_start_[batch];
    std::vector<RoleTotal> offered = role_totals(state, current);
    if (batch == 0) sample = sample_components(offered, state.components());
    for (RoleTotal& total : offered) {
      for (const Index k : sample) total.sampled.push_back(total.rates[k]);
      total.sampled.resize(padded(sample.size()));
    }
    for (Worker& worker : workers) worker.exposure.freeze(offered, sample);
    old_rows.resize(batch_start_[batch + 1] - first);
    sweep.team.for_each(old_rows.size(), [&](std::size_t task, std::size_t worker) {
      // Gathered here, so that the serial update of the sums reads memory in order.
      OldRows gathered = std::move(old_rows[task]);
      gathered.gather(state, blocks_[first + task]);
      old_rows[task] = std::move(gathered);
      draw_block(first + task, state, workers[worker], sweep);
    });
    for (std::size_t task = 0; task < old_rows.size(); ++task) {
      const double* old_scale = old_rows[task].scales.data();
      const Span<const Index> nodes = blocks_[first + task];
      for (std::size_t p = 0; p < nodes.size(); ++p) {
        for (const Role role : state.data->roles) {
          ColumnTotals& columns = current[role.relation];
          columns.add_row(role.side, old_rows[task].rows[p], -*old_scale++);
          columns.add_row(role.side, next_rows_[first + task][p], state.scale(role, nodes[p]));
        }
      }
    }
  }
}

void NodeStep::draw_block(std::size_t block, State& state, Worker& worker, const Sweep& sweep) {
  Rng rng = sweep.streams(Step::kNodes, block);
  // Filled locally, since the headers of neighbouring blocks share a cache line between threads.
  SparseRows<Affiliation> rows = std::move(next_rows_[block]);
  rows.start.resize(1);
  rows.entries.clear();
  const Span<const Index> nodes = blocks_[block];
  for (std::size_t p = 0; p < nodes.size(); ++p) {
    if (sweep.settings.batched && p + 1 < nodes.size()) {
      const Role role = state.data->roles.front();
      state.relations[role.relation].interactions.prefetch(role.opposite,
                                                           state.nodes[nodes[p + 1]].row);
    }
    const Index i = nodes[p];
    Node& node = state.nodes[i];
    worker.exposure.begin_node(i);
    draw_scales(state, i, worker.exposure, rng);
    worker.exposure.fix_scales();
    worker.context.prior.node_shape.rate = state.shape_rates[state.data->kinds[i]];
    sweep.settings.model->draw_row(node, worker.exposure, worker.context, rng, rows.entries);
    rows.end_row();
    worker.exposure.end_node(rows[rows.size() - 1]);
  }
  for (std::size_t p = 0; p < rows.size(); ++p) state.nodes[nodes[p]].row = rows[p];
  next_rows_[block] = std::move(rows);
}

}  // namespace epmnet
