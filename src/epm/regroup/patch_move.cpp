#include "epm/regroup/patch_move.h"

#include <algorithm>
#include <cmath>

namespace epmnet {
namespace {

// Around nodes with more edges than this together, attempts are thinned to keep their mean cost.
constexpr double kUsualDegrees = 30;
// A larger component is left to merges.
constexpr std::size_t kMostEdges = 60;

}  // namespace

void PatchMove::attempt() {
  Rng& rng = round_.rng;
  component_ = rng.below(round_.state.components());
  if (!find_anchor()) return;
  constexpr double kLeastMean = 0.7;
  constexpr double kMeanRange = 10;
  mean_ = kLeastMean * std::pow(kMeanRange, rng.uniform());
  const bool possible = grow() && choose_all_units();
  for (const Cell& member : members_) round_.places[member.row] = EdgeUnits::kNone;
  if (!possible) return;
  choose_weights();

  round_.current.reset({component_});
  round_.proposed.reset({component_});
  Draft& filled = creating_ ? round_.proposed : round_.current;
  filled.columns[0].members = members_;
  for (const Link& link : links_) {
    filled.count(*round_.state.data, relation_, {component_, component_}, link.units);
  }
  if (!round_.accepts(creating_ ? Move::kCreate : Move::kRemove,
                      creating_ ? log_ratio_ : -log_ratio_)) {
    return;
  }
  for (const Link& link : links_) {
    if (link.units > 0) round_.units.redraw(link.edge, component_, creating_ ? link.units : 0, rng);
  }
}

// Any edge for an idle component, and otherwise one of its own.
bool PatchMove::find_anchor() {
  EdgeUnits& units = round_.units;
  Rng& rng = round_.rng;
  if (units.sizes()[component_] > 2 * kMostEdges) return false;
  const std::vector<Index>& held = units.bundles_in(component_);
  creating_ = held.empty();
  anchor_ = creating_ ? static_cast<Index>(rng.below(units.edges().size()))
                      : units.bundle(held[rng.below(held.size())]).edge;
  const EdgeUnits::Edge& anchor = units.edges()[anchor_];
  relation_ = anchor.relation;
  held_rows_.clear();
  for (const Index id : held) {
    const EdgeUnits::Bundle& bundle = units.bundle(id);
    const EdgeUnits::Edge& edge = units.edges()[bundle.edge];
    if (bundle.components.from != bundle.components.to || edge.relation != relation_) return false;
    held_rows_.insert(held_rows_.end(), {edge.rows.from, edge.rows.to});
  }
  std::sort(held_rows_.begin(), held_rows_.end());
  held_rows_.erase(std::unique(held_rows_.begin(), held_rows_.end()), held_rows_.end());
  const std::size_t degrees =
      units.edges_at(anchor.rows.from).size() + units.edges_at(anchor.rows.to).size();
  return rng.uniform() * static_cast<double>(degrees) < kUsualDegrees;
}

// Starts from the anchor's ends, and considers each of their neighbours once.
bool PatchMove::grow() {
  const EdgeUnits& units = round_.units;
  const NodePair ends = units.edges()[anchor_].rows;
  log_ratio_ = 0;
  members_.clear();
  members_on_ = {};
  links_.clear();
  candidates_.clear();
  for (const Index end : {ends.from, ends.to}) {
    list_links(end);
    join(end);
    for (const Index edge : units.edges_at(end)) {
      const Index row = units.other_end(edge, end);
      if (units.edges()[edge].relation == relation_ && row != ends.from && row != ends.to) {
        candidates_.push_back(row);
      }
    }
  }
  // Common neighbours go first, since they say most about the patch.
  std::sort(candidates_.begin(), candidates_.end());
  for (const bool common : {true, false}) {
    for (auto first = candidates_.begin(); first != candidates_.end();) {
      const auto last = std::upper_bound(first, candidates_.end(), *first);
      if ((last - first > 1) == common) consider(*first);
      if (links_.size() > 2 * kMostEdges) return false;
      first = last;
    }
  }
  // The Gibbs steps make and empty components of one edge often enough.
  return members_.size() > 2 && (creating_ || members_.size() == held_rows_.size());
}

// Appends the row's edges to the members so far.
void PatchMove::list_links(Index row) {
  EdgeUnits& units = round_.units;
  for (const Index edge : units.edges_at(row)) {
    if (round_.places[units.other_end(edge, row)] != EdgeUnits::kNone &&
        units.edges()[edge].relation == relation_) {
      links_.push_back({edge, units.rate_without(edge, component_), 0});
    }
  }
}

// The odds of joining are about those of the posterior, for geometric counts with this mean.
void PatchMove::consider(Index row) {
  const Rates& rates = round_.state.relations[relation_];
  const std::size_t known = links_.size();
  list_links(row);
  double pairs = 0;
  for (const Side side : rates.relation->sides()) {
    if (rates.scales[side].values[row] > 0) pairs += members_on_[rates.relation->opposite(side)];
  }
  double odds = round_.state.nodes[row].shape * std::pow(1 + mean_, -pairs);
  for (std::size_t p = known; p < links_.size(); ++p) {
    constexpr double kLeastChance = 1e-6;
    odds *= 1 + mean_ / std::max(chance_of_edge(links_[p].rate), kLeastChance);
  }
  constexpr double kSurest = 0.98;
  const double chance = std::min(1 / (1 + 1 / odds), kSurest);
  const bool joins = creating_ ? round_.rng.uniform() < chance
                               : std::binary_search(held_rows_.begin(), held_rows_.end(), row);
  log_ratio_ -= std::log(joins ? chance : 1 - chance);
  if (joins) {
    join(row);
  } else {
    links_.resize(known);
  }
}

void PatchMove::join(Index row) {
  const Rates& rates = round_.state.relations[relation_];
  round_.places[row] = static_cast<Index>(members_.size());
  members_.push_back({row, 0, 0});
  for (const Side side : rates.relation->sides()) {
    members_on_[side] += rates.scales[side].values[row] > 0 ? 1 : 0;
  }
}

std::int64_t PatchMove::held_units(Index edge) const {
  const EdgeUnits& units = round_.units;
  Index id = units.edges()[edge].first_bundle;
  for (; id != EdgeUnits::kNone; id = units.bundle(id).next) {
    const EdgeUnits::Bundle& bundle = units.bundle(id);
    if (bundle.units > 0 && bundle.components.from == component_) return bundle.units;
  }
  return 0;
}

// Gives the component its units on one edge. Returns the log of their density over their chance.
double PatchMove::choose_units(Link& link) {
  Rng& rng = round_.rng;
  const EdgeUnits::Edge& edge = round_.units.edges()[link.edge];
  const double scale =
      round_.state.relations[relation_].pair_scale(Side::kSender, edge.rows.from, edge.rows.to);
  if (!creating_) link.units = held_units(link.edge);
  if (edge.count > 0) {
    const double odds = mean_ * edge.count / link.rate;
    if (creating_) link.units = draw_binomial(rng, edge.count, 1 / (1 + 1 / odds));
    return static_cast<double>(link.units) * std::log(scale / (link.rate * odds)) +
           edge.count * std::log1p(odds);
  }
  const double chance = chance_of_edge(link.rate);
  const double log_more = -std::log1p(1 / mean_);
  if (creating_ && rng.uniform() * (chance + mean_) < mean_) {
    link.units = 1 + static_cast<std::int64_t>(rng.exponential() / -log_more);
  }
  const auto units = static_cast<double>(link.units);
  const double log_total = std::log1p(mean_ / chance);
  return link.units == 0 ? log_total
                         : log_total + units * (std::log(scale) - log_more) - log_gamma(units + 1);
}

// The anchor and every member must get a unit.
bool PatchMove::choose_all_units() {
  std::size_t held = 0;
  for (Link& link : links_) {
    if (!(link.rate > 0)) return false;
    log_ratio_ += choose_units(link);
    if (link.units == 0 && link.edge == anchor_) return false;
    held += link.units > 0 ? 1U : 0U;
    const NodePair rows = round_.units.edges()[link.edge].rows;
    for (const Index row : {rows.from, rows.to}) {
      members_[round_.places[row]].units += static_cast<double>(link.units);
    }
  }
  log_ratio_ +=
      std::log(static_cast<double>(round_.units.edges().size()) / static_cast<double>(held));
  return held <= kMostEdges && std::all_of(members_.begin(), members_.end(),
                                           [](const Cell& member) { return member.units > 0; });
}

// The sum of the weights is gamma distributed, and their shares are Dirichlet.
void PatchMove::choose_weights() {
  double units = 0;
  double sum = 0;
  for (Cell& member : members_) {
    member.weight = creating_ ? draw_gamma(round_.rng, member.units)
                              : round_.columns.weight(member.row, component_);
    units += member.units;
    sum += member.weight;
  }
  const double mean = round_.columns.usual_sum(units);
  const double shape = 1 + mean / 2;
  const double rate = shape / mean;
  const double factor = creating_ ? draw_gamma(round_.rng, shape) / rate / sum : 1;
  sum *= factor;
  log_ratio_ -= shape * std::log(rate) - log_gamma(shape) - rate * sum + log_gamma(units) +
                (shape - units) * std::log(sum);
  for (Cell& member : members_) {
    member.weight *= factor;
    log_ratio_ -= (member.units - 1) * std::log(member.weight) - log_gamma(member.units);
  }
}

}  // namespace epmnet
