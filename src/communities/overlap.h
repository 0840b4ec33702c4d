// The two uses of a cover: communities that share nodes or cross, and small dense modules.
#pragma once

#include <cstdint>
#include <vector>

#include "communities/cover.h"
#include "communities/posterior.h"

namespace epmnet::groups {

constexpr double kLeastListed = 0.01;

struct Member {
  Index node;
  Index group;
  double probability;
  bool listed;  // In the cover.
};

struct Overlap {
  std::vector<Member> members;  // Those listed, or with a probability of kLeastListed or more.
  std::vector<double> support;  // One a group.
  std::vector<double> rates;    // Per pair of members.
  Partition main;               // Of communities only. It may leave some groups empty.
  bool crossed = false;         // Whether groups were found that cross the level's.
};

// Whether nodes may join further groups, and whether groups that cross are looked for as well.
enum class Sharing : std::uint8_t { kNone, kJoining, kCrossing };

// The groups of the level come first, and then any that cross them. Links that the `coarser`
// levels explain make no node join a group.
Overlap overlap_communities(const LinkGraph& graph, const Level& level, Span<const Level> coarser,
                            Sharing sharing, std::int64_t seed, Team& team);

// The first of the `levels` gives the homes. `offered` has at least one list of node sets, such as
// the components of a draw.
Overlap find_modules(const LinkGraph& graph, Span<const Level> levels,
                     const std::vector<std::vector<NodeSet>>& offered, std::int64_t seed,
                     Team& team);

}  // namespace epmnet::groups
