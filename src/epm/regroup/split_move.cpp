#include "epm/regroup/split_move.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace epmnet {
namespace {

constexpr Index kOutsider = EdgeUnits::kNone;
// What the block model's priors are worth: in evidence within, and in degree outwards.
constexpr double kInnerStrength = 4;
constexpr double kOutwardStrength = 10;

bool in_both(const std::array<double, 2>& halves) { return halves[0] > 0 && halves[1] > 0; }

}  // namespace

void SplitMove::attempt() {
  EdgeUnits& units = round_.units;
  if (!find_anchors()) return;
  list_pieces();
  list_members();
  bool possible = place_members();
  for (const Member& member : members_) round_.places[member.row] = EdgeUnits::kNone;
  if (possible) {
    choose_shares();
    possible = choose_parts();
  }
  if (!possible) return;
  write_drafts();
  if (!round_.accepts(splitting_ ? Move::kSplit : Move::kMerge,
                      splitting_ ? log_ratio_ : -log_ratio_)) {
    return;
  }
  for (const Index id : old_bundles_) units.remove(id);
  for (const Piece& piece : pieces_) {
    if (!splitting_) units.add(piece.edge, piece.components, piece.units);
    for (std::size_t part = 0; splitting_ && part < 4; ++part) {
      units.add(piece.edge, components_of(piece, part / 2, part % 2),
                piece.parts[part / 2][part % 2]);
    }
  }
}

// The chance of going on with components of this size, which keeps the mean cost of an attempt
// down.
double SplitMove::attention(double size) {
  constexpr double kUsualSize = 60;
  return std::min(kUsualSize / size, 1.0);
}

// The anchors are the ends of a short walk, which does not depend on the components.
bool SplitMove::find_anchors() {
  const EdgeUnits& units = round_.units;
  Rng& rng = round_.rng;
  auto edge = static_cast<Index>(rng.below(units.edges().size()));
  const NodePair rows = units.edges()[edge].rows;
  anchors_[0] = rng.uniform() < 0.5 ? rows.from : rows.to;
  components_[0] = units.draw_component(edge, anchors_[0], rng);
  anchors_[1] = units.other_end(edge, anchors_[0]);
  for (int steps = rng.below(3); steps > 0; --steps) {
    const Span<const Index> onward = units.edges_at(anchors_[1]);
    edge = onward[rng.below(onward.size())];
    anchors_[1] = units.other_end(edge, anchors_[1]);
  }
  components_[1] = units.draw_component(edge, anchors_[1], rng);
  if (anchors_[0] == anchors_[1] || components_[0] == kOutsider || components_[1] == kOutsider) {
    return false;
  }
  const std::vector<Index>& sizes = units.sizes();
  splitting_ = components_[0] == components_[1];
  if (rng.uniform() > attention(sizes[components_[0]] + (splitting_ ? 0 : sizes[components_[1]]))) {
    return false;
  }
  const auto idle = std::count(sizes.begin(), sizes.end(), Index{0}) + (splitting_ ? 0 : 1);
  if (idle == 0) return false;
  log_ratio_ = std::log(static_cast<double>(idle));
  if (splitting_) {
    auto chosen = std::find(sizes.begin(), sizes.end(), Index{0});
    for (auto skipped = rng.below(idle); skipped > 0; --skipped) {
      chosen = std::find(chosen + 1, sizes.end(), Index{0});
    }
    components_[1] = static_cast<Index>(chosen - sizes.begin());
  }
  return true;
}

// In an order that a split and its merge share.
void SplitMove::list_pieces() {
  EdgeUnits& units = round_.units;
  const auto [k, l] = components_;
  old_bundles_ = units.bundles_in(k);
  for (const Index id : units.bundles_in(l)) {
    const NodePair held = units.bundle(id).components;
    if (held.from != k && held.to != k) old_bundles_.push_back(id);
  }
  const auto merged = [k = k, l = l](Index component) { return component == l ? k : component; };
  const auto key = [&](Index id) {
    const EdgeUnits::Bundle& bundle = units.bundle(id);
    return std::tuple(bundle.edge, merged(bundle.components.from), merged(bundle.components.to));
  };
  std::sort(old_bundles_.begin(), old_bundles_.end(),
            [&](Index a, Index b) { return key(a) < key(b); });
  pieces_.clear();
  for (std::size_t p = 0; p < old_bundles_.size(); ++p) {
    const EdgeUnits::Bundle& bundle = units.bundle(old_bundles_[p]);
    const auto [from, to] = bundle.components;
    if (p == 0 || key(old_bundles_[p - 1]) != key(old_bundles_[p])) {
      pieces_.push_back(
          {bundle.edge, {merged(from), merged(to)}, 0, {}, {kOutsider, kOutsider}, 0, true});
    }
    pieces_.back().units += bundle.units;
    pieces_.back().parts[from == l ? 1 : 0][to == l ? 1 : 0] += bundle.units;
  }
}

void SplitMove::find_outlet(Piece& piece) {
  const Index relation = round_.units.edges()[piece.edge].relation;
  NodePair reached = piece.components;
  if (!round_.state.data->relations[relation].ordered && reached.from > reached.to)
    std::swap(reached.from, reached.to);
  auto outlet = std::find_if(outlets_.begin(), outlets_.end(), [&](const Outlet& known) {
    return known.components.from == reached.from && known.components.to == reached.to &&
           known.relation == relation;
  });
  if (outlet == outlets_.end()) outlet = outlets_.insert(outlet, {reached, relation, 0, {}});
  piece.outlet = static_cast<Index>(outlet - outlets_.begin());
  outlet->evidence += piece.evidence();
  outward_ += piece.evidence();
}

void SplitMove::list_members() {
  members_.clear();
  outlets_.clear();
  degrees_ = outward_ = 0;
  const auto member_of = [&](Index row) {
    Index& place = round_.places[row];
    if (place == kOutsider) {
      place = static_cast<Index>(members_.size());
      members_.push_back({row});
    }
    return place;
  };
  for (const Index row : anchors_) member_of(row);
  for (Piece& piece : pieces_) {
    const EdgeUnits::Edge& edge = round_.units.edges()[piece.edge];
    const Relation& relation = round_.state.data->relations[edge.relation];
    if (piece.components.from == components_[0]) piece.members[0] = member_of(edge.rows.from);
    if (piece.components.to == components_[0]) piece.members[1] = member_of(edge.rows.to);
    for (const Index member : piece.members) {
      if (member == kOutsider) continue;
      members_[member].degree += piece.evidence();
      degrees_ += piece.evidence();
    }
    piece.can_cross = relation.model->interacting;
    if (piece.components.from != piece.components.to) find_outlet(piece);
  }
  ends_.assign(members_.size(), [&](const auto& add) {
    for (Index end = 0; end < 2 * pieces_.size(); ++end) {
      const Index member = pieces_[end / 2].members[end % 2];
      if (member != kOutsider) add(member, end);
    }
  });
  count_units();
}

void SplitMove::count_units() {
  for (Member& member : members_) member.units = {};
  for (const Piece& piece : pieces_) {
    for (std::size_t half = 0; half < 2; ++half) {
      const auto& parts = piece.parts;
      if (piece.members[0] != kOutsider) {
        members_[piece.members[0]].units[half] +=
            static_cast<double>(parts[half][0] + parts[half][1]);
      }
      if (piece.members[1] != kOutsider) {
        members_[piece.members[1]].units[half] +=
            static_cast<double>(parts[0][half] + parts[1][half]);
      }
    }
  }
}

// Outwards from the anchors, so that most members have a partner who is placed already.
bool SplitMove::place_members() {
  // The halves are expected to link mostly within, evenly, or mostly across.
  constexpr std::array kAcross{0.1, 0.1, 1.0, 1.9};
  const bool interacting = round_.settings.model->rates.interacting;
  const double across = kAcross[interacting ? round_.rng.below(kAcross.size()) : 0];
  const double mean = std::max(degrees_ - outward_, 1.0) / (degrees_ * degrees_);
  prior_rates_ = {{{mean * (2 - across), mean * across}, {mean * across, mean * (2 - across)}}};
  inner_rates_ = prior_rates_;
  inner_evidence_ = inner_pairs_ = {};
  placed_degrees_ = placed_outward_ = {};
  queue_.clear();
  const auto enqueue = [&](Index member) {
    if (member != kOutsider && !std::exchange(members_[member].queued, true))
      queue_.push_back(member);
  };
  enqueue(0);
  enqueue(1);
  Index unreached = 2;
  for (std::size_t next = 0; next < members_.size(); ++next) {
    while (queue_.size() == next) enqueue(unreached++);
    const Index member = queue_[next];
    if (!place(member)) return false;
    learn(member);
    for (const Index end : ends_[member]) enqueue(pieces_[end / 2].members[1 - end % 2]);
  }
  return true;
}

SplitMove::Halves SplitMove::affinity(Index end) const {
  const Piece& piece = pieces_[end / 2];
  const Index partner = piece.members[1 - end % 2];
  if (partner == kOutsider) {
    const Outlet& outlet = outlets_[piece.outlet];
    const double prior = kOutwardStrength * outlet.evidence / degrees_;
    return {(outlet.placed[0] + prior) / (placed_degrees_[0] + kOutwardStrength),
            (outlet.placed[1] + prior) / (placed_degrees_[1] + kOutwardStrength)};
  }
  const Halves& share = members_[partner].share;
  const double across = piece.can_cross ? inner_rates_[0][1] : 0;
  return {inner_rates_[0][0] * share[0] + across * share[1],
          across * share[0] + inner_rates_[1][1] * share[1]};
}

bool SplitMove::place(Index member) {
  Member& own = members_[member];
  // The odds of each half alone, against those of both.
  Halves odds{1, 1};
  for (const Index end : ends_[member]) {
    const Halves rates = affinity(end);
    if (rates[0] + rates[1] == 0) continue;
    const double inverse = 2 / (rates[0] + rates[1]);
    for (int unit = 0; unit < pieces_[end / 2].evidence(); ++unit) {
      constexpr double kLargest = 1e100;
      odds = {std::min(odds[0] * rates[0] * inverse, kLargest),
              std::min(odds[1] * rates[1] * inverse, kLargest)};
    }
  }
  Halves expected{};
  for (std::size_t half = 0; half < 2; ++half) {
    expected[half] = inner_rates_[half][0] * placed_degrees_[0] +
                     inner_rates_[half][1] * placed_degrees_[1] +
                     (placed_outward_[half] + kOutwardStrength * outward_ / degrees_) /
                         (placed_degrees_[half] + kOutwardStrength);
  }
  constexpr double kSteepest = 200;
  const double tilt =
      std::exp(std::clamp(own.degree * (expected[1] - expected[0]) / 2, -kSteepest, kSteepest));
  const double both = own.units[0] + own.units[1] > 1 ? round_.state.nodes[own.row].shape : 0;
  const std::array choices{odds[0] * tilt, odds[1] / tilt, both};
  const double total = choices[0] + choices[1] + choices[2];

  std::size_t choice = member;
  if (!splitting_) {
    choice = in_both(own.units) ? 2 : static_cast<std::size_t>(own.units[1] > 0);
  } else if (member >= anchors_.size()) {
    const double target = round_.rng.uniform() * total;
    choice =
        target < choices[0] ? 0 : 1 + static_cast<std::size_t>(target >= choices[0] + choices[1]);
  }
  if (!(choices[choice] > 0) || (member < anchors_.size() && choice != member)) return false;
  if (member >= anchors_.size()) log_ratio_ -= std::log(choices[choice] / total);
  constexpr std::array<Halves, 3> kShares{{{1, 0}, {0, 1}, {0.5, 0.5}}};
  own.share = kShares[choice];
  return true;
}

SplitMove::Square SplitMove::chances(Index piece) const {
  const Piece& own = pieces_[piece];
  Square found{};
  double total = 0;
  if (own.members[0] == kOutsider || own.members[1] == kOutsider) {
    const Index side = own.members[0] == kOutsider ? 1 : 0;
    const Halves rates = affinity(2 * piece + side);
    for (std::size_t half = 0; half < 2; ++half) {
      total += found[side == 0 ? half : 0][side == 0 ? 0 : half] =
          rates[half] * members_[own.members[side]].share[half];
    }
  } else {
    for (std::size_t part = 0; part < 4; ++part) {
      const std::size_t from = part / 2;
      const std::size_t to = part % 2;
      if (from != to && !own.can_cross) continue;
      total += found[from][to] = members_[own.members[0]].share[from] *
                                 members_[own.members[1]].share[to] * inner_rates_[from][to];
    }
  }
  const double inverse = total > 0 ? 1 / total : 0;
  for (Halves& row : found) row = {row[0] * inverse, row[1] * inverse};
  return found;
}

void SplitMove::learn(Index member) {
  const Member& own = members_[member];
  for (const Index end : ends_[member]) {
    const Piece& piece = pieces_[end / 2];
    const double evidence = piece.evidence();
    const Square found = chances(end / 2);
    if (piece.members[1 - end % 2] == kOutsider) {
      const Halves shares{found[0][0], found[0][1] + found[1][0]};
      for (std::size_t half = 0; half < 2; ++half) {
        outlets_[piece.outlet].placed[half] += evidence * shares[half];
        placed_outward_[half] += evidence * shares[half];
      }
    } else {
      inner_evidence_[0][0] += evidence * found[0][0];
      inner_evidence_[1][1] += evidence * found[1][1];
      inner_evidence_[1][0] = inner_evidence_[0][1] += evidence * (found[0][1] + found[1][0]);
    }
  }
  const Halves degree{own.degree * own.share[0], own.degree * own.share[1]};
  inner_pairs_[1][0] = inner_pairs_[0][1] +=
      degree[0] * placed_degrees_[1] + degree[1] * placed_degrees_[0];
  for (std::size_t half = 0; half < 2; ++half) {
    inner_pairs_[half][half] += degree[half] * placed_degrees_[half];
    placed_degrees_[half] += degree[half];
  }
  const double prior_pairs = 2 * kInnerStrength / (prior_rates_[0][0] + prior_rates_[0][1]);
  for (std::size_t part = 0; part < 4; ++part) {
    const std::size_t x = part / 2;
    const std::size_t y = part % 2;
    inner_rates_[x][y] = (inner_evidence_[x][y] + prior_pairs * prior_rates_[x][y]) /
                         (inner_pairs_[x][y] + prior_pairs);
  }
}

// Each half is scaled up, so that its members' weights add up to the usual sum.
SplitMove::Halves SplitMove::factors() const {
  Halves units{};
  for (const Member& member : members_)
    units = {units[0] + member.units[0], units[1] + member.units[1]};
  const auto per_unit = [&](double sum) { return round_.columns.usual_sum(sum) / sum; };
  const double merged = per_unit(units[0] + units[1]);
  return {per_unit(units[0]) / merged, per_unit(units[1]) / merged};
}

SplitMove::Halves SplitMove::unscaled_weights(const Member& member, const Halves& factor) const {
  Halves weights{};
  for (std::size_t half = 0; half < 2; ++half) {
    if (member.units[half] > 0)
      weights[half] = round_.columns.weight(member.row, components_[half]) / factor[half];
  }
  return weights;
}

// A member of both halves shares its weight out by a beta draw that follows its partners.
void SplitMove::choose_shares() {
  leanings_.assign(members_.size(), {1, 1});
  for (Index member = 0; member < members_.size(); ++member) {
    if (!in_both(members_[member].share)) continue;
    for (const Index end : ends_[member]) {
      const Halves rates = affinity(end);
      const double scale = pieces_[end / 2].evidence() / (rates[0] + rates[1]);
      for (std::size_t half = 0; half < 2; ++half) leanings_[member][half] += scale * rates[half];
    }
  }
  const Halves factor = splitting_ ? Halves{} : factors();
  for (Index member = 0; member < members_.size(); ++member) {
    Member& own = members_[member];
    if (!in_both(own.share)) continue;
    const auto [a, b] = leanings_[member];
    const Halves weights = splitting_ ? Halves{draw_gamma(round_.rng, a), draw_gamma(round_.rng, b)}
                                      : unscaled_weights(own, factor);
    own.share = {weights[0] / (weights[0] + weights[1]), weights[1] / (weights[0] + weights[1])};
    log_ratio_ -= log_gamma(a + b) - log_gamma(a) - log_gamma(b) +
                  (a - 1) * std::log(own.share[0]) + (b - 1) * std::log(own.share[1]);
  }
}

// A member of both halves must get a unit in each.
bool SplitMove::choose_parts() {
  double merged_size = 0;
  double split_size = 0;
  std::vector<WeightedChoice::Option> options(5);
  for (Index p = 0; p < pieces_.size(); ++p) {
    Piece& piece = pieces_[p];
    const Square found = chances(p);
    if (splitting_) {
      WeightedChoice choice(options);
      for (Index part = 0; part < 4; ++part) choice.offer(part, found[part / 2][part % 2]);
      if (!(choice.total() > 0)) return false;
      piece.parts = {};
      choice.share_out(round_.rng, piece.units, [&](Index part, std::int64_t units) {
        piece.parts[part / 2][part % 2] += units;
      });
    }
    const double ends = piece.components.from == piece.components.to ? 2 : 1;
    merged_size += ends;
    for (std::size_t part = 0; part < 4; ++part) {
      const auto units = static_cast<double>(piece.parts[part / 2][part % 2]);
      if (units == 0) continue;
      split_size += ends;
      constexpr double kCertain = 1 - 1e-15;
      const double chance = found[part / 2][part % 2];
      if (chance < kCertain) log_ratio_ -= units * std::log(chance);
    }
  }
  log_ratio_ += std::log(attention(split_size) / attention(merged_size));
  if (splitting_) count_units();
  return std::all_of(members_.begin(), members_.end(), [](const Member& member) {
    return in_both(member.units) == in_both(member.share);
  });
}

NodePair SplitMove::components_of(const Piece& piece, std::size_t from, std::size_t to) const {
  return {from == 0 ? piece.components.from : components_[1],
          to == 0 ? piece.components.to : components_[1]};
}

void SplitMove::write_drafts() {
  Draft& split = splitting_ ? round_.proposed : round_.current;
  Draft& merged = splitting_ ? round_.current : round_.proposed;
  for (Draft* draft : {&split, &merged}) draft->reset({components_[0], components_[1]});
  const Halves factor = factors();
  const Halves log_factor{std::log(factor[0]), std::log(factor[1])};
  for (const Member& member : members_) {
    const Halves weights = splitting_ ? Halves{round_.columns.weight(member.row, components_[0]), 0}
                                      : unscaled_weights(member, factor);
    const double weight = weights[0] + weights[1];
    merged.columns[0].members.push_back({member.row, weight, member.units[0] + member.units[1]});
    // The Jacobian, from the weight and its share to the two weights.
    if (in_both(member.units)) log_ratio_ += std::log(weight);
    for (std::size_t half = 0; half < 2; ++half) {
      if (member.units[half] == 0) continue;
      split.columns[half].members.push_back(
          {member.row, weight * member.share[half] * factor[half], member.units[half]});
      log_ratio_ += log_factor[half];
    }
  }
  const Observations& data = *round_.state.data;
  for (const Piece& piece : pieces_) {
    const Index relation = round_.units.edges()[piece.edge].relation;
    merged.count(data, relation, piece.components, piece.units);
    for (std::size_t part = 0; part < 4; ++part) {
      split.count(data, relation, components_of(piece, part / 2, part % 2),
                  piece.parts[part / 2][part % 2]);
    }
  }
}

}  // namespace epmnet
