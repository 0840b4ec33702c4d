#include "epm/start/topics.h"

#include <cmath>
#include <unordered_map>

#include "epm/start/closure.h"
#include "epm/start/groups.h"

namespace epmnet {
namespace {

// An entry joins its node's topic as far as the topic holds that attribute beyond chance.
std::vector<NodePair> place_entries(const Relation& entries, const groups::Partition& topics,
                                    Index first, Rng& rng) {
  std::unordered_map<std::uint64_t, double> held;
  std::vector<double> of_topic(topics.count);
  std::vector<double> of_attribute(topics.group.size());
  const auto cell = [&](NodePair entry) {
    return std::uint64_t{entry.to} << 32U | topics.group[entry.from];
  };
  for (const NodePair entry : entries.edges) {
    ++held[cell(entry)];
    ++of_topic[topics.group[entry.from]];
    ++of_attribute[entry.to];
  }
  std::vector<NodePair> ends;
  for (const NodePair entry : entries.edges) {
    const Index topic = topics.group[entry.from];
    const double expected =
        of_topic[topic] * of_attribute[entry.to] / static_cast<double>(entries.edges.size());
    const bool marks = rng.uniform() * held[cell(entry)] > expected + std::sqrt(expected);
    const Index component = marks ? first + topic : kBackground;
    ends.push_back({component, component});
  }
  return ends;
}

}  // namespace

void add_topics(const Observations& data, const Adjacency& neighbours,
                const std::vector<double>& relevance, Index most, const Sweep& sweep,
                StartEdges& edges) {
  Rng rng = sweep.in_relation(1).streams(Step::kStart);
  std::vector<groups::PairList> lists{list_pairs(data.relations[0]),
                                      {data.relations[1].edges, {}, true, true}};
  for (const NodePair entry : lists[1].pairs)
    lists[1].weights.push_back(relevance[entry.to - data.nodes]);
  const groups::Partition topics =
      find_start_groups(data, lists, Grain::kBroad, most, rng, sweep.team);
  edges.ends[1] = place_entries(data.relations[1], topics, edges.count, rng);
  // Small groups explain triangles better than a topic does, and little else.
  const std::vector<NodePair>& links = data.relations[0].edges;
  constexpr double kOpenShare = 0.9;
  constexpr double kClosedShare = 0.1;
  for (std::size_t e = 0; e < links.size(); ++e) {
    const Index topic = topics.group[links[e].from];
    if (topic != topics.group[links[e].to]) continue;
    if (rng.uniform() < (closes_triangle(neighbours, links[e]) ? kClosedShare : kOpenShare)) {
      edges.ends[0][e] = {edges.count + topic, edges.count + topic};
    }
  }
  edges.count += topics.count;
}

}  // namespace epmnet
