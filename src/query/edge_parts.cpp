#include "query/edge_parts.h"

#include <algorithm>
#include <map>
#include <utility>

namespace epmnet {

std::vector<EdgePart> edge_parts(const std::vector<NodePair>& edges, const Draw& draw,
                                 const std::vector<Index>& labels,
                                 const std::vector<Index>& node_labels) {
  constexpr double kNegligible = 1e-3;
  const auto lambda =
      draw.interaction_rows([](Index l, double rate) { return std::pair(l, rate); });
  const SparseRows<Affiliation>& rows = draw.affiliations;
  // One after the place of each component in the receiver's row.
  std::vector<std::size_t> places(draw.components());
  std::vector<EdgePart> parts;
  for (Index edge = 0; edge < edges.size(); ++edge) {
    const auto [from, to] = edges[edge];
    for (std::size_t at = rows.start[to]; at < rows.start[to + 1]; ++at) {
      places[rows.entries[at].component] = at + 1;
    }
    double total = std::max(draw.background, 1e-300);
    std::map<std::pair<Index, Index>, double> rates{{{node_labels[from], node_labels[to]}, total}};
    for (std::size_t own = rows.start[from]; own < rows.start[from + 1]; ++own) {
      for (const auto& [other, rate] : lambda[rows.entries[own].component]) {
        if (places[other] <= rows.start[to] || places[other] > rows.start[to + 1]) continue;
        const double term =
            rate * rows.entries[own].weight * rows.entries[places[other] - 1].weight;
        rates[{labels[own], labels[places[other] - 1]}] += term;
        total += term;
      }
    }
    double largest = 0;
    for (const auto& [ends, rate] : rates) largest = std::max(largest, rate);
    for (const auto& [ends, rate] : rates) {
      if (rate >= kNegligible * largest)
        parts.push_back({edge, ends.first, ends.second, rate / total});
    }
  }
  return parts;
}

}  // namespace epmnet
