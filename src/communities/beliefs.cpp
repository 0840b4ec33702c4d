#include "communities/beliefs.h"

#include <algorithm>
#include <atomic>

#include "core/shared_loop.h"

namespace epmnet::groups {

Beliefs::Beliefs(const LinkGraph& graph, Team& team)
    : team_(team), table_(graph), visitors_(team.size(), Visitor(table_)) {}

std::size_t Beliefs::work() const {
  std::size_t sum = 0;
  for (const Visitor& visitor : visitors_) sum += visitor.work();
  return sum;
}

void Beliefs::reset(const Labels& labels, Index width) {
  const LinkGraph& graph = table_.graph;
  table_.width = std::min(width, kWidest);
  table_.count = labels.count;
  const auto grow = [&](std::vector<Share>& shares, std::size_t rows) {
    if (shares.size() >= rows * table_.width) return;
    make_room(shares, rows * table_.width);
    shares.resize(rows * table_.width);
  };
  grow(table_.beliefs, graph.nodes());
  if (table_.width > 1) grow(table_.messages, graph.links().entries.size());
  table_.heads.resize(graph.nodes());
  table_.volumes.assign((std::size_t{labels.count} + 1) * graph.roles(), 0);
  for (Index node = 0; node < graph.nodes(); ++node) {
    const Span<const Share> row = labels.rows[node];
    const auto length = static_cast<std::uint8_t>(std::min<std::size_t>(row.size(), table_.width));
    table_.heads[node] = {length, true};
    std::copy_n(row.begin(), length, &table_.beliefs[std::size_t{node} * table_.width]);
    for (const Share share : table_.belief(node)) table_.shift({node, share});
  }
  for (Visitor& visitor : visitors_) visitor.reset();
}

Labels Beliefs::labels() const {
  Labels result{{}, table_.count};
  result.rows.assign(table_.graph.nodes(), [&](const auto& add) {
    for (Index node = 0; node < table_.graph.nodes(); ++node) {
      for (const Share share : table_.belief(node)) add(node, share);
    }
  });
  return result;
}

void Beliefs::relax(const Rates& rates, const Waves& waves, int sweeps, Rng& rng) {
  constexpr auto kRelaxed = std::memory_order_relaxed;
  std::vector<std::atomic<bool>> asleep(table_.graph.nodes());
  const auto move = [&](Span<const Index> nodes, std::size_t worker, std::vector<Shift>& shifts) {
    const auto node_at = [&](std::size_t place) { return nodes[place]; };
    for (std::size_t place = 0; place < nodes.size(); ++place) {
      const Index node = nodes[place];
      if (asleep[node].load(kRelaxed)) continue;
      asleep[node].store(true, kRelaxed);
      table_.fetch_ahead(place, nodes.size(), node_at);
      if (!visitors_[worker].update(node, rates, shifts)) continue;
      for (const Link& link : table_.graph[node]) asleep[link.to].store(false, kRelaxed);
    }
  };
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    waves.sweep<Shift>(rng, team_, move, [&](Shift shift) { table_.shift(shift); });
  }
}

double Beliefs::log_odds(const Rates& rates) {
  const LinkGraph& graph = table_.graph;
  const auto node_at = [](std::size_t place) { return static_cast<Index>(place); };
  const auto own_part = [&](std::size_t place, std::size_t worker) {
    table_.fetch_ahead(place, graph.nodes(), node_at);
    return graph.degree(node_at(place)) > 0 ? visitors_[worker].log_odds(node_at(place), rates) : 0;
  };
  return sum_over(team_, graph.nodes(), graph.nodes_per_task(), own_part);
}

}  // namespace epmnet::groups
