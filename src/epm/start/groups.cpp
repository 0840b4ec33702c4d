#include "epm/start/groups.h"

#include <algorithm>
#include <utility>

#include "communities/levels.h"
#include "epm/model.h"

namespace epmnet {

groups::PairList list_pairs(const Relation& relation) {
  groups::PairList list{relation.edges, relation.amounts, relation.ordered, true};
  if (list.weights.empty() && relation.counts[0] > 0) {
    list.weights.assign(relation.counts.begin(), relation.counts.end());
  }
  return list;
}

groups::Partition find_start_groups(const Observations& data,
                                    const std::vector<groups::PairList>& lists, Grain grain,
                                    Index most, Rng& rng, Team& team) {
  using groups::Pattern;
  const Relation& network = data.relations.front();
  const groups::LinkGraph graph(lists, groups::MissingPairs::of(network.missing, lists[0]),
                                {data.kinds.begin(), data.kinds.end()}, team);
  // Only a model with rates between its components can use groups that link to other groups.
  const Pattern pattern = network.model->interacting ? Pattern::kAny : Pattern::kCohesive;
  groups::Search search(graph, pattern, groups::Effort::affordable(graph).greedy(), rng, team);
  groups::Grouping found = search.find();
  if (grain == Grain::kFine && found.labels.count > 1) {
    std::size_t work = 0;
    const groups::Labels finer = divide_the_groups(graph, found.labels, rng, work, team);
    if (finer.count > 0) found = search.settle(finer.likeliest());
  }
  groups::Partition result = search.reduce(std::move(found), most).labels.likeliest();
  // Pieces with no link between them share what components there are.
  for (Index& group : result.group) group = group == groups::kNoGroup ? 0 : group % most;
  result.count = std::min(result.count, most);
  return result;
}

}  // namespace epmnet
