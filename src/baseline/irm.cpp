#include "baseline/irm.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "baseline/blocks.h"
#include "core/distributions.h"

namespace epmnet::baseline {
namespace {

constexpr Index kMostStartingClusters = 100;

class IrmSampler {
 public:
  IrmSampler(const BlockModel& model, const IrmPrior& prior, IrmMoves moves, Rng& rng,
             const Progress& progress)
      : model_(model), prior_(prior), moves_(moves), nodes_(model.edges().nodes()), blocks_(model) {
    // Clusters drain more easily than they form, so start with plenty.
    const Index start = std::min(static_cast<Index>(2 * std::sqrt(nodes_)), kMostStartingClusters);
    for (Index node = 0; node < nodes_; ++node) {
      blocks_.lift(node);
      blocks_.place(node < start ? blocks_.empty_cluster() : rng.below(start));
      progress.check();
    }
  }

  void sweep(Rng& rng, const Progress& progress) {
    for (int scan = 0; scan < moves_.gibbs_scans; ++scan) {
      for (Index node = 0; node < nodes_; ++node) {
        update_node(node, rng);
        progress.check();
      }
    }
    for (int move = 0; move < moves_.split_merges; ++move) split_or_merge(rng, progress);
    blocks_.compact();
    update_concentration(rng);
  }

  [[nodiscard]] IrmDraw draw(const Progress& /*progress*/) const {
    std::vector<double> probability;
    for (Index k = 0; k < blocks_.clusters(); ++k) {
      for (Index l = 0; l < blocks_.clusters(); ++l) {
        probability.push_back(model_.mean_probability(blocks_.counts(k, l)));
      }
    }
    return {blocks_.clusters(), blocks_.membership(), std::move(probability),
            std::exp(log_concentration_), blocks_.log_likelihood()};
  }

 private:
  // The cluster with the largest log weight plus Gumbel noise is an exact draw. Found that way,
  // most clusters are ruled out after a few terms of their likelihood.
  void update_node(Index node, Rng& rng) {
    const Index home = blocks_.membership()[node];
    blocks_.lift(node);
    const Index fresh = blocks_.size(home) == 0 ? home : blocks_.empty_cluster();
    const auto noisy_log_prior = [&](Index cluster) {
      return cluster == fresh
                 ? log_concentration_ - std::log(rng.exponential())
                 : std::log(static_cast<double>(blocks_.size(cluster)) / rng.exponential());
    };
    Index best = home;
    double best_score = noisy_log_prior(home) + blocks_.log_gain(home);
    for (Index cluster = 0; cluster < blocks_.clusters(); ++cluster) {
      if (cluster == home || (blocks_.size(cluster) == 0 && cluster != fresh)) continue;
      const double prior = noisy_log_prior(cluster);
      const double score = prior + blocks_.log_gain(cluster, best_score - prior);
      if (score > best_score) {
        best = cluster;
        best_score = score;
      }
    }
    blocks_.place(best);
  }

  // A sequentially allocated proposal: two nodes are picked, and their cluster is split between
  // them or their two clusters are merged.
  void split_or_merge(Rng& rng, const Progress& progress) {
    const Index first = rng.below(nodes_);
    const Index second = (first + 1 + rng.below(nodes_ - 1)) % nodes_;
    const Index into = blocks_.membership()[first];
    const Index from = blocks_.membership()[second];
    const double level = -rng.exponential();

    if (into == from) {
      Blocks proposal = blocks_;
      const double log_chance = allocate(proposal, {first, second}, rng, progress);
      if (level < -log_merge_ratio(proposal, into, proposal.membership()[second]) - log_chance) {
        blocks_ = std::move(proposal);
      }
      return;
    }
    // The chance of the reverse split is at most 1, so most merges fail without it.
    const double log_ratio = log_merge_ratio(blocks_, into, from);
    if (level >= log_ratio) return;
    Blocks replay = blocks_;
    if (level < log_ratio + allocate(replay, {first, second}, rng, progress)) {
      blocks_.merge(into, from);
    }
  }

  // Deals the anchors' cluster mates to one anchor or the other, and returns the log chance of the
  // outcome. If the anchors are already apart, the outcome is made to be the current partition.
  double allocate(Blocks& blocks, NodePair anchors, Rng& rng, const Progress& progress) const {
    const std::vector<Index>& current = blocks_.membership();
    const Index left = current[anchors.from];
    const bool replaying = current[anchors.to] != left;
    std::vector<Index> mates;
    for (Index node = 0; node < nodes_; ++node) {
      const bool anchor = node == anchors.from || node == anchors.to;
      if (anchor || (current[node] != left && current[node] != current[anchors.to])) continue;
      mates.push_back(node);
      blocks.lift(node);
      progress.check();
    }
    blocks.lift(anchors.to);
    const Index right = replaying ? current[anchors.to] : blocks.empty_cluster();
    blocks.place(right);

    shuffle(rng, mates);
    double log_chance = 0;
    for (const Index node : mates) {
      blocks.lift(node);
      const double log_odds = std::log(static_cast<double>(blocks.size(left)) /
                                       static_cast<double>(blocks.size(right))) +
                              blocks.log_gain(left) - blocks.log_gain(right);
      const bool goes_left =
          replaying ? current[node] == left : rng.uniform() * (1 + std::exp(-log_odds)) < 1;
      log_chance -= log_one_plus_exp(goes_left ? -log_odds : log_odds);
      blocks.place(goes_left ? left : right);
      progress.check();
    }
    return log_chance;
  }

  // The log posterior of the partition with two clusters merged, less that with them apart.
  [[nodiscard]] double log_merge_ratio(const Blocks& blocks, Index into, Index from) const {
    const auto first = static_cast<double>(blocks.size(into));
    const auto second = static_cast<double>(blocks.size(from));
    return blocks.log_gain_of_merge(into, from) + log_gamma(first + second) - log_gamma(first) -
           log_gamma(second) - log_concentration_;
  }

  void update_concentration(Rng& rng) {
    log_concentration_ = draw_slice(rng, log_concentration_, 1, [this](double x) {
      // Gamma(1 + alpha) / alpha stands for Gamma(alpha), since alpha can underflow.
      const double alpha = std::exp(x);
      return (prior_.concentration.shape + blocks_.clusters() - 1) * x -
             prior_.concentration.rate * alpha + log_gamma(1 + alpha) - log_gamma(nodes_ + alpha);
    });
  }

  const BlockModel& model_;
  IrmPrior prior_;
  IrmMoves moves_;
  Index nodes_;
  Blocks blocks_;
  double log_concentration_ = 0;
};

}  // namespace

std::vector<IrmDraw> sample_irm(const Network& network, const IrmPrior& prior, IrmMoves moves,
                                const Schedule& schedule, Rng& rng, Progress& progress) {
  const BlockModel model(network, prior.link_a, prior.link_b);
  IrmSampler sampler(model, prior, moves, rng, progress);
  return run_chain(sampler, schedule, rng, progress);
}

}  // namespace epmnet::baseline
