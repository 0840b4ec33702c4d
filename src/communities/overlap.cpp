#include "communities/overlap.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "communities/search.h"

namespace epmnet::groups {
namespace {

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

// The links that the background explains best.
PairList unexplained_links(const Cover& cover) {
  const LinkGraph& graph = cover.graph();
  PairList list{{}, {}, graph.sorts() > 1, true};
  for (Index node = 0; node < graph.nodes(); ++node) {
    for (const Link& link : graph[node]) {
      if (link.role == kMissingPair || 2 * cover.background(node, link) < cover.rate(link))
        continue;
      if (std::pair(graph.sort(node), node) < std::pair(graph.sort(link.to), link.to)) {
        list.pairs.push_back({node, link.to});
      }
    }
  }
  return list;
}

// Adds the groups among the unexplained links that neither hold nor lie in another.
bool add_crossing(Cover& cover, Rng& rng, const Team& team) {
  const LinkGraph& graph = cover.graph();
  const PairList left = unexplained_links(cover);
  if (left.pairs.empty()) return false;
  const LinkGraph rest({left}, {}, graph.sorts_of_nodes(), team);
  Search search(rest, Pattern::kCohesive, Effort::affordable(rest).greedy(), rng, team);
  const SparseRows<Index> found =
      search.find(Partition::singletons(rest.nodes())).labels.likeliest().members();
  bool added = false;
  for (Index group = 0; group < found.size(); ++group) {
    Circle circle = cover.refine({linked_members(graph, found[group])});
    const std::vector<Share> met = cover.overlaps(circle.members);
    const auto nests = [&](Share other) {
      return 2.5F * other.weight >
             static_cast<float>(
                 std::min(circle.members.size(), cover.circles()[other.group].members.size()));
    };
    if (circle.gain <= 0 || std::any_of(met.begin(), met.end(), nests)) continue;
    cover.put(std::move(circle));
    added = true;
  }
  return added;
}

// They stand only if they explain most of what the partition leaves, as chance knots do not.
bool find_crossing(Cover& cover, Index mains, Rng& rng, const Team& team) {
  constexpr int kMostRounds = 6;
  const std::size_t before = unexplained_links(cover).pairs.size();
  std::size_t left = before;
  for (int round = 0; round < kMostRounds && add_crossing(cover, rng, team); ++round) {
    refine_circles(cover, cover.circles().size(), mains);
    refine_circles(cover, cover.circles().size(), mains);
    const std::size_t last = std::exchange(left, unexplained_links(cover).pairs.size());
    if (10 * left > 9 * last) break;
  }
  return 2 * left < before;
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

}  // namespace

Overlap overlap_communities(const LinkGraph& graph, const Level& level, Span<const Level> coarser,
                            Sharing sharing, std::int64_t seed, const Team& team) {
  const Index mains = level.partition.count;
  Cover plain(graph, level.partition, 1, team);
  put_groups(plain, level.partition, true);
  const int passes = sharing == Sharing::kNone ? 0 : std::min(Effort::affordable(graph).rounds, 3);
  for (int pass = 0; pass < passes; ++pass) refine_circles(plain, mains, mains);
  Rng rng({seed, -1});
  std::optional<Cover> crossed;
  if (sharing == Sharing::kCrossing && mains > 1 && Effort::affordable(graph).cuts > 0) {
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
  std::vector<Member> joins;
  for (Index place = 0; place < overlap.main.count; ++place) {
    overlap.rates.push_back(std::max(cover.circles()[place].density, 1e-9));
    if (cover.circles()[place].members.empty() || sharing == Sharing::kNone) continue;
    Circle circle = cover.take(place);
    if (crossed) overlap.support[place] = logistic(circle.gain);
    for (const auto [node, odds] : cover.belonging(circle, !crossed)) {
      if (logistic(odds) >= kLeastListed) joins.push_back({node, place, logistic(odds), false});
    }
    cover.put(std::move(circle), place);
  }
  SparseRows<Share> joined;
  joined.assign(graph.nodes(), [&](const auto& add) {
    for (const Member& join : joins)
      add(join.node, Share{join.group, static_cast<float>(join.probability)});
  });
  add_members(overlap, graph, level, joined);
  return overlap;
}

}  // namespace epmnet::groups
