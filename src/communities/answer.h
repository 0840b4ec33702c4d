// From the relations of a network to everything that is reported about its groups.
#pragma once

#include <cstdint>
#include <vector>

#include "communities/overlap.h"
#include "communities/tree.h"

namespace epmnet::groups {

struct Evidence {
  Index nodes = 0;           // Those that are reported on. Any after them stand for attributes.
  std::vector<Index> sorts;  // Of all of them.
  std::vector<PairList> relations;
  std::vector<NodePair> missing;
  // From some of the fit's draws: each node's main component, and the nodes of each component.
  std::vector<Partition> starts;
  std::vector<std::vector<NodeSet>> components;
  std::int64_t seed = 0;
};

// With neither `groups` nor `depth`, the communities are those of the chosen level.
struct Question {
  Index groups = 0;
  Index depth = 0;  // From 1. One that is too large is taken as 0.
  bool modules = false;
};

struct Answer {
  Posterior posterior;  // A node with no link is in the largest group, with no chance of any.
  Tree tree;
  Overlap communities;
  Overlap modules;
  bool heeds_missing = true;
};

Answer answer_question(const Evidence& evidence, Question question, Team& team);

}  // namespace epmnet::groups
