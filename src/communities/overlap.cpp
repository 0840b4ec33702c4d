#include "communities/overlap.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "communities/search.h"

namespace epmnet::groups {
namespace {

constexpr std::size_t kMostEndsToCross = 4'000'000;

void put_groups(Cover& cover, const Partition& groups, bool as_homes) {
  const SparseRows<Index> members = groups.members();
  for (Index group = 0; group < groups.count; ++group) {
    cover.put(cover.fitted(
        {linked_members(cover.graph(), members[group]), false, as_homes ? group : kNoGroup}));
  }
  cover.fit_background();
}

// Refines the first `count` circles. The first `kept` stay whatever they gain.
void refine_circles(Cover& cover, std::size_t count, Index kept) {
  for (Index place = 0; place < count; ++place) {
    if (cover.circles()[place].members.empty()) continue;
    Circle circle = cover.refine(cover.take(place));
    if (circle.gain > 0 || (place < kept && !circle.members.empty()))
      cover.put(std::move(circle), place);
  }
  cover.fit_background();
}

// The links among some nodes that the background explains best.
PairList unexplained_links(const Cover& cover, const NodeSet& nodes) {
  const LinkGraph& graph = cover.graph();
  PairList list{{}, {}, graph.sorts() > 1, true};
  for (const Index node : nodes) {
    for (const Link& link : graph[node]) {
      if (link.role == kMissingPair || 2 * cover.background(node, link) < cover.rate(link))
        continue;
      if (std::pair(graph.sort(node), node) < std::pair(graph.sort(link.to), link.to) &&
          std::binary_search(nodes.begin(), nodes.end(), link.to)) {
        list.pairs.push_back({node, link.to});
      }
    }
  }
  return list;
}

// The groups that the search for a partition finds among some links.
std::vector<NodeSet> groups_among(const LinkGraph& graph, const PairList& list, Rng& rng,
                                  Team& team) {
  std::vector<Index> places(graph.nodes(), kNoGroup);
  NodeSet nodes;
  std::vector<Index> sorts;
  PairList local{{}, {}, list.ordered, true};
  for (const auto [from, to] : list.pairs) {
    for (const Index node : {from, to}) {
      if (places[node] != kNoGroup) continue;
      places[node] = static_cast<Index>(nodes.size());
      nodes.push_back(node);
      sorts.push_back(graph.sort(node));
    }
    local.pairs.push_back({places[from], places[to]});
  }
  if (nodes.empty()) return {};
  const LinkGraph rest({local}, {}, std::move(sorts), team);
  Search search(rest, Pattern::kCohesive, Effort::affordable(rest).greedy(), rng, team);
  const Partition found = search.find().labels.likeliest();
  std::vector<NodeSet> sets(found.count);
  for (Index node = 0; node < graph.nodes(); ++node) {
    if (places[node] != kNoGroup && found.group[places[node]] != kNoGroup)
      sets[found.group[places[node]]].push_back(node);
  }
  return sets;
}

// Whether a circle holds, or lies in, two fifths of another.
bool nests(const Cover& cover, const Circle& circle) {
  const std::vector<Share> met = cover.overlaps(circle.members);
  return std::any_of(met.begin(), met.end(), [&](Share other) {
    const std::size_t size =
        std::min(circle.members.size(), cover.circles()[other.group].members.size());
    return 2.5F * other.weight > static_cast<float>(size);
  });
}

// Adds the distinct groups among the unexplained links of some nodes, and returns their places.
std::vector<Index> add_crossing(Cover& cover, const NodeSet& nodes, Rng& rng, Team& team) {
  std::vector<Index> added;
  for (NodeSet& set : groups_among(cover.graph(), unexplained_links(cover, nodes), rng, team)) {
    Circle circle = cover.refine({std::move(set)});
    if (circle.gain > 0 && !nests(cover, circle)) added.push_back(cover.put(std::move(circle)));
  }
  return added;
}

// A partition of crossing groups often has two of them in one.
bool divide_circle(Cover& cover, Index place, Rng& rng, Team& team) {
  Circle whole = cover.fitted(cover.take(place));
  const std::vector<Index> parts = add_crossing(cover, whole.members, rng, team);
  double gain = 0;
  for (const Index part : parts) gain += cover.circles()[part].gain;
  const bool better = parts.size() > 1 && gain > whole.gain;
  if (!better)
    for (const Index part : parts) cover.take(part);
  cover.put(better ? cover.take(parts[0]) : std::move(whole), place);
  return better;
}

bool is_mostly_shared(const Cover& cover, const NodeSet& nodes) {
  const auto shared = std::count_if(nodes.begin(), nodes.end(),
                                    [&](Index node) { return cover.circles_of(node).size() > 1; });
  return 3 * static_cast<std::size_t>(shared) > 2 * nodes.size();
}

// New groups stand if most nodes are then in several, or if they explain most of what the partition
// leaves. Chance knots do neither.
bool find_crossing(Cover& cover, Index mains, Rng& rng, Team& team) {
  constexpr int kMostRounds = 6;
  const std::vector<Index> every = Partition::singletons(cover.graph().nodes()).group;
  const NodeSet nodes = linked_members(cover.graph(), {every.data(), every.size()});
  const std::size_t before = unexplained_links(cover, nodes).pairs.size();
  bool stand = false;
  for (int round = 0; round < kMostRounds && (round < 2 || stand); ++round) {
    bool grew = !add_crossing(cover, nodes, rng, team).empty();
    const std::size_t circles = is_mostly_shared(cover, nodes) ? cover.circles().size() : 0;
    for (Index place = 0; place < circles; ++place) {
      if (!cover.circles()[place].members.empty() && divide_circle(cover, place, rng, team))
        grew = true;
    }
    if (!grew) break;
    refine_circles(cover, cover.circles().size(), mains);
    refine_circles(cover, cover.circles().size(), mains);
    stand =
        is_mostly_shared(cover, nodes) || 2 * unexplained_links(cover, nodes).pairs.size() < before;
  }
  return stand;
}

// A node that has left its group goes to the first that it is in. Circles then close ranks.
Partition main_groups(Cover& cover, Partition main) {
  const auto places = static_cast<Index>(cover.circles().size());
  std::vector<Index> kept(places, kNoGroup);
  for (Index node = 0; node < main.group.size(); ++node) {
    const std::vector<Index>& own = cover.circles_of(node);
    if (!own.empty() && std::count(own.begin(), own.end(), main.group[node]) == 0) {
      main.group[node] = *std::min_element(own.begin(), own.end());
    }
    kept[main.group[node]] = main.group[node];
    for (const Index place : own) kept[place] = place;
  }
  const Partition numbers = Partition::of(std::move(kept));
  for (Index place = 0; place < places; ++place) {
    if (numbers.group[place] < place) cover.put(cover.take(place), numbers.group[place]);
  }
  return main.under(numbers);
}

// A node belongs to a group if it is its main one, or if it has joined from one that it is in.
void sum_chances(const Overlap& overlap, Index main, Span<const Share> as_main,
                 Span<const Share> joined, Accumulator<double>& chance) {
  double anchored = 1;
  if (!overlap.crossed) {
    for (const Share& share : as_main) chance.add(share.group, share.weight);
    anchored = chance[main];
    for (const auto [group, weight] : joined)
      anchored += group != main && weight > 0.5 ? chance[group] : 0;
  }
  for (const auto [group, weight] : joined) {
    const double firm = group == main ? 1 : overlap.support[group];
    chance.add(group, 1e-12 + weight * firm * std::max(anchored - chance[group], 0.0));
  }
  chance.add(main, 1e-12);
}

void add_members(Overlap& overlap, const LinkGraph& graph, const Level& level,
                 const SparseRows<Share>& joined) {
  Accumulator<double> chance(overlap.support.size());
  for (Index node = 0; node < joined.size(); ++node) {
    const Index main = overlap.main.group[node];
    if (level.chances.rows[node].empty() && graph.degree(node) == 0) {
      overlap.members.push_back({node, main, 0, false});
      continue;
    }
    sum_chances(overlap, main, level.chances.rows[node], joined[node], chance);
    for (const Index group : chance.touched()) {
      if (group != main && chance[group] < kLeastListed) continue;
      overlap.members.push_back(
          {node, group, std::min(chance[group], 1.0), group == main || chance[group] > 0.5});
    }
    chance.clear();
  }
}

// Each node's chances of joining the groups. Also sets their rates, and the support of crossing
// ones.
SparseRows<Share> weigh_joins(Cover& cover, Sharing sharing, Overlap& overlap) {
  std::vector<Member> joins;
  for (Index place = 0; place < overlap.main.count; ++place) {
    overlap.rates.push_back(std::max(cover.circles()[place].density, 1e-9));
    if (cover.circles()[place].members.empty() || sharing == Sharing::kNone) continue;
    Circle circle = cover.take(place);
    if (overlap.crossed) overlap.support[place] = logistic(circle.gain);
    for (const auto [node, odds] : cover.belonging(circle, !overlap.crossed)) {
      if (logistic(odds) >= kLeastListed) joins.push_back({node, place, logistic(odds), false});
    }
    cover.put(std::move(circle), place);
  }
  SparseRows<Share> joined;
  joined.assign(cover.graph().nodes(), [&](const auto& add) {
    for (const Member& join : joins)
      add(join.node, Share{join.group, static_cast<float>(join.probability)});
  });
  return joined;
}

}  // namespace

Overlap overlap_communities(const LinkGraph& graph, const Level& level, Span<const Level> coarser,
                            Sharing sharing, std::int64_t seed, Team& team) {
  const Index mains = level.partition.count;
  Cover plain(graph, level.partition, 1, team);
  put_groups(plain, level.partition, true);
  const int passes = sharing == Sharing::kNone ? 0 : std::min(Effort::affordable(graph).rounds, 3);
  for (int pass = 0; pass < passes; ++pass) refine_circles(plain, mains, mains);
  Rng rng({seed, -1});
  std::optional<Cover> crossed;
  if (sharing == Sharing::kCrossing && mains > 1 &&
      graph.links().entries.size() < kMostEndsToCross) {
    if (!find_crossing(crossed.emplace(plain), mains, rng, team)) crossed.reset();
  }
  if (!crossed && !coarser.empty()) {
    for (std::size_t depth = coarser.size(); depth-- > 0;)
      put_groups(plain, coarser[depth].partition, false);
    for (int pass = 0; pass < passes; ++pass) refine_circles(plain, mains, mains);
  }
  Cover& cover = crossed ? *crossed : plain;

  Overlap overlap{{},
                  level.support,
                  {},
                  crossed ? main_groups(cover, level.partition) : level.partition,
                  crossed.has_value()};
  overlap.support.resize(overlap.main.count);
  add_members(overlap, graph, level, weigh_joins(cover, sharing, overlap));
  return overlap;
}

}  // namespace epmnet::groups
