#include "epm/surroundings.h"

#include <algorithm>

namespace epmnet {
namespace {

// One of the entries, by weight. There must be one.
template <typename Entry, typename Weight>
Index draw_component(Span<const Entry> entries, Rng& rng, const Weight& weight) {
  double target = 0;
  for (const Entry& entry : entries) target += weight(entry);
  target *= rng.uniform();
  const Entry* chosen = entries.begin();
  for (const Entry* entry = entries.begin(); entry + 1 != entries.end(); ++entry) {
    target -= weight(*entry);
    chosen += target >= 0 ? 1 : 0;
  }
  return chosen->component;
}

}  // namespace

Surroundings::Surroundings(const State& state, const std::vector<ColumnTotals>& totals,
                           const Sweep& sweep)
    : state_(state),
      totals_(totals),
      math_(sweep.math),
      long_row_(sweep.settings.long_row),
      psi_(state.data->roles.size(), Accumulator<double>(state.components())),
      first_row_(state.components()),
      first_held_(psi_.size() * state.components(), kEnd),
      touched_(first_held_.size() + 1) {}

IndexedRow& Surroundings::indexed(Index node) {
  return indexed_.try_emplace(node, state_.nodes[node].row).first->second;
}

void Surroundings::begin(Index node, Span<const Partner> partners) {
  const Span<const Affiliation> row = state_.nodes[node].row;
  const std::vector<Role>& roles = state_.data->roles;
  node_ = node;
  if (row.size() > long_row_) indexed_.erase(node);
  hubs_.clear();
  for (std::size_t t = 0; t < touched_size_; ++t) first_held_[touched_[t]] = kEnd;
  partners_ = partners;
  binary_ = 0;
  std::size_t entries = 0;
  for (const Partner partner : partners) {
    binary_ += partner.count == 0 ? 1U : 0U;
    entries += state_.nodes[partner.node].row.size();
  }
  edges_.reset(binary_, partners.size() - binary_);
  if (held_.size() < entries) held_.resize(entries);
  for (std::size_t r = 0; r < roles.size(); ++r) {
    if (state_.scale(roles[r], node) == 0) continue;
    state_.relations[roles[r].relation].interactions.add_product(roles[r].side, row, 1, psi_[r]);
  }
  Index next = 0;
  std::size_t touched = 0;
  for (std::size_t p = 0; p < partners.size(); ++p) {
    const Partner partner = partners[p];
    const Role role = roles[partner.role];
    const Rates& rates = state_.relations[role.relation];
    const double scale = rates.pair_scale(role.side, node, partner.node);
    const double* psi = psi_[partner.role].data();
    const Index lists = partner.role * components();
    const auto place = static_cast<Index>(slot(p));
    double rate = rates.hyper.background;
    if (p >= binary_) edges_.count[place] = partner.count;
    const Span<const Affiliation> partner_row = state_.nodes[partner.node].row;
    // The more there is to look up, the longer a row must be for that to beat listing it.
    const Span<const Index> reached = psi_[partner.role].touched();
    if (partner_row.size() > long_row_ * (1 + reached.size() / 16)) {
      IndexedRow& hub = indexed(partner.node);
      hubs_.push_back({&hub, place, partner.role, scale});
      for (const Index component : reached) rate += psi[component] * hub.weight(component);
      edges_.base[place] = scale * rate;
      continue;
    }
    for (const Affiliation& entry : partner_row) {
      Index& first = first_held_[lists + entry.component];
      touched_[touched] = lists + entry.component;
      touched += first == kEnd ? 1U : 0U;
      held_[next] = {place, first, scale * entry.weight};
      first = next++;
      rate += psi[entry.component] * entry.weight;
    }
    edges_.base[place] = scale * rate;
  }
  touched_size_ = touched;
  row_.assign(row.begin(), row.end());
  first_row_.clear();
  first_row_.assign(row, [](const Affiliation& entry) { return double{entry.weight}; });
  for (Accumulator<double>& psi : psi_) psi.clear();
  gains_of_ = spare_gains_of_ = exposures_[0].first = exposures_[1].first = kEnd;
  spare_gains_.resize(edges_.gain.size());
}

void Surroundings::find_gains(Index component) {
  if (component == gains_of_) return;
  edges_.gain.swap(spare_gains_);
  std::swap(gains_of_, spare_gains_of_);
  if (component == gains_of_) return;
  gains_of_ = component;
  double* gains = edges_.gain.data();
  std::fill_n(gains, edges_.size, 0);
  const Index* lists = first_held_.data();
  for (const Role role : state_.data->roles) {
    if (state_.scale(role, node_) > 0) {
      const Interactions& interactions = state_.relations[role.relation].interactions;
      for (const Interactions::Link link : interactions.links(role.side, component)) {
        for (Index h = lists[link.component]; h != kEnd; h = held_[h].next) {
          gains[held_[h].slot] += link.rate * held_[h].weight;
        }
      }
    }
    lists += components();
  }
  for (const Hub& hub : hubs_) {
    const Role role = state_.data->roles[hub.role];
    const Interactions& interactions = state_.relations[role.relation].interactions;
    const Span<const Interactions::Link> links = interactions.links(role.side, component);
    const Index key = hub.role * components() + component;
    gains[hub.slot] =
        hub.scale * (links.size() > long_row_ ? hub.row->remembered_product(key, links)
                                              : hub.row->product(links));
  }
}

Index Surroundings::suggest(Rng& rng) {
  const Partner partner = partners_[rng.below(partners_.size())];
  const Span<const Affiliation> row = state_.nodes[partner.node].row;
  if (row.empty()) return rng.below(components());
  const Index l =
      row.size() > long_row_
          ? row[indexed(partner.node).draw(rng)].component
          : draw_component(row, rng, [](const Affiliation& entry) { return entry.weight; });
  const Role role = state_.data->roles[partner.role];
  const Span<const Interactions::Link> links =
      state_.relations[role.relation].interactions.links(role.opposite, l);
  if (links.empty()) return l;
  return draw_component(links, rng, [](const Interactions::Link& link) { return link.rate; });
}

double Surroundings::exposure(Index component) {
  if (component != exposures_[0].first) std::swap(exposures_[0], exposures_[1]);
  if (component == exposures_[0].first) return exposures_[0].second;
  double total = 0;
  for (const Role role : state_.data->roles) {
    const double scale = state_.scale(role, node_);
    if (scale == 0) continue;
    const double* sums = totals_[role.relation].sums[role.opposite].data();
    const Interactions& interactions = state_.relations[role.relation].interactions;
    const double own = state_.partner_scale(role, node_);
    double sum = 0;
    for (const Interactions::Link link : interactions.links(role.side, component)) {
      sum += link.rate * (sums[link.component] - own * first_row_[link.component]);
    }
    total += scale * sum;
  }
  exposures_[0] = {component, std::max(total, 0.0)};
  return exposures_[0].second;
}

double Surroundings::weight(Index component) const {
  for (const Affiliation& entry : row_) {
    if (entry.component == component) return entry.weight;
  }
  return 0;
}

Surroundings::Entry& Surroundings::open(Index component) {
  // Rounding must never leave a rate to an edge that nothing else explains.
  constexpr double kBelowRounding = 1 - 1e-13;
  open_ = {component, weight(component), exposure(component)};
  find_gains(component);
  if (open_.weight > 0) {
    for (std::size_t p = 0; p < edges_.size; ++p) {
      edges_.base[p] =
          std::max(kBelowRounding * edges_.base[p] - open_.weight * edges_.gain[p], 0.0);
    }
  }
  return open_;
}

void Surroundings::close() {
  const auto held = std::find_if(row_.begin(), row_.end(), [this](const Affiliation& entry) {
    return entry.component == open_.component;
  });
  if (open_.weight > 0) {
    for (std::size_t p = 0; p < edges_.size; ++p) edges_.base[p] += open_.weight * edges_.gain[p];
    (held == row_.end() ? row_.emplace_back() : *held) = {open_.component,
                                                          static_cast<float>(open_.weight), 0};
  } else if (held != row_.end()) {
    *held = row_.back();
    row_.pop_back();
  }
}

void Surroundings::set(Index component, double weight) {
  open(component).weight = weight;
  close();
}

double Surroundings::whole_log_odds() const {
  double sum = log_odds(0);
  for (std::size_t p = 0; p < binary_; ++p) sum += edges_.base[p];
  return sum;
}

void Surroundings::remember() {
  saved_row_ = row_;
  saved_base_.assign(edges_.base.data(), edges_.base.data() + edges_.size);
}

void Surroundings::restore() {
  row_.swap(saved_row_);
  std::copy(saved_base_.begin(), saved_base_.end(), edges_.base.begin());
}

}  // namespace epmnet
