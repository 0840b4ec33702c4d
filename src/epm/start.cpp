#include "epm/start.h"

#include <algorithm>
#include <tuple>

namespace epmnet {
namespace {

constexpr Index kNone = ~Index{0};

// Gives each node in the queue's reach the part that gets there first, while `room` lasts.
void spread_parts(const Adjacency& neighbours, std::vector<Index> queue, std::vector<Index>& part,
                  std::vector<std::size_t>& room) {
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Index label = part[queue[next]];
    for (const Index neighbour : neighbours[queue[next]]) {
      if (room[label] == 0) break;
      if (part[neighbour] != kNone) continue;
      part[neighbour] = label;
      --room[label];
      queue.push_back(neighbour);
    }
  }
}

std::vector<Index> partition_nodes(const Network& network, Index parts, Init init, Rng& rng) {
  std::vector<Index> part(network.nodes, kNone);
  if (init == Init::kRandom) {
    for (Index& label : part) label = rng.below(parts);
    return part;
  }
  // Seeds are ends of random edges, so that they fall where the edges are.
  std::vector<Index> seeds;
  for (std::size_t tries = 0; seeds.size() < parts && tries < std::size_t{4} * parts; ++tries) {
    const NodePair edge = network.edges[rng.below(network.edges.size())];
    const Index seed = rng.uniform() < 0.5 ? edge.from : edge.to;
    if (part[seed] != kNone) continue;
    part[seed] = static_cast<Index>(seeds.size());
    seeds.push_back(seed);
  }
  const Adjacency neighbours(network.nodes, network.edges);
  // Unchecked, a hub's part would take all its neighbours and interact with every other part, and
  // each of those nodes would then cost K a sweep.
  constexpr std::size_t kAmpleRoom = 512;
  std::vector<std::size_t> room(parts, kAmpleRoom + std::size_t{8} * network.nodes / parts);
  spread_parts(neighbours, seeds, part, room);
  for (Index i = 0; i < network.nodes; ++i) {
    if (part[i] != kNone) continue;
    part[i] = rng.below(parts);
    spread_parts(neighbours, {i}, part, room);
  }
  return part;
}

// Sorts entries by `key`, and makes one of those that agree in it.
template <typename Entry, typename Key>
void merge_units(std::vector<Entry>& entries, const Key& key) {
  std::sort(entries.begin(), entries.end(),
            [&](const Entry& a, const Entry& b) { return key(a) < key(b); });
  std::size_t size = 0;
  for (const Entry& entry : entries) {
    if (size > 0 && key(entries[size - 1]) == key(entry)) {
      entries[size - 1].units += entry.units;
    } else {
      entries[size++] = entry;
    }
  }
  entries.resize(size);
}

// A node's weight in a component is its units there, relative to the average linked node's.
SparseRows<Affiliation> rows_from_ends(const SparseRows<Affiliation>& ends, bool binary) {
  double mean_units = 0;
  for (const Affiliation& end : ends.entries) mean_units += static_cast<double>(end.units);
  double linked_nodes = 0;
  for (std::size_t i = 0; i < ends.size(); ++i) linked_nodes += ends[i].empty() ? 0 : 1;
  mean_units /= linked_nodes;
  SparseRows<Affiliation> rows;
  std::vector<Affiliation> row;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    row.assign(ends[i].begin(), ends[i].end());
    merge_units(row, [](const Affiliation& entry) { return entry.component; });
    for (const Affiliation& entry : row) {
      const double weight = binary ? 1 : static_cast<double>(entry.units) / mean_units;
      rows.entries.push_back({entry.component, stored_value(weight, true), 0});
    }
    rows.end_row();
  }
  return rows;
}

}  // namespace

State start_state(const Network& network, Index components, Index filled, Init init,
                  const Sweep& sweep) {
  const Model& model = *sweep.settings.model;
  Rng rng = sweep.streams(Step::kStart);
  const std::vector<Index> part = partition_nodes(network, filled, init, rng);
  sweep.team.check();

  // Each edge goes to its ends' parts, or to one of the two if components do not interact.
  std::vector<Interaction> pairs;
  for (std::size_t e = 0; e < network.edges.size(); ++e) {
    Interaction pair{part[network.edges[e].from], part[network.edges[e].to], 0,
                     network.counts.empty() ? 1 : network.counts[e]};
    if (!model.interacting) {
      pair.first = pair.second = rng.uniform() < 0.5 ? pair.first : pair.second;
    }
    pairs.push_back(pair);
  }
  SparseRows<Affiliation> ends;
  ends.assign(network.nodes, [&](const auto& add) {
    for (std::size_t e = 0; e < pairs.size(); ++e) {
      add(network.edges[e].from, Affiliation{pairs[e].first, 0, pairs[e].units});
      add(network.edges[e].to, Affiliation{pairs[e].second, 0, pairs[e].units});
    }
  });
  sweep.team.check();

  State state;
  state.nodes.assign(network.nodes, {{}, 1.0 / components, 1});
  state.adopt_rows(rows_from_ends(ends, model.binary_rows));
  state.weights.assign(components, 1 / std::sqrt(filled));
  sweep.team.check();

  ColumnTotals totals;
  totals.recompute(state);
  for (Interaction& pair : pairs) {
    if (pair.first > pair.second) std::swap(pair.first, pair.second);
  }
  merge_units(pairs, [](const Interaction& pair) { return std::tuple(pair.first, pair.second); });
  for (Interaction& pair : pairs) {
    const double exposure = totals.exposure(pair.first, pair.second);
    pair.rate = stored_value(static_cast<double>(pair.units) / exposure, true);
    pair.units = 0;
  }
  state.interactions.pairs = std::move(pairs);
  state.interactions.index(components);

  const Prior& prior = sweep.settings.prior;
  state.hyper.mass = std::sqrt(filled);
  // An inferred f0 starts where the prior expects about as many entries as there are.
  const double density =
      static_cast<double>(state.storage[0].entries.size()) / network.nodes / components;
  state.hyper.node_shape_rate =
      prior.learn_node_shape_rate ? prior.node_shape.shape / density : prior.node_shape.rate;
  if (model.background) state.hyper.background = 1.0 / network.nodes;
  return state;
}

}  // namespace epmnet
