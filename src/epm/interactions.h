// Lambda: its entries, and its rows and columns for multiplying.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/accumulator.h"
#include "core/draw.h"

namespace epmnet {

// Rounds a weight or a rate to single precision, in which the product of two is exact in a double.
// One that holds units stays positive, so that no edge ever has a rate of zero.
inline float stored_value(double value, bool holds_units) {
  constexpr double kSmallest = 1e-30;
  constexpr double kLargest = 1e30;
  if (value > kSmallest) return static_cast<float>(value < kLargest ? value : kLargest);
  return holds_units ? static_cast<float>(kSmallest) : 0;
}

class Interactions {
 public:
  struct Link {
    Index component;
    float rate;
  };

  // Sorted by (first, second), and on or above the diagonal unless pairs are ordered.
  std::vector<Interaction> pairs;
  // Beside `pairs`: the units that a node's pair with itself would hold. See rate_step_hgp.cpp.
  std::vector<std::int64_t> self_units;

  // `alone` promises that no product is ever added to an accumulator that holds another.
  void index(Index components, bool ordered, bool alone);

  // The rates of a component on one side with the components of the other.
  [[nodiscard]] Span<const Link> links(Side side, Index component) const {
    return links_[offset(side) + component];
  }
  // The positions in `pairs` of links(side, component).
  [[nodiscard]] Span<const Index> positions(Side side, Index component) const {
    return {positions_.data() + links_.start[offset(side) + component],
            links(side, component).size()};
  }
  [[nodiscard]] double diagonal(Index component) const { return diagonal_[component]; }

  // Asks memory for what add_product() will read of this row. See State::prefetch_row().
  [[gnu::always_inline]] void prefetch(Side side, Span<const Affiliation> row) const {
    constexpr std::size_t kLinksInLine = 64 / sizeof(Link);
    if (is_diagonal_) return;
    for (const Affiliation& entry : row) {
      const Span<const Link> own = links(side, entry.component);
      __builtin_prefetch(own.begin());
      __builtin_prefetch(own.begin() + std::min(kLinksInLine, own.size()));
      __builtin_prefetch(own.begin() + std::min(2 * kLinksInLine, own.size()));
    }
  }
  // Adds `scale` times the rates of a row on `side` with each component of the other side.
  void add_product(Side side, Span<const Affiliation> row, double scale, double* out) const;
  // The same. The accumulator must be empty if index() was promised so.
  void add_product(Side side, Span<const Affiliation> row, double scale,
                   Accumulator<double>& out) const;
  // For each component on `side`, its rate with the other side's column sums.
  void multiply(Side side, const std::vector<double>& sums, std::vector<double>& out) const;
  // phi' Lambda phi, less the diagonal's terms. `scratch` must be empty, and is left so.
  double off_diagonal_rate(Span<const Affiliation> row, Accumulator<double>& scratch) const;

 private:
  [[nodiscard]] std::size_t offset(Side side) const {
    return side == Side::kReceiver ? first_column_ : 0;
  }

  SparseRows<Link> links_;  // The rows, then the columns if they differ.
  std::size_t first_column_ = 0;
  std::vector<Index> positions_;
  std::vector<double> diagonal_;
  bool is_diagonal_ = true;
  bool is_alone_ = false;
};

}  // namespace epmnet
