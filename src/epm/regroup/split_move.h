// Splits a component in two, or merges two (after Jain and Neal 2004, and Dahl 2003).
//
// Two nearby ends of edges name the components: one that they share is split between them, and two
// are merged. A split places the members in turn, in one half or in both, under a block model of
// those placed so far. A merge retraces the split that would undo it, to find its chance.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "epm/regroup/regrouping.h"

namespace epmnet {

class SplitMove {
 public:
  explicit SplitMove(Regrouping& round) : round_(round) {}

  void attempt();

 private:
  using Halves = std::array<double, 2>;
  using Square = std::array<Halves, 2>;

  // A bundle of the merged component.
  struct Piece {
    Index edge;
    NodePair components;
    std::int64_t units;
    std::array<std::array<std::int64_t, 2>, 2>
        parts;                     // By the half of each end; 0 for an outsider.
    std::array<Index, 2> members;  // At each end, or kNone.
    Index outlet;                  // For one with an outsider.
    bool can_cross;                // Its ends may be in different halves.

    // Heavy edges say more, though not in proportion.
    [[nodiscard]] double evidence() const {
      return static_cast<double>(std::min<std::int64_t>(units, 4));
    }
  };
  // Another component, as one role of the members reaches it.
  struct Outlet {
    NodePair components;
    Index relation;
    double evidence;
    Halves placed;
  };
  struct Member {
    Index row;
    double degree = 0;  // Its pieces' evidence.
    Halves units{};
    Halves share{};  // Of its weight. Zeros until it is placed.
    bool queued = false;
  };

  static double attention(double size);
  bool find_anchors();
  void list_pieces();
  void find_outlet(Piece& piece);
  void list_members();
  void count_units();

  bool place_members();
  bool place(Index member);
  void learn(Index member);
  // The rate from each half to the other end of a piece; zeros while that end is not placed.
  [[nodiscard]] Halves affinity(Index end) const;
  // That a unit of the piece is in each half at each end.
  [[nodiscard]] Square chances(Index piece) const;

  [[nodiscard]] Halves factors() const;
  [[nodiscard]] Halves unscaled_weights(const Member& member, const Halves& factor) const;
  void choose_shares();
  bool choose_parts();
  [[nodiscard]] NodePair components_of(const Piece& piece, std::size_t from, std::size_t to) const;
  void write_drafts();

  Regrouping& round_;
  std::array<Index, 2> anchors_{};
  std::array<Index, 2> components_{};  // The first is the merged one too.
  bool splitting_ = false;
  double log_ratio_ = 0;  // Of the split.
  std::vector<Piece> pieces_;
  std::vector<Outlet> outlets_;
  std::vector<Member> members_;
  SparseRows<Index> ends_;  // Of each member: twice the piece, plus 1 at its second end.
  std::vector<Index> queue_;
  std::vector<Halves> leanings_;
  std::vector<Index> old_bundles_;

  // The block model. Rates are for a unit of degree at each member.
  double degrees_ = 0;
  double outward_ = 0;  // The evidence of all pieces with an outsider.
  Square prior_rates_{};
  Square inner_evidence_{};
  Square inner_pairs_{};
  Square inner_rates_{};
  Halves placed_degrees_{};
  Halves placed_outward_{};
};

}  // namespace epmnet
