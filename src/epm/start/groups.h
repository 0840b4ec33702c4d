// The groups that a chain starts from: one greedy search of the model of groups.
#pragma once

#include <cstdint>
#include <vector>

#include "communities/links.h"
#include "epm/relation.h"

namespace epmnet {

// The groups that the search finds, or those one level inside them.
enum class Grain : std::uint8_t { kBroad, kFine };

// A relation's edges, with its counts or amounts as their weights.
groups::PairList list_pairs(const Relation& relation);

// At most `most` groups of the rows that `lists` link. All other rows are in group 0.
groups::Partition find_start_groups(const Observations& data,
                                    const std::vector<groups::PairList>& lists, Grain grain,
                                    Index most, Rng& rng, Team& team);

}  // namespace epmnet
