#include "epm/node_step.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace epmnet {
namespace {

constexpr std::size_t kBlockNodes = 256;

LogGrid grid_over_rates(const std::vector<Node>& nodes) {
  const auto [low, high] = std::minmax_element(
      nodes.begin(), nodes.end(), [](const Node& a, const Node& b) { return a.rate < b.rate; });
  return {low->rate, high->rate};
}

void draw_node_shape_rate(State& state, const Sweep& sweep) {
  const Prior& prior = sweep.settings.prior;
  double sum = 0;
  for (const Node& node : state.nodes) sum += node.shape;
  Rng rng = sweep.streams(Step::kNodePrior);
  state.hyper.node_shape_rate = prior.node_shape_rate.draw(
      rng, static_cast<double>(state.nodes.size()) * prior.node_shape.shape, sum);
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

void NodeStep::run(State& state, const ColumnTotals& totals, const Sweep& sweep) {
  next_rows_.resize(blocks_.size());
  if (sweep.settings.batched) {
    run_batched(state, totals, sweep);
  } else {
    run_exact(state, totals, sweep);
  }
  std::swap(state.storage, next_rows_);
  if (sweep.settings.prior.learn_node_shape_rate) draw_node_shape_rate(state, sweep);
}

void NodeStep::run_exact(State& state, const ColumnTotals& totals, const Sweep& sweep) {
  std::vector<double> total;
  state.interactions.multiply(totals.sums, total);
  Worker worker{{state.interactions, state.components(), sweep.math}, {sweep, state}};
  worker.exposure.follow(total);
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    sweep.team.check();
    draw_block(block, state, worker, sweep);
  }
}

void NodeStep::run_batched(State& state, const ColumnTotals& totals, const Sweep& sweep) {
  std::vector<Worker> workers(
      sweep.team.size(), {{state.interactions, state.components(), sweep.math}, {sweep, state}});
  const LogGrid grid = grid_over_rates(state.nodes);
  ColumnTotals current = totals;
  std::vector<std::vector<Affiliation>> old_rows;
  std::vector<double> total;
  for (std::size_t batch = 0; batch + 1 < batch_start_.size(); ++batch) {
    const std::size_t first = batch_start_[batch];
    const std::size_t last = batch_start_[batch + 1];
    state.interactions.multiply(current.sums, total);
    const LogSumTable table(total, grid, sweep.math, sweep.team);
    for (Worker& worker : workers) worker.exposure.freeze(total, table);
    old_rows.resize(last - first);
    sweep.team.for_each(last - first, [&](std::size_t task, std::size_t worker) {
      // Gathered here, so that the serial update of the sums reads memory in order.
      std::vector<Affiliation> gathered = std::move(old_rows[task]);
      gathered.clear();
      for (const Index i : blocks_[first + task]) {
        const Span<Affiliation> row = state.nodes[i].row;
        gathered.insert(gathered.end(), row.begin(), row.end());
      }
      old_rows[task] = std::move(gathered);
      draw_block(first + task, state, workers[worker], sweep);
    });
    for (std::size_t task = 0; task < old_rows.size(); ++task) {
      const std::vector<Affiliation>& new_rows = next_rows_[first + task].entries;
      current.add_row({old_rows[task].data(), old_rows[task].size()}, -1);
      current.add_row({new_rows.data(), new_rows.size()}, 1);
    }
  }
}

void NodeStep::draw_block(std::size_t block, State& state, Worker& worker, const Sweep& sweep) {
  Rng rng = sweep.streams(Step::kNodes, block);
  // Filled locally, since the headers of neighbouring blocks share a cache line between threads.
  SparseRows<Affiliation> rows = std::move(next_rows_[block]);
  rows.start.resize(1);
  rows.entries.clear();
  for (const Index i : blocks_[block]) {
    Node& node = state.nodes[i];
    worker.exposure.begin_node(node.row);
    sweep.settings.model->draw_row(node, worker.exposure, worker.context, rng, rows.entries);
    rows.end_row();
    worker.exposure.end_node(rows[rows.size() - 1]);
  }
  for (std::size_t p = 0; p < rows.size(); ++p) state.nodes[blocks_[block][p]].row = rows[p];
  next_rows_[block] = std::move(rows);
}

}  // namespace epmnet
