#include "epm/relation.h"

#include <algorithm>

namespace epmnet {
namespace {

// Marks the rows whose pairs on a side are all missing, and forgets those pairs.
void set_aside_unseen(Relation& relation) {
  const std::size_t rows = relation.presence.sender.size();
  const Side second = relation.opposite(Side::kSender);
  BySide<std::vector<std::size_t>> hidden{std::vector<std::size_t>(rows),
                                          std::vector<std::size_t>(rows)};
  for (const NodePair pair : relation.missing) {
    ++hidden.sender[pair.from];
    ++hidden[second][pair.to];
  }
  const BySide<std::vector<Presence>> before = relation.presence;
  for (const Side side : relation.sides()) {
    const std::vector<Presence>& others = before[relation.opposite(side)];
    const auto partners =
        static_cast<std::size_t>(std::count(others.begin(), others.end(), Presence::kSeen));
    for (std::size_t i = 0; i < rows; ++i) {
      const std::size_t pairs = partners - (others[i] == Presence::kSeen ? 1U : 0U);
      if (before[side][i] == Presence::kSeen && hidden[side][i] == pairs) {
        relation.presence[side][i] = Presence::kUnseen;
      }
    }
  }
  const auto is_unseen = [&](NodePair pair) {
    return relation.presence.sender[pair.from] != Presence::kSeen ||
           relation.presence[second][pair.to] != Presence::kSeen;
  };
  std::vector<NodePair>& missing = relation.missing;
  missing.erase(std::remove_if(missing.begin(), missing.end(), is_unseen), missing.end());
  missing.shrink_to_fit();
}

Relation relation_without_edges(const Network& network, const std::vector<Index>& away,
                                const RateModel& model, double least_rate) {
  Relation relation;
  relation.model = &model;
  relation.ordered = network.ordered;
  relation.least_rate = least_rate;
  relation.missing = network.missing;
  for (const Side side : relation.sides()) {
    relation.presence[side].assign(network.nodes, Presence::kSeen);
    for (const Index node : away) relation.presence[side][node] = Presence::kUnseen;
  }
  for (std::size_t i = 0; i < network.second_mode.size(); ++i) {
    relation.presence[network.second_mode[i] ? Side::kSender : Side::kReceiver][i] =
        Presence::kNone;
  }
  set_aside_unseen(relation);
  return relation;
}

}  // namespace

void Observations::add(Relation relation) {
  for (const Side side : relation.sides()) {
    roles.push_back({static_cast<Index>(relations.size()), side, relation.opposite(side)});
  }
  relations.push_back(std::move(relation));
  for (Relation& each : relations) {
    for (const Side side : each.sides()) each.presence[side].resize(rows(), Presence::kNone);
  }
}

Observations observe_network(const Network& network, const RateModel& model, double least_rate) {
  Observations data;
  data.nodes = network.nodes;
  data.kinds.assign(network.nodes, kNode);
  for (std::size_t i = 0; i < network.second_mode.size(); ++i) {
    if (network.second_mode[i]) data.kinds[i] = kSecondMode;
  }
  Relation relation = relation_without_edges(network, {}, model, least_rate);
  relation.learns_scales = network.ordered && network.second_mode.empty();
  relation.edges = network.edges;
  relation.counts.resize(network.edges.size());
  std::transform(network.counts.begin(), network.counts.end(), relation.counts.begin(),
                 [](std::int64_t count) { return static_cast<Index>(count); });
  relation.amounts = network.amounts;
  data.add(std::move(relation));
  data.network_relations = 1;
  return data;
}

void observe_strand(Observations& data, Strand strand, const Network& network,
                    const std::vector<Index>& away, const RateModel& model, double least_rate) {
  Relation regime = relation_without_edges(network, away, model, least_rate);
  // A node may be busy in one layer or stretch of time, and idle in another.
  regime.learns_scales = true;
  strand.first_regime = data.relations.size();
  for (std::size_t b = 0; b < strand.regimes; ++b) data.add(regime);
  data.strands.push_back(std::move(strand));
  data.network_relations = data.relations.size();
}

void observe_attributes(Observations& data, AttributeCells cells, const RateModel& model,
                        double least_rate) {
  data.kinds.resize(std::size_t{data.nodes} + cells.columns, kAttribute);
  Relation relation;
  relation.model = &model;
  relation.ordered = relation.learns_scales = true;
  relation.least_rate = least_rate;
  relation.edges = std::move(cells.entries);
  relation.counts = std::move(cells.counts);
  relation.missing = std::move(cells.missing);
  for (NodePair& pair : relation.edges) pair.to += data.nodes;
  for (NodePair& pair : relation.missing) pair.to += data.nodes;
  relation.presence.sender.assign(data.nodes, Presence::kSeen);
  for (const Index node : cells.unknown_nodes) relation.presence.sender[node] = Presence::kUnseen;
  relation.presence.receiver.assign(data.nodes, Presence::kNone);
  relation.presence.receiver.resize(data.rows(), Presence::kSeen);
  data.add(std::move(relation));
}

}  // namespace epmnet
