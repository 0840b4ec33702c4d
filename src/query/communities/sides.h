// Groups that link to each other and not within themselves. A planted partition sees such sides as
// one group, so each group is tested for them.
#pragma once

#include "query/communities/linkage.h"

namespace epmnet {

// Divides a group wherever sides describe its edges more briefly. `tree` joins the nodes within
// each group, and its last merges are the first guess at the sides.
Partition split_sides(const Ties& graph, const Partition& groups, const Tree& tree,
                      const Team& team);

}  // namespace epmnet
