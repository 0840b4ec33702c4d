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
  Index width;  // The groups that a node keeps.
  int rounds;   // Of fitting the rates and moving the nodes, for one number of groups.
  int cuts;     // How often each way of cutting the groups may be repeated.

  // What a network of this size allows.
  static Effort affordable(const LinkGraph& graph);
  [[nodiscard]] Effort greedy() const { return {1, rounds, cuts}; }
};

class Search {
 public:
  Search(const LinkGraph& graph, Pattern pattern, Effort effort, Rng& rng, const Team& team);

  // The best grouping that can be reached from `start`. It is one group unless it beats none.
  Grouping find(const Partition& start);
  // Moves the nodes among these groups, and makes no others.
  Grouping settle(const Partition& start);
  [[nodiscard]] std::size_t work() const { return greedy_.work() + beliefs_.work(); }

 private:
  // Halves each group so many times.
  struct Cut {
    double lean;
    int halvings;
  };
  Grouping counted(const Partition& partition);
  Grouping settle(Beliefs& beliefs, Grouping state, double rival);
  Grouping descend(Beliefs& beliefs, Grouping state, const Grouping* rival = nullptr);
  bool try_cut(Cut cut, Grouping& best);

  const LinkGraph& graph_;
  Pattern pattern_;
  Effort effort_;
  Rng& rng_;
  const Team& team_;
  Beliefs greedy_;
  Beliefs beliefs_;
};

}  // namespace epmnet::groups
