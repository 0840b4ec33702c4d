// The data of a fit: relations that share one row of affiliations for each node.
//
// A relation is a set of pairs with rates of its own, s_i t_j (epsilon + phi_i' Lambda phi_j). The
// network is one, or with layers, time or signs one for each regime of each strand (data/strand.h).
// Attributes are another, between the nodes and a further row for each attribute.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/graph.h"
#include "data/strand.h"

namespace epmnet {

struct RateModel;

template <typename Value>
struct BySide {
  Value sender{};
  Value receiver{};

  Value& operator[](Side side) { return side == Side::kSender ? sender : receiver; }
  const Value& operator[](Side side) const { return side == Side::kSender ? sender : receiver; }
};

// A row whose pairs on one side are all missing is unseen there, and needs no imputing.
enum class Presence : std::uint8_t { kNone, kUnseen, kSeen };

struct Relation {
  const RateModel* model = nullptr;
  bool ordered = false;
  bool learns_scales = false;   // Otherwise s and t are 1 where a row is seen, and 0 elsewhere.
  double least_rate = 0;        // The rate of Lambda's prior, beta or c0, is at least this.
  std::vector<NodePair> edges;  // Empty for a regime, whose edges are drawn in each sweep.
  std::vector<Index> counts;    // One an edge. Zero says only that the count is positive.
  std::vector<double> amounts;  // One an edge, or empty unless the weights are positive reals.
  std::vector<NodePair> missing;
  BySide<std::vector<Presence>> presence;

  [[nodiscard]] Span<const Side> sides() const {
    static constexpr std::array kSides{Side::kSender, Side::kReceiver};
    return {kSides.data(), ordered ? 2U : 1U};
  }
  // The side that the partners of `side` are on.
  [[nodiscard]] Side opposite(Side side) const {
    return ordered && side == Side::kSender ? Side::kReceiver : Side::kSender;
  }
};

// One side of one relation: a way in which a row has pairs.
struct Role {
  Index relation;
  Side side;
  Side opposite;
};

// Each kind of row has its own f0.
enum RowKind : std::uint8_t { kNode, kSecondMode, kAttribute, kRowKinds };

struct Observations {
  Index nodes = 0;
  std::vector<RowKind> kinds;       // One a row. The nodes come first.
  std::vector<Relation> relations;  // Those of the network, then any of attributes.
  std::size_t network_relations = 0;
  std::vector<Role> roles;
  // With layers, time or signs: the strands, and the same data with all of them as one network.
  std::vector<Strand> strands;
  std::shared_ptr<const Observations> flattened;

  [[nodiscard]] Index rows() const { return static_cast<Index>(kinds.size()); }
  [[nodiscard]] const Observations& as_one_network() const {
    return flattened ? *flattened : *this;
  }
  [[nodiscard]] bool has_attributes() const { return relations.size() > network_relations; }
  void add(Relation relation);
};

Observations observe_network(const Network& network, const RateModel& model, double least_rate);

// Adds a strand and its regimes. `network` has its kind and the pairs that are missing in every
// slice, none of which has a node that is `away` in every slice.
void observe_strand(Observations& data, Strand strand, const Network& network,
                    const std::vector<Index>& away, const RateModel& model, double least_rate);

// Adds a row for each attribute, and their relation with the nodes.
void observe_attributes(Observations& data, AttributeCells cells, const RateModel& model,
                        double least_rate);

}  // namespace epmnet
