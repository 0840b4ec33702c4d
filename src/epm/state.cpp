#include "epm/state.h"

#include <algorithm>
#include <numeric>

namespace epmnet {

Rates::Rates(const Relation& of, Index components) : relation(&of), weights(components) {
  for (const Side side : of.sides()) {
    for (const Presence presence : of.presence[side]) {
      scales[side].values.push_back(presence == Presence::kSeen ? 1 : 0);
    }
    if (of.learns_scales) scales[side].units.resize(of.presence[side].size());
  }
}

void StrandRates::normalise(std::size_t slices) {
  for (std::size_t first = 0; first < profiles.size(); first += slices) {
    const Span<double> profile(&profiles[first], slices);
    const double sum = std::accumulate(profile.begin(), profile.end(), 0.0);
    for (double& share : profile) share /= sum;
  }
}

void State::replace_row(Index node, const std::vector<Affiliation>& row) {
  Affiliation* place = nodes[node].row.begin();
  if (row.size() <= nodes[node].row.size()) {
    std::copy(row.begin(), row.end(), place);
  } else {
    storage.push_back({{0, row.size()}, row});
    place = storage.back().entries.data();
  }
  nodes[node].row = {place, row.size()};
}

}  // namespace epmnet
