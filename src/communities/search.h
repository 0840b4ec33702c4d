// The search for the number of groups: settle the nodes, then merge or cut the groups, and keep
// what has the most evidence.
#pragma once

#include "communities/beliefs.h"

namespace epmnet::groups {

struct Grouping {
  Labels labels;
  Blocks blocks;
  double evidence = 0;  // The log odds against no groups.
};

struct Effort {
  Index width;  // The groups that a node keeps. At 1, nothing is summed.
  int rounds;   // Of fitting the rates and moving the nodes, for one number of groups.
  int cuts;     // How often each way of cutting the groups may be repeated.

  // What a network of this size allows, among many groups.
  static Effort affordable(const LinkGraph& graph);
  [[nodiscard]] Effort greedy() const { return {1, rounds, cuts}; }
  // The same among so many. A few groups may be weak, and a sum over them that is cut short can
  // find groups in a random graph, so it is done in full or not at all.
  [[nodiscard]] Effort among(Index groups, const LinkGraph& graph) const;
};

class Search {
 public:
  Search(const LinkGraph& graph, Pattern pattern, Effort effort, Rng& rng, Team& team);

  // The best grouping that can be reached from `start`. It is one group unless it beats none.
  Grouping find(const Partition& start);
  Grouping find();
  // Moves the nodes among these groups, and makes no others.
  Grouping settle(const Partition& start);
  // Merges until there are `most` groups or no link between any, and moves nodes on the way.
  Grouping reduce(Grouping state, Index most);
  [[nodiscard]] std::size_t work() const { return beliefs_.work(); }

 private:
  // Halves each group so many times.
  struct Cut {
    double lean;
    int halvings;
  };
  [[nodiscard]] bool can_gamble(const Grouping& state) const;
  Grouping counted(const Partition& partition);
  Grouping settle(Effort effort, Grouping state, double rival);
  Grouping descend(Effort effort, Grouping state, const Grouping* rival = nullptr);
  bool try_cut(Cut cut, Grouping& best);

  const LinkGraph& graph_;
  Pattern pattern_;
  Effort effort_;
  Rng& rng_;
  Team& team_;
  Waves waves_;
  Beliefs beliefs_;
};

}  // namespace epmnet::groups
