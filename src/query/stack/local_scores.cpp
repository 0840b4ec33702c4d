#include "query/stack/local_scores.h"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "query/stack/pair_scorer.h"

namespace epmnet {
namespace {

constexpr std::size_t kTaskPairs = 256;

struct Column {
  const char* name;
  double PairScores::*value;
  ScoreGroup group;
};

const std::vector<Column>& all_columns() {
  using S = PairScores;
  using G = ScoreGroup;
  static const std::vector<Column> columns{
      {"degree_low", &S::degree_low, G::kShared},
      {"degree_high", &S::degree_high, G::kShared},
      {"common_neighbours", &S::common_neighbours, G::kShared},
      {"resource_allocation", &S::resource_allocation, G::kShared},
      {"neighbour_degree_low", &S::neighbour_degree_low, G::kShared},
      {"neighbour_degree_high", &S::neighbour_degree_high, G::kShared},
      {"denied_low", &S::denied_low, G::kClosure},
      {"denied_high", &S::denied_high, G::kClosure},
      {"unknown_allocation", &S::unknown_allocation, G::kClosure},
      {"triangles_low", &S::triangles_low, G::kClosure},
      {"triangles_high", &S::triangles_high, G::kClosure},
      {"gaps_low", &S::gaps_low, G::kClosure},
      {"gaps_high", &S::gaps_high, G::kClosure},
      {"closure_sum", &S::closure_sum, G::kClosure},
      {"closure_max", &S::closure_max, G::kClosure},
      {"paths", &S::paths, G::kPaths},
      {"normalised_paths", &S::normalised_paths, G::kPaths},
      {"twin_low", &S::twin_low, G::kPaths},
      {"twin_high", &S::twin_high, G::kVotesLow},
      {"inner_for_low", &S::inner_for_low, G::kVotesLow},
      {"outer_for_low", &S::outer_for_low, G::kVotesLow},
      {"inner_against_low", &S::inner_against_low, G::kVotesLow},
      {"outer_against_low", &S::outer_against_low, G::kVotesLow},
      {"inner_for_high", &S::inner_for_high, G::kVotesHigh},
      {"outer_for_high", &S::outer_for_high, G::kVotesHigh},
      {"inner_against_high", &S::inner_against_high, G::kVotesHigh},
      {"outer_against_high", &S::outer_against_high, G::kVotesHigh},
      {"pagerank", &S::pagerank, G::kPageRank},
      {"distance", &S::distance, G::kDistance},
      {"searched", &S::searched, G::kDistance},
      {"separate", &S::separate, G::kDistance},
      {"component_low", &S::component_low, G::kDistance},
      {"component_high", &S::component_high, G::kDistance},
      {"from_is_high", &S::from_is_high, G::kShared}};
  return columns;
}

enum class End : std::uint8_t { kLow, kHigh };

struct Output {
  double PairScores::*value;
  double* column;
};

void score_from(End end, const LocalGraph& graph, const std::vector<NodePair>& pairs,
                const std::vector<Output>& outputs, Team& team) {
  // The pairs of one node share the work around it. Its edges go last, since each of them
  // overwrites the PageRank that the others share.
  SparseRows<std::size_t> rows;
  rows.assign(2 * std::size_t{graph.edges.nodes()}, [&](const auto& add) {
    for (std::size_t p = 0; p < pairs.size(); ++p) {
      const auto [high, low] = graph.high_first(pairs[p]);
      const std::size_t node = end == End::kHigh ? high : low;
      add(2 * node + (graph.edges.contains(low, high) ? 1U : 0U), p);
    }
  });
  const std::vector<std::size_t>& order = rows.entries;

  std::vector<std::optional<PairScorer>> scorers(team.size());
  const std::size_t tasks = (pairs.size() + kTaskPairs - 1) / kTaskPairs;
  team.for_each(tasks, [&](std::size_t task, std::size_t worker) {
    std::optional<PairScorer>& kept = scorers[worker];
    PairScorer& scorer = kept ? *kept : kept.emplace(graph);
    const std::size_t last = std::min((task + 1) * kTaskPairs, pairs.size());
    for (std::size_t place = task * kTaskPairs; place < last; ++place) {
      team.check();
      const std::size_t p = order[place];
      const PairScores scores =
          end == End::kHigh ? scorer.from_high(pairs[p]) : scorer.from_low(pairs[p]);
      for (const Output& output : outputs) output.column[p] = scores.*output.value;
    }
  });
}

}  // namespace

std::vector<std::string> local_score_names() {
  std::vector<std::string> names;
  for (const Column& column : all_columns()) names.emplace_back(column.name);
  return names;
}

void local_scores(const Network& network, const std::vector<NodePair>& pairs,
                  const std::vector<std::size_t>& columns, Team& team, double* scores) {
  ScoreGroups groups;
  std::vector<Output> from_low;
  std::vector<Output> from_high;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    const Column& column = all_columns().at(columns[c]);
    groups.add(column.group);
    (column.group == ScoreGroup::kVotesLow ? from_low : from_high)
        .push_back({column.value, scores + c * pairs.size()});
  }
  const LocalGraph graph(network, groups, team);
  if (!from_high.empty()) score_from(End::kHigh, graph, pairs, from_high, team);
  if (!from_low.empty()) score_from(End::kLow, graph, pairs, from_low, team);
}

}  // namespace epmnet
