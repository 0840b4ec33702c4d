#include "query/redraw.h"

#include <algorithm>
#include <cmath>

#include "core/accumulator.h"
#include "core/distributions.h"
#include "core/survivors.h"
#include "query/draw_side.h"

namespace epmnet {
namespace {

void complete_row(const Draw& draw, const DrawSide& side, Index node, double tolerance, Rng& rng,
                  std::vector<Triplet>& phi) {
  const Span<const Affiliation> row = draw.affiliations[node];
  for (const Affiliation& entry : row) phi.push_back({node, entry.component, entry.weight});
  const double shape = draw.residual_shape[node];
  if (!(shape > 0)) return;
  const Affiliation* stored = row.begin();
  const auto keep = [&](Index k, double log_factor) {
    while (stored != row.end() && stored->component < k) ++stored;
    if (stored != row.end() && stored->component == k) return;
    const double weight = draw_gamma(rng, 1 + shape) * std::exp(log_factor) /
                          (draw.residual_rate[node] + side.exposure(k));
    if (weight > 0) phi.push_back({node, k, weight});
  };
  for_each_survivor(draw.components(), -std::log(tolerance), shape, rng, keep);
}

// Each row has a stream of its own, the same on both sides. Those not asked for are left empty.
SparseRows<Triplet> complete_rows(const Draw& draw, const DrawSide& side,
                                  const std::vector<bool>& asked, std::int64_t seed,
                                  std::int64_t stream, const Team& team) {
  constexpr double kTolerance = 1e-4;
  SparseRows<Triplet> phi;
  for (Index i = 0; i < draw.nodes(); ++i) {
    if (asked[i]) {
      team.check();
      Rng rng({seed, stream, i});
      complete_row(draw, side, i, kTolerance, rng, phi.entries);
    }
    phi.end_row();
  }
  return phi;
}

struct Asked {
  std::size_t place;
  Index receiver;
};

struct Link {
  Index column;
  double value;
};

void multiply(const SparseRows<Link>& lambda, Span<const Triplet> row,
              Accumulator<double>& product) {
  product.clear();
  for (const Triplet& own : row) {
    for (const Link& link : lambda[own.column]) {
      if (own.value * link.value > 0) product.add(link.column, own.value * link.value);
    }
  }
}

}  // namespace

std::vector<Triplet> complete_affiliations(const Draw& draw, Side side, double tolerance, Rng& rng,
                                           const Progress& progress) {
  const DrawSide view(draw, side);
  std::vector<Triplet> phi;
  for (Index i = 0; i < draw.nodes(); ++i) {
    progress.check();
    complete_row(draw, view, i, tolerance, rng, phi);
  }
  for (Triplet& entry : phi) entry.value *= view.factor(entry.row);
  return phi;
}

std::vector<double> redrawn_rates(const std::vector<Draw>& draws,
                                  const std::vector<NodePair>& pairs, std::int64_t seed,
                                  Team& team) {
  const Index nodes = draws.at(0).nodes();
  std::vector<bool> sends(nodes);
  std::vector<bool> receives(nodes);
  SparseRows<Asked> by_sender;
  by_sender.assign(nodes, [&](const auto& add) {
    for (std::size_t p = 0; p < pairs.size(); ++p) {
      const auto [from, to] = oriented(pairs[p], draws[0]);
      sends[from] = receives[to] = true;
      add(from, Asked{p, to});
    }
  });

  std::vector<double> rates(pairs.size() * draws.size());
  team.for_each(draws.size(), [&](std::size_t d, std::size_t /*worker*/) {
    const Draw& draw = draws[d];
    const DrawSide sender(draw, Side::kSender);
    const DrawSide receiver(draw, Side::kReceiver);
    const auto stream = static_cast<std::int64_t>(d);
    const SparseRows<Triplet> phi = complete_rows(draw, sender, sends, seed, stream, team);
    const SparseRows<Triplet> received =
        complete_rows(draw, receiver, receives, seed, stream, team);
    const SparseRows<Link> lambda = draw.interaction_rows([](Index l, double rate) {
      return Link{l, rate};
    });
    Accumulator<double> pull(draw.components());
    for (Index i = 0; i < nodes; ++i) {
      if (by_sender[i].empty()) continue;
      team.check();
      multiply(lambda, phi[i], pull);
      for (const auto [p, j] : by_sender[i]) {
        double rate = draw.background;
        for (const Triplet& other : received[j]) rate += pull[other.column] * other.value;
        rates[d * pairs.size() + p] = rate * sender.factor(i) * receiver.factor(j);
      }
    }
  });
  return rates;
}

}  // namespace epmnet
