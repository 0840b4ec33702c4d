#include "query/links/link_index.h"

#include <algorithm>
#include <vector>

namespace epmnet {
namespace {

// Keeps weights positive and finite in single precision.
float as_weight(double value) { return static_cast<float>(std::clamp(value, 1e-30, 1e30)); }

double median(std::vector<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

}  // namespace

LinkIndex::LinkIndex(const Draw& draw) {
  const Index residual = draw.components();
  const Index appeal = residual + 1;
  partners = draw.interaction_rows([](Index l, double rate) { return Entry{l, as_weight(rate)}; });
  for (const Index partner : {appeal, residual}) {
    partners.entries.push_back({partner, 1});
    partners.end_row();
  }

  // a_i / (c_i + exposure_k) is taken as a node's factor times a component's, exactly so at the
  // median c_i and at the mean exposure of the rates.
  const double typical_rate = median(draw.residual_rate);
  std::vector<double> pull(draw.components());
  double total_pull = 0;
  double typical_exposure = 0;
  for (Index k = 0; k < draw.components(); ++k) {
    for (const Entry& link : partners[k]) {
      pull[k] += link.weight / (typical_rate + draw.exposure[link.place]);
    }
    const double share = pull[k] / (typical_rate + draw.exposure[k]);
    total_pull += share;
    typical_exposure += share * draw.exposure[k];
  }
  if (total_pull > 0) typical_exposure /= total_pull;

  for (Index i = 0; i < draw.nodes(); ++i) {
    const double own = draw.residual_shape[i] * (typical_rate + typical_exposure) /
                       (draw.residual_rate[i] + typical_exposure);
    double attraction = own * total_pull / 2;
    for (const Affiliation& entry : draw.affiliations[i]) {
      affiliations.entries.push_back({entry.component, entry.weight});
      attraction += entry.weight * pull[entry.component];
    }
    affiliations.entries.push_back({residual, as_weight(own)});
    affiliations.entries.push_back({appeal, as_weight(attraction)});
    affiliations.end_row();
  }

  members.assign(appeal + 1, [&](const auto& add) {
    for (Index i = 0; i < draw.nodes(); ++i) {
      for (const Entry& entry : affiliations[i]) add(entry.place, Entry{i, entry.weight});
    }
  });
  for (std::size_t k = 0; k < members.size(); ++k) {
    std::stable_sort(members[k].begin(), members[k].end(),
                     [](Entry a, Entry b) { return a.weight > b.weight; });
  }
}

}  // namespace epmnet
