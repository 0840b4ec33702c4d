// The best few of many scored pairs.
#pragma once

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <vector>

#include "core/graph.h"

namespace epmnet {

struct ScoredPair {
  NodePair pair;
  double score;
};

// Keeps the best `size`, in no order. Ties go by position, so the choice is the same everywhere.
inline void keep_best(std::vector<ScoredPair>& scored, std::size_t size) {
  if (scored.size() <= size) return;
  const auto end = scored.begin() + static_cast<std::ptrdiff_t>(size);
  std::nth_element(scored.begin(), end, scored.end(), [](const ScoredPair& a, const ScoredPair& b) {
    return std::tie(b.score, a.pair.from, a.pair.to) < std::tie(a.score, b.pair.from, b.pair.to);
  });
  scored.erase(end, scored.end());
}

inline void append_pairs(const std::vector<ScoredPair>& scored, std::vector<NodePair>& pairs) {
  for (const ScoredPair& entry : scored) pairs.push_back(entry.pair);
}

}  // namespace epmnet
