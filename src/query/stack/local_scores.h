// Scores of a pair of nodes from the observed edges near it. R/links-scores-help.R defines them.
//
// No score depends on the pair's own state: an edge is scored as if it had been hidden. `low` and
// `high` are its ends of lower and higher degree, so the order of the two nodes does not matter,
// except to `from_is_high`, which tells them apart. The network must not hold a pair both ways.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/graph.h"
#include "core/tasks.h"

namespace epmnet {

std::vector<std::string> local_score_names();

// Fills `scores`, a pairs x columns matrix by column. Each of `columns` is a place among the names,
// and only the work that they need is done.
void local_scores(const Network& network, const std::vector<NodePair>& pairs,
                  const std::vector<std::size_t>& columns, Team& team, double* scores);

}  // namespace epmnet
