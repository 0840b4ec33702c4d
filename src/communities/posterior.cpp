#include "communities/posterior.h"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "communities/consensus.h"
#include "communities/levels.h"

namespace epmnet::groups {
namespace {

constexpr std::size_t kMostRuns = 16;
constexpr std::size_t kWorkForRuns = 40'000'000;
// Larger searches take turns on all threads, which needs half the memory.
constexpr std::size_t kMostEndsSideBySide = 4'000'000;

struct Run {
  std::vector<Labels> levels;  // The finest first.
  std::vector<double> excess;  // Of each level: see excess_links().
  double evidence = 0;
  std::size_t work = 0;
};

Partition connected_pieces(const LinkGraph& graph) {
  return connected_sets(graph.nodes(), [&](Index node, const auto& visit) {
    for (const Link& link : graph[node]) {
      if (link.role != kMissingPair) visit(link.to);
    }
  });
}

// A linked node whose groups have all died out goes with a neighbour.
Partition likeliest_groups(const LinkGraph& graph, const Labels& labels) {
  Partition groups = labels.likeliest();
  for (Index node = 0; node < graph.nodes(); ++node) {
    if (groups.group[node] != kNoGroup || graph.degree(node) == 0) continue;
    const Index near = groups.group[graph[node][0].to];
    groups.group[node] = near == kNoGroup ? 0 : near;
  }
  return groups;
}

// No group spans two pieces, and a piece that is not divided is surely one group.
Labels within_pieces(const LinkGraph& graph, const Labels& labels, const Partition& pieces) {
  const Partition likeliest = likeliest_groups(graph, labels);
  const Partition cut = likeliest.cut_by(pieces);
  const auto key = [&](Index node, Index group) {
    return std::uint64_t{group} << 32U | pieces.group[node];
  };
  std::unordered_map<std::uint64_t, Index> numbers;
  std::vector<Index> parts(pieces.count);
  for (Index node = 0; node < graph.nodes(); ++node) {
    if (cut.group[node] != numbers.size()) continue;
    numbers.emplace(key(node, likeliest.group[node]), cut.group[node]);
    ++parts[pieces.group[node]];
  }
  Labels result{{}, cut.count};
  for (Index node = 0; node < graph.nodes(); result.rows.end_row(), ++node) {
    if (cut.group[node] == kNoGroup) continue;
    const bool whole = parts[pieces.group[node]] == 1;
    if (whole || labels.rows[node].empty()) {
      result.rows.entries.push_back({cut.group[node], whole ? 1 : 1e-3F});
      continue;
    }
    for (const auto [group, weight] : labels.rows[node]) {
      const auto found = numbers.find(key(node, group));
      if (found != numbers.end()) result.rows.entries.push_back({found->second, weight});
    }
  }
  return result;
}

Run run_search(const LinkGraph& graph, const Partition& pieces, const Partition* start, Rng rng,
               Team& team) {
  Effort effort = Effort::affordable(graph);
  Run run;
  Grouping state = [&] {
    Search search(graph, Pattern::kAny, effort, rng, team);
    Grouping found = start != nullptr ? search.find(*start) : search.find();
    run.work = search.work();
    return found;
  }();
  run.evidence = state.evidence;
  for (Labels finer = state.labels; run.evidence > 0;) {
    finer = divide_the_groups(graph, finer, rng, run.work, team);
    if (finer.count == 0) break;
    run.levels.insert(run.levels.begin(), within_pieces(graph, finer, pieces));
    run.excess.push_back(-1);
  }
  effort.rounds = (effort.rounds + 2) / 3;
  for (Pattern pattern = Pattern::kAny;; pattern = Pattern::kCohesive) {
    run.levels.push_back(within_pieces(graph, state.labels, pieces));
    // A level that has lost much of the evidence is not the one to lead with.
    run.excess.push_back(state.evidence >= 0.6 * run.evidence ? excess_links(state.blocks) : 0);
    const Partition above = group_the_groups(state, pattern, rng, team);
    if (above.count == 0) break;
    Search search(graph, Pattern::kCohesive, effort, rng, team);
    state = search.settle(above);
    run.work += search.work();
    if (state.evidence <= 0) break;
  }
  return run;
}

// Runs come in pairs until the work is done, so their number does not depend on the threads. One
// that has lost much of the evidence has failed, and is no second opinion.
std::vector<Run> run_searches(const LinkGraph& graph, const std::vector<Partition>& starts,
                              std::int64_t seed, Team& team) {
  const Partition pieces = connected_pieces(graph);
  std::vector<Run> runs;
  for (std::size_t work = 0; runs.size() < kMostRuns && work < kWorkForRuns;) {
    const std::size_t done = runs.size();
    runs.resize(done + 2);
    const auto run = [&](std::size_t task, std::size_t /*worker*/) {
      const bool drawn = task == 1 && !starts.empty();
      runs[done + task] =
          run_search(graph, pieces, drawn ? &starts[done / 2 % starts.size()] : nullptr,
                     Rng({seed, static_cast<std::int64_t>(done + task)}), team);
    };
    if (graph.links().entries.size() > kMostEndsSideBySide) {
      run(0, 0);
      run(1, 0);
    } else {
      team.for_each(2, run);
    }
    work += runs[done].work + runs[done + 1].work;
  }
  double best = 0;
  for (const Run& run : runs) best = std::max(best, run.evidence);
  const auto failed = [&](const Run& run) { return run.evidence < 0.75 * best - 3; };
  runs.erase(std::remove_if(runs.begin(), runs.end(), failed), runs.end());
  return runs;
}

// Each run's level that is most like a partition.
std::vector<const Labels*> counterparts(const Partition& partition, const std::vector<Run>& runs,
                                        double& mean_agreement) {
  std::vector<const Labels*> found;
  mean_agreement = 0;
  for (const Run& run : runs) {
    const Labels* best = nullptr;
    double most = -1;
    for (const Labels& level : run.levels) {
      const double own = agreement(partition, level);
      if (own > most) std::tie(best, most) = std::pair(&level, own);
    }
    found.push_back(best);
    mean_agreement += most / static_cast<double>(runs.size());
  }
  return found;
}

}  // namespace

Posterior infer_groups(const LinkGraph& graph, const std::vector<Partition>& starts,
                       std::int64_t seed, Team& team) {
  const std::vector<Run> runs = run_searches(graph, starts, seed, team);
  // The levels are those of the run whose leading level the others agree with most.
  const auto leading = [](const Run& run) {
    return static_cast<std::size_t>(std::max_element(run.excess.begin(), run.excess.end()) -
                                    run.excess.begin());
  };
  const Run* typical = runs.data();
  double most = -1;
  for (const Run& run : runs) {
    team.check();
    double shared = 0;
    const Partition own = run.levels[leading(run)].likeliest();
    for (const Run& other : runs) shared += agreement(own, other.levels[leading(other)]);
    if (shared > most) std::tie(typical, most) = std::pair(&run, shared);
  }
  const std::size_t chosen = leading(*typical);
  std::vector<Level> levels(typical->levels.size());
  Posterior result{{}, 0, 0, typical->evidence, runs.size(), 1};
  const auto place = [&](std::size_t depth, const auto& nest) {
    team.check();
    double shared = 0;
    Partition own = Partition::of(typical->levels[depth].likeliest().group);
    const std::vector<const Labels*> alike = counterparts(own, runs, shared);
    levels[depth] = describe(nest(find_consensus(std::move(own), alike)), alike);
    const auto count = static_cast<double>(runs.size());
    if (depth == chosen && count > 1) result.agreement = (shared * count - 1) / (count - 1);
  };
  place(chosen, [](const Level& level) { return level.partition; });
  for (std::size_t depth = chosen + 1; depth < levels.size(); ++depth) {
    place(depth,
          [&](const Level& level) { return nest_around(level, levels[depth - 1].partition); });
  }
  for (std::size_t depth = chosen; depth-- > 0;) {
    place(depth, [&](const Level& level) {
      return nest_within(level, levels[depth + 1].partition, graph);
    });
  }
  result.levels.assign(std::make_move_iterator(levels.rbegin()),
                       std::make_move_iterator(levels.rend()));
  result.inner =
      static_cast<std::size_t>(std::count(typical->excess.begin(), typical->excess.end(), -1));
  result.chosen = levels.size() - 1 - chosen;
  return result;
}

}  // namespace epmnet::groups
