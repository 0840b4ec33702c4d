#include "epm/interactions.h"

#include <algorithm>

#include "core/vector_math.h"

namespace epmnet {

void Interactions::index(Index components, bool ordered, bool alone) {
  is_alone_ = alone;
  first_column_ = ordered ? components : 0;
  const auto for_each_link = [&](const auto& visit) {
    for (Index p = 0; p < pairs.size(); ++p) {
      const Interaction& pair = pairs[p];
      const auto rate = static_cast<float>(pair.rate);
      if (!(rate > 0)) continue;
      visit(pair.first, Link{pair.second, rate}, p);
      if (ordered || pair.first != pair.second) {
        visit(first_column_ + pair.second, Link{pair.first, rate}, p);
      }
    }
  };
  links_.assign(first_column_ + components, [&](const auto& add) {
    for_each_link([&](std::size_t row, Link link, Index /*position*/) { add(row, link); });
  });
  positions_.resize(links_.entries.size());
  diagonal_.assign(components, 0);
  is_diagonal_ = true;
  std::vector<std::size_t> next(links_.start);
  for_each_link([&](std::size_t row, Link link, Index position) {
    positions_[next[row]++] = position;
    if (pairs[position].first == pairs[position].second) {
      diagonal_[link.component] = pairs[position].rate;
    } else {
      is_diagonal_ = false;
    }
  });
  self_units.assign(pairs.size(), 0);
}

void Interactions::add_product(Side side, Span<const Affiliation> row, double scale,
                               double* out) const {
  if (is_diagonal_) {
    for (const Affiliation& entry : row) {
      out[entry.component] += scale * entry.weight * diagonal_[entry.component];
    }
    return;
  }
  for (const Affiliation& entry : row) {
    const double weight = scale * entry.weight;
    for (const Link link : links(side, entry.component)) out[link.component] += weight * link.rate;
  }
}

void Interactions::add_product(Side side, Span<const Affiliation> row, double scale,
                               Accumulator<double>& out) const {
  if (is_diagonal_ && is_alone_) {
    out.assign(row, [&](const Affiliation& entry) {
      return scale * entry.weight * diagonal_[entry.component];
    });
    return;
  }
  for (const Affiliation& entry : row) {
    out.add_scaled(links(side, entry.component), scale * entry.weight);
  }
}

void Interactions::multiply(Side side, const std::vector<double>& sums,
                            std::vector<double>& out) const {
  out.assign(padded(diagonal_.size()), 0);
  for (Index k = 0; k < diagonal_.size(); ++k) {
    double sum = 0;
    for (const Link link : links(side, k)) sum += link.rate * sums[link.component];
    out[k] = std::max(sum, 0.0);
  }
}

double Interactions::off_diagonal_rate(Span<const Affiliation> row,
                                       Accumulator<double>& scratch) const {
  if (is_diagonal_) return 0;
  add_product(Side::kSender, row, 1, scratch);
  double sum = 0;
  for (const Affiliation& entry : row) {
    sum += entry.weight * (scratch[entry.component] - entry.weight * diagonal_[entry.component]);
  }
  scratch.clear();
  return sum;
}

}  // namespace epmnet
