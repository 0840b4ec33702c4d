#include "communities/search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "communities/moves.h"

namespace epmnet::groups {
namespace {

// The work after which a search only goes on for large gains.
constexpr std::size_t kPatience = 10'000'000;
constexpr Index kFewGroups = 16;

Grouping merged(const Grouping& state, const Partition& above) {
  return {state.labels.under(above), state.blocks.under(above), state.evidence};
}

// Returns whether there were any.
bool drop_empty_groups(Grouping& state) {
  std::vector<Index> kept = Partition::singletons(state.labels.count).group;
  for (Index& group : kept) group = state.blocks.size(group) < 0.5 ? kNoGroup : group;
  const Partition above = Partition::of(std::move(kept));
  if (above.count == 0 || above.count == state.labels.count) return false;
  state = merged(state, above);
  return true;
}

}  // namespace

Effort Effort::affordable(const LinkGraph& graph) {
  const double links = static_cast<double>(graph.links().entries.size()) / 2 + 1;
  return {static_cast<Index>(std::clamp(4e5 / links, 2.0, 16.0)),
          static_cast<int>(std::clamp(4e5 / links, 1.0, 12.0)), 8};
}

Effort Effort::among(Index groups, const LinkGraph& graph) const {
  constexpr std::size_t kMostShares = 200'000'000;
  constexpr int kLeastRounds = 6;
  if (width == 1 || groups > kFewGroups) return *this;
  if (groups * graph.links().entries.size() > kMostShares) return greedy();
  return {groups, std::max(rounds, kLeastRounds), cuts};
}

Search::Search(const LinkGraph& graph, Pattern pattern, Effort effort, Rng& rng, Team& team)
    : graph_(graph),
      pattern_(pattern),
      effort_(effort),
      rng_(rng),
      team_(team),
      waves_(graph, team),
      beliefs_(graph, team) {}

// Trials that are expected to lose are how a few weak groups are found. Among many groups in a
// large network, they change too little to be worth a pass each.
bool Search::can_gamble(const Grouping& state) const {
  const bool is_large = graph_.links().entries.size() > kPatience / 50;
  return !is_large || state.labels.count <= 2 * kFewGroups;
}

Grouping Search::counted(const Partition& partition) {
  std::vector<Index> linked = partition.group;
  for (Index node = 0; node < graph_.nodes(); ++node) {
    linked[node] = graph_.degree(node) == 0   ? kNoGroup
                   : linked[node] == kNoGroup ? partition.count
                                              : linked[node];
  }
  Labels labels = Labels::of(Partition::of(std::move(linked)));
  beliefs_.reset(labels, 1);
  Blocks blocks = beliefs_.census(labels, nullptr);
  return {std::move(labels), std::move(blocks), 0};
}

// Stops once the evidence is steady, or gains too slowly to reach that of a rival.
Grouping Search::settle(Effort effort, Grouping state, double rival) {
  if (state.labels.count <= 1) return counted({std::vector<Index>(graph_.nodes()), 1});
  effort = effort.among(state.labels.count, graph_);
  const bool summing = effort.width > 1;
  beliefs_.reset(state.labels, effort.width);
  Rates rates(state.blocks, pattern_);
  state.evidence = -HUGE_VAL;
  for (int round = 0; round < (summing ? effort.rounds : 1); ++round) {
    beliefs_.relax(rates, waves_, summing ? 3 : 2, rng_);
    state.labels = beliefs_.labels();
    state.blocks = beliefs_.census(state.labels, &rates);
    // What the sum over groupings adds to their mean.
    const double entropy = summing ? beliefs_.log_odds(rates) - rates.likelihood(state.blocks) : 0;
    if (drop_empty_groups(state)) beliefs_.reset(state.labels, effort.width);
    rates = Rates(state.blocks, pattern_);
    const double last = std::exchange(state.evidence, rates.evidence() + entropy);
    const double gain = std::abs(state.evidence - last);
    const double steady = work() > kPatience ? 1e-2 : 2e-3;
    if (gain < 0.2 + steady * std::abs(state.evidence) || 10 * gain < rival - state.evidence) break;
  }
  if (state.labels.count == 1) state.evidence = 0;
  return state;
}

// Merges while that gains, and on through losses while there is nothing to lose. After any other
// loss, it goes back and takes a shorter step.
Grouping Search::descend(Effort effort, Grouping state, const Grouping* rival) {
  const double to_beat = rival != nullptr ? rival->evidence : -HUGE_VAL;
  Grouping best = settle(effort, std::move(state), to_beat);
  Index most = best.labels.count;
  while (best.labels.count > 1 && most > 0) {
    const Index count = best.labels.count;
    if (best.evidence < to_beat && count <= rival->labels.count) break;
    std::vector<Merge> merges = best_merges(best.blocks, Rates(best.blocks, pattern_), team_);
    if (merges.empty() || (merges[0].gain <= 0 && best.evidence > 0 && !can_gamble(best))) break;
    const bool hopeless = best.evidence < 0;
    const auto losing = std::find_if(merges.begin() + 1, merges.end(),
                                     [](const Merge& merge) { return merge.gain <= 0; });
    if (!hopeless) merges.erase(losing, merges.end());
    // Far from any answer, a long descent lets several groups join one.
    for (Merge& merge : merges) merge.slight = merge.slight || (hopeless && !can_gamble(best));
    const Index step = (count + 1) / (effort.width == 1 ? 2 : 3);
    const Partition above = take_merges(merges, count, std::min(most, step));
    state = settle(effort, merged(best, above), std::max(best.evidence, to_beat));
    const double gain = state.evidence - best.evidence;
    if (gain > 0 || hopeless) {
      best = std::move(state);
    } else {
      most = (count - above.count) / 2;
    }
    // In a long search, the last few merges are not worth a pass each.
    if (work() > kPatience && !hopeless && std::abs(gain) < 5e-3 * best.evidence) break;
  }
  return best;
}

// Returns whether it found more groups.
bool Search::try_cut(Cut cut, Grouping& best) {
  Partition parts = best.labels.likeliest();
  const int steps = std::max(2 * effort_.rounds / cut.halvings, 4);
  for (int halving = 0; halving < cut.halvings; ++halving) {
    parts = halve_groups(graph_, parts, cut.lean, steps, rng_, team_);
  }
  Grouping next = counted(parts);
  // Only a few weak groups need the sum over groupings to show their halves.
  if (cut.halvings > 1 || best.labels.count > std::max(effort_.width, kFewGroups / 2))
    next = descend(effort_.greedy(), std::move(next));
  if (20 * next.labels.count <= 21 * best.labels.count && next.evidence <= best.evidence + 1)
    return false;
  next = descend(effort_, std::move(next), &best);
  const bool grew = next.labels.count > best.labels.count &&
                    next.evidence > best.evidence + 0.05 * std::abs(best.evidence);
  if (next.evidence > best.evidence) best = std::move(next);
  return grew;
}

Grouping Search::settle(const Partition& start) {
  return settle(effort_, counted(start), -HUGE_VAL);
}

Grouping Search::reduce(Grouping state, Index most) {
  while (state.labels.count > most) {
    const Index count = state.labels.count;
    const std::vector<Merge> merges =
        best_merges(state.blocks, Rates(state.blocks, pattern_), team_);
    if (merges.empty()) break;
    const Partition above = take_merges(merges, count, std::min(count - most, (count + 2) / 3));
    state = settle(effort_, merged(state, above), -HUGE_VAL);
  }
  return state;
}

Grouping Search::find() { return find(gather_nodes(graph_, waves_, rng_, team_)); }

Grouping Search::find(const Partition& start) {
  Grouping best = descend(effort_.greedy(), counted(start));
  if (effort_.width > 1) best = descend(effort_, std::move(best));
  if (best.evidence <= 0) best = counted({std::vector<Index>(graph_.nodes()), 1});
  // Weak groups show in halves. Flows show only among three groups or more.
  const auto repeat = [&](Cut cut) {
    if (!can_gamble(best)) return;
    for (int attempt = 0; attempt < effort_.cuts && try_cut(cut, best);) ++attempt;
  };
  repeat({1, 1});
  if (pattern_ == Pattern::kCohesive) return best;
  repeat({-1, 3});
  if (best.labels.count == 1) repeat({-1, 1});
  return best;
}

}  // namespace epmnet::groups
