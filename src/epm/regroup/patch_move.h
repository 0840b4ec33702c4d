// Creates a component on a small, dense patch around one edge, or removes such a one.
//
// The patch's edges have their other units summed out, so that a clique can come and go whatever
// its counts. A removal retraces the creation that would undo it, to find its chance.
#pragma once

#include <vector>

#include "epm/regroup/regrouping.h"

namespace epmnet {

class PatchMove {
 public:
  explicit PatchMove(Regrouping& round) : round_(round) {}

  void attempt();

 private:
  struct Link {
    Index edge;
    double rate;  // Without the component.
    std::int64_t units;
  };

  bool find_anchor();
  bool grow();
  void list_links(Index row);
  void consider(Index row);
  void join(Index row);
  [[nodiscard]] std::int64_t held_units(Index edge) const;
  double choose_units(Link& link);
  bool choose_all_units();
  void choose_weights();

  Regrouping& round_;
  Index component_ = 0;
  bool creating_ = false;
  Index anchor_ = 0;
  Index relation_ = 0;
  double mean_ = 0;       // The units that the proposal expects of a pair.
  double log_ratio_ = 0;  // Of the creation.
  std::vector<Cell> members_;
  BySide<double> members_on_;
  std::vector<Link> links_;
  std::vector<Index> candidates_;
  std::vector<Index> held_rows_;
};

}  // namespace epmnet
