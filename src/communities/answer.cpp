#include "communities/answer.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace epmnet::groups {
namespace {

// Nodes with no link follow one in the largest group of the chosen level, and of each below it.
void place_unlinked(Posterior& posterior, Index nodes) {
  std::vector<Index> fellows = Partition::singletons(nodes).group;
  for (std::size_t depth = posterior.chosen; depth < posterior.levels.size(); ++depth) {
    const Partition& level = posterior.levels[depth].partition;
    std::vector<Index> sizes(level.count);
    for (const Index node : fellows) {
      if (level.group[node] != kNoGroup) ++sizes[level.group[node]];
    }
    const auto largest =
        static_cast<Index>(std::max_element(sizes.begin(), sizes.end()) - sizes.begin());
    const auto elsewhere = [&](Index node) { return level.group[node] != largest; };
    fellows.erase(std::remove_if(fellows.begin(), fellows.end(), elsewhere), fellows.end());
  }
  for (Level& level : posterior.levels) {
    std::vector<Index>& group = level.partition.group;
    std::replace(group.begin(), group.end(), kNoGroup, Index{group[fellows[0]]});
  }
}

// The level with its groups joined or left out as `above` says.
Level regroup(const Level& level, const Partition& above) {
  Level result{level.partition.under(above), level.chances.under(above),
               std::vector<double>(above.count)};
  std::vector<double> sizes(above.count);
  for (const Index group : level.partition.group) {
    result.support[above.group[group]] += level.support[group];
    ++sizes[above.group[group]];
  }
  for (Index group = 0; group < above.count; ++group) result.support[group] /= sizes[group];
  return result;
}

// For each group of `fine`, the group of `coarse` that it lies in.
Partition parents(const Partition& fine, const Partition& coarse) {
  Partition result{std::vector<Index>(fine.count, kNoGroup), coarse.count};
  for (std::size_t node = 0; node < coarse.group.size(); ++node) {
    result.group[fine.group[node]] = coarse.group[node];
  }
  return result;
}

void keep_first_nodes(Posterior& posterior, Index nodes) {
  std::vector<Level> kept;
  const std::size_t chosen = posterior.chosen;
  for (std::size_t depth = 0; depth < posterior.levels.size(); ++depth) {
    Level& level = posterior.levels[depth];
    level.partition.group.resize(nodes);
    level.chances.rows.start.resize(std::size_t{nodes} + 1);
    const Partition used = Partition::of(level.partition.group);
    if (kept.empty() || used.count > kept.back().partition.count) {
      kept.push_back(regroup(level, parents(level.partition, used)));
    }
    if (depth == chosen) posterior.chosen = kept.size() - 1;
  }
  posterior.levels = std::move(kept);
}

// The data do not support a cut below the finest level, so the parts of a group are equally likely.
Level divide_evenly(const Level& level, Partition cut) {
  const Partition parent = parents(cut, level.partition);
  const SparseRows<Index> parts = parent.members();
  const auto part = [&](Index group) { return 1.0F / static_cast<float>(parts[group].size()); };
  Level result{std::move(cut), {{}, static_cast<Index>(parent.group.size())}, {}};
  for (const Index group : parent.group)
    result.support.push_back(level.support[group] * part(group));
  constexpr std::size_t kMostListed = 8;
  for (std::size_t node = 0; node < result.partition.group.size(); ++node) {
    for (const auto [group, weight] : level.chances.rows[node]) {
      const Index own = result.partition.group[node];
      if (parts[group].size() <= kMostListed) {
        for (const Index other : parts[group])
          result.chances.rows.entries.push_back({other, weight * part(group)});
      } else if (parent.group[own] == group) {
        result.chances.rows.entries.push_back({own, weight * part(group)});
      }
    }
    result.chances.rows.end_row();
  }
  return result;
}

// Leaves out the last of the crossing groups that are no node's main one, until so many are left.
// Returns whether it can.
bool keep_groups(Overlap& overlap, Index groups) {
  std::vector<Index> kept(overlap.main.count, kNoGroup);
  for (const Index group : overlap.main.group) kept[group] = group;
  auto count = static_cast<Index>(kept.size()) -
               static_cast<Index>(std::count(kept.begin(), kept.end(), kNoGroup));
  if (count > groups || groups > overlap.main.count) return false;
  for (Index group = 0; count < groups; ++group) {
    if (std::exchange(kept[group], group) == kNoGroup) ++count;
  }
  const Partition numbers = Partition::of(std::move(kept));
  Overlap fewer{{}, {}, {}, overlap.main.under(numbers), overlap.crossed};
  for (Index group = 0; group < overlap.main.count; ++group) {
    if (numbers.group[group] == kNoGroup) continue;
    fewer.support.push_back(overlap.support[group]);
    fewer.rates.push_back(overlap.rates[group]);
  }
  for (Member member : overlap.members) {
    member.group = numbers.group[member.group];
    if (member.group != kNoGroup) fewer.members.push_back(member);
  }
  overlap = std::move(fewer);
  return true;
}

// The friendly links among the nodes as one kind, unless the graph is that already.
std::optional<LinkGraph> plain_links(const Evidence& evidence, const LinkGraph& graph, Team& team) {
  std::vector<Index> sorts(evidence.sorts.begin(), evidence.sorts.begin() + evidence.nodes);
  PairList all{{}, {}, *std::max_element(sorts.begin(), sorts.end()) > 0, true};
  if (evidence.relations.size() == 1 && evidence.relations[0].weights.empty() &&
      evidence.relations[0].ordered == all.ordered && graph.nodes() == evidence.nodes) {
    return std::nullopt;
  }
  for (const PairList& list : evidence.relations) {
    std::copy_if(list.pairs.begin(), list.pairs.end(), std::back_inserter(all.pairs),
                 [&](NodePair pair) { return list.friendly && pair.to < evidence.nodes; });
  }
  return LinkGraph({std::move(all)}, MissingPairs::of(evidence.missing, evidence.relations[0]),
                   std::move(sorts), team);
}

}  // namespace

Answer answer_question(const Evidence& evidence, Question question, Team& team) {
  const LinkGraph graph(evidence.relations,
                        MissingPairs::of(evidence.missing, evidence.relations[0]), evidence.sorts,
                        team);
  Answer answer{
      infer_groups(graph, evidence.starts, evidence.seed, team), {}, {}, {}, graph.heeds_missing()};
  Posterior& posterior = answer.posterior;
  place_unlinked(posterior, evidence.nodes);
  if (!question.modules) answer.tree = build_tree(graph, posterior.levels, evidence.nodes, team);
  keep_first_nodes(posterior, evidence.nodes);
  const std::optional<LinkGraph> simpler = plain_links(evidence, graph, team);
  const LinkGraph& plain = simpler ? *simpler : graph;

  const std::vector<Level>& levels = posterior.levels;
  answer.communities =
      overlap_communities(plain, levels[posterior.chosen], {levels.data(), posterior.chosen},
                          Sharing::kCrossing, evidence.seed, team);
  if (question.modules) {
    // Coarser levels only blur the modules.
    const std::size_t first =
        std::max(levels.size() - std::min(posterior.inner + 1, levels.size()), posterior.chosen);
    answer.modules = find_modules(plain, {&levels[first], levels.size() - first},
                                  evidence.components, evidence.seed, team);
  }
  if (!answer.communities.crossed && question.depth > 0 && question.depth <= levels.size()) {
    question.groups = levels[question.depth - 1].partition.count;
  }
  if (question.groups == 0 || keep_groups(answer.communities, question.groups)) return answer;
  Partition cut = answer.tree.cut(question.groups);
  const auto below = std::find_if(levels.begin(), levels.end(), [&](const Level& level) {
    return level.partition.count >= question.groups;
  });
  const bool supported = below != levels.end();
  const Level level = supported ? regroup(*below, parents(below->partition, cut))
                                : divide_evenly(levels.back(), std::move(cut));
  answer.communities = overlap_communities(
      plain, level, {levels.data(), static_cast<std::size_t>(below - levels.begin())},
      supported ? Sharing::kJoining : Sharing::kNone, evidence.seed, team);
  return answer;
}

}  // namespace epmnet::groups
