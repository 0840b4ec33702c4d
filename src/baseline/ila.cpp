#include "baseline/ila.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "baseline/odds.h"
#include "core/distributions.h"

namespace epmnet::baseline {
namespace {

class IlaSampler {
 public:
  IlaSampler(const Network& network, const IlaPrior& prior, Rng& rng, const Progress& progress)
      : prior_(prior), nodes_(network.nodes), pairs_(network), odds_(nodes_) {
    const double density = smoothed_density(network);
    bias_ = std::log(density / (1 - density));
    start_from_neighbourhoods(network, rng);
    rebuild_odds(progress);
    update_weights(rng, progress);
  }

  void sweep(Rng& rng, const Progress& progress) {
    for (Index node = 0; node < nodes_; ++node) {
      update_node(node, rng);
      progress.check();
    }
    update_weights(rng, progress);
    update_bias(rng, progress);
    update_hyperparameters(rng);
    rebuild_odds(progress);
  }

  [[nodiscard]] IlaDraw draw(const Progress& progress) const {
    double log_likelihood = 0;
    for (Index i = 0; i < nodes_; ++i) {
      for (Index j = 0; j < i; ++j) {
        if (pairs_[i][j] == PairState::kUnobserved) continue;
        log_likelihood -=
            std::log1p(pairs_[i][j] == PairState::kEdge ? 1 / odds_(i, j) : odds_(i, j));
      }
      progress.check();
    }
    return {features_,  bias_,         feature_rate_, std::exp(log_concentration_),
            weight_sd_, log_likelihood};
  }

 private:
  // Features are born with one holder and grow slowly, so the chain starts with some: each is the
  // neighbourhood of an end of a random edge.
  void start_from_neighbourhoods(const Network& network, Rng& rng) {
    const Adjacency neighbours(nodes_, network.edges);
    const auto count = std::min(static_cast<std::size_t>(std::sqrt(nodes_)), network.edges.size());
    while (features_.size() < count) {
      const NodePair edge = network.edges[rng.below(network.edges.size())];
      const Index centre = rng.uniform() < 0.5 ? edge.from : edge.to;
      Feature& feature = add_feature(centre, rng);
      for (const Index node : neighbours[centre]) feature.join(node, 0);
    }
  }

  Feature& add_feature(Index holder, Rng& rng) {
    Feature& feature = features_.emplace_back(nodes_);
    feature.join(holder, feature.add_subcluster(rng, weight_sd_));
    return feature;
  }

  // Also clears the rounding errors of a sweep's multiplications.
  void rebuild_odds(const Progress& progress) {
    odds_.fill(std::exp(bias_));
    for (const Feature& feature : features_) {
      for (std::size_t k = 0; k < feature.subclusters(); ++k) {
        for (std::size_t l = 0; l <= k; ++l) {
          scale_block(feature, k, l, feature.weight(k, l).factor);
        }
      }
      progress.check();
    }
  }

  void scale_block(const Feature& feature, std::size_t k, std::size_t l, double factor) {
    feature.for_each_pair(k, l, [&](Index i, Index j) { odds_.scale(i, j, factor); });
  }

  // A feature with one holder touches no pair. So a Metropolis proposal from the prior for the
  // node's own features is always accepted, and they are simply drawn afresh.
  void update_node(Index node, Rng& rng) {
    const auto is_own = [node](const Feature& feature) {
      return feature.holders() == 1 && feature.subcluster_of(node) != Feature::kAbsent;
    };
    features_.erase(std::remove_if(features_.begin(), features_.end(), is_own), features_.end());
    // The features' order reflects their age, which a valid scan must not depend on.
    shuffle(rng, features_);
    for (Feature& feature : features_) update_membership(feature, node, rng);
    for (auto born = draw_poisson(rng, feature_rate_ / nodes_); born > 0; --born) {
      add_feature(node, rng);
    }
  }

  // Draws jointly whether the node has the feature and in which subcluster. One empty subcluster
  // stands for all new ones, as in Neal's (2000) algorithm 8.
  void update_membership(Feature& feature, Index node, Rng& rng) {
    const std::size_t home = feature.subcluster_of(node);
    if (home != Feature::kAbsent) {
      feature.leave(node);
      scale_row(feature, node, home, true);
    }
    const bool was_alone = home != Feature::kAbsent && feature.members(home).empty();
    const std::size_t fresh = was_alone ? home : feature.add_subcluster(rng, weight_sd_);

    gains_.assign(feature.subclusters(), 0);
    for (std::size_t l = 0; l < feature.subclusters(); ++l) {
      if (l == fresh) continue;
      batch_.clear();
      for (const Index other : feature.members(l)) {
        batch_.add(pairs_[node][other], odds_(node, other));
      }
      const double without = batch_.log_likelihood(Weight(0));
      for (std::size_t k = 0; k < feature.subclusters(); ++k) {
        gains_[k] += batch_.log_likelihood(feature.weight(k, l)) - without;
      }
    }

    // The largest log weight plus Gumbel noise is an exact draw.
    const auto holders = static_cast<double>(feature.holders());
    const double concentration = std::exp(log_concentration_);
    const double odds_per_seat = holders / (nodes_ - holders) / (holders + concentration);
    std::size_t best = Feature::kAbsent;
    double best_score = -std::log(rng.exponential());
    for (std::size_t k = 0; k < feature.subclusters(); ++k) {
      const double seats =
          k == fresh ? concentration : static_cast<double>(feature.members(k).size());
      const double score = gains_[k] + std::log(odds_per_seat * seats / rng.exponential());
      if (score > best_score) {
        best = k;
        best_score = score;
      }
    }
    if (best != Feature::kAbsent) {
      scale_row(feature, node, best, false);
      feature.join(node, best);
    }
    if (best != fresh) feature.drop_subcluster(fresh);
  }

  // Puts subcluster k's weights on the node's pairs with the feature's holders, or takes them off.
  void scale_row(const Feature& feature, Index node, std::size_t k, bool undo) {
    for (std::size_t l = 0; l < feature.subclusters(); ++l) {
      const double factor = feature.weight(k, l).factor;
      for (const Index other : feature.members(l)) {
        odds_.scale(node, other, undo ? 1 / factor : factor);
      }
    }
  }

  // A slice step for a weight with a normal prior, which now acts on the pairs in `batch_`.
  double redraw(double current, double prior_sd, Rng& rng, const Progress& progress) const {
    return draw_slice(rng, current, 2, [&](double x) {
      progress.check();
      return batch_.log_likelihood(Weight(x - current)) - x * x / (2 * prior_sd * prior_sd);
    });
  }

  void update_weights(Rng& rng, const Progress& progress) {
    for (Feature& feature : features_) {
      for (std::size_t k = 0; k < feature.subclusters(); ++k) {
        for (std::size_t l = 0; l <= k; ++l) {
          batch_.clear();
          feature.for_each_pair(k, l,
                                [&](Index i, Index j) { batch_.add(pairs_[i][j], odds_(i, j)); });
          const double previous = feature.weight(k, l).value;
          feature.set_weight(k, l, redraw(previous, weight_sd_, rng, progress));
          scale_block(feature, k, l, std::exp(feature.weight(k, l).value - previous));
        }
      }
    }
  }

  // Leaves the odds stale.
  void update_bias(Rng& rng, const Progress& progress) {
    batch_.clear();
    for (Index i = 0; i < nodes_; ++i) {
      for (Index j = 0; j < i; ++j) batch_.add(pairs_[i][j], odds_(i, j));
    }
    bias_ = redraw(bias_, prior_.bias_sd, rng, progress);
  }

  void update_hyperparameters(Rng& rng) {
    GammaPrior rate = prior_.feature_rate;
    rate.shape += static_cast<double>(features_.size());
    for (Index node = 1; node <= nodes_; ++node) rate.rate += 1.0 / node;
    feature_rate_ = draw_gamma(rng, rate.shape) / rate.rate;

    GammaPrior precision = prior_.weight_precision;
    for (const Feature& feature : features_) {
      for (std::size_t k = 0; k < feature.subclusters(); ++k) {
        for (std::size_t l = 0; l <= k; ++l) {
          precision.shape += 0.5;
          precision.rate += std::pow(feature.weight(k, l).value, 2) / 2;
        }
      }
    }
    weight_sd_ = std::sqrt(precision.rate / draw_gamma(rng, precision.shape));

    log_concentration_ = draw_slice(rng, log_concentration_, 1, [this](double x) {
      const double gamma = std::exp(x);
      double sum = prior_.concentration.shape * x - prior_.concentration.rate * gamma;
      for (const Feature& feature : features_) {
        sum += static_cast<double>(feature.subclusters() - 1) * x + log_gamma(1 + gamma) -
               log_gamma(static_cast<double>(feature.holders()) + gamma);
      }
      return sum;
    });
  }

  IlaPrior prior_;
  Index nodes_;
  PairTable pairs_;
  OddsTable odds_;
  std::vector<Feature> features_;
  double bias_ = 0;
  double feature_rate_ = 1;
  double log_concentration_ = 0;
  double weight_sd_ = 2;
  PairBatch batch_;
  std::vector<double> gains_;  // Of joining each subcluster, in log-likelihood.
};

}  // namespace

std::vector<IlaDraw> sample_ila(const Network& network, const IlaPrior& prior,
                                const Schedule& schedule, Rng& rng, Progress& progress) {
  IlaSampler sampler(network, prior, rng, progress);
  return run_chain(sampler, schedule, rng, progress);
}

}  // namespace epmnet::baseline
