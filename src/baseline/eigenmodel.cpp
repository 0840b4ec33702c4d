#include "baseline/eigenmodel.h"

// R supplies BLAS and LAPACK, so Armadillo's own run-time library is not wanted.
#define ARMA_DONT_USE_WRAPPER
#define ARMA_DONT_PRINT_EXCEPTIONS
#include <armadillo>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace epmnet::baseline {
namespace {

// N(0, 1) given that it exceeds `bound`; far tails use Robert's (1995) exponential proposal.
double draw_normal_above(Rng& rng, double bound) {
  if (bound < 0) {
    for (;;) {
      const double x = rng.normal();
      if (x > bound) return x;
    }
  }
  if (!std::isfinite(bound)) throw std::overflow_error("The Eigenmodel diverged. Lower `rank`.");
  const double rate = (bound + std::hypot(bound, 2.0)) / 2;
  for (;;) {
    const double x = bound + rng.exponential() / rate;
    if (2 * rng.exponential() > (x - rate) * (x - rate)) return x;
  }
}

// A normal vector with the given precision and the mean precision^-1 shift.
arma::vec draw_normal(Rng& rng, const arma::mat& precision, arma::vec shift) {
  const arma::mat root = arma::chol(arma::symmatu(precision));
  // Two substitutions by hand: at these sizes, LAPACK's overhead exceeds the work.
  for (arma::uword k = 0; k < shift.n_elem; ++k) {
    for (arma::uword l = 0; l < k; ++l) shift[k] -= root.at(l, k) * shift[l];
    shift[k] /= root.at(k, k);
  }
  for (double& x : shift) x += rng.normal();
  for (arma::uword k = shift.n_elem; k-- > 0;) {
    shift[k] /= root.at(k, k);
    for (arma::uword l = 0; l < k; ++l) shift[l] -= root.at(l, k) * shift[k];
  }
  return shift;
}

double log_normal_cdf(double x) {
  return std::log(std::max(std::erfc(-x / std::sqrt(2.0)) / 2, std::numeric_limits<double>::min()));
}

double precision_of(double sd) { return 1 / (sd * sd); }

class EigenmodelSampler {
 public:
  EigenmodelSampler(const Network& network, const EigenmodelPrior& prior, Index rank, Rng& rng,
                    const Progress& progress)
      : prior_(prior),
        pairs_(network),
        nodes_(network.nodes),
        residual_(nodes_, nodes_, arma::fill::zeros) {
    // The logistic curve at 1.7 x is close to the normal distribution function at x.
    const double density = smoothed_density(network);
    intercept_ = std::log(density / (1 - density)) / 1.7;
    start_from_spectrum(network, rank, rng, progress);
  }

  void sweep(Rng& rng, const Progress& progress) {
    update_latent_and_intercept(rng, progress);
    update_vectors(rng, progress);
    update_eigenvalues(rng, progress);
  }

  [[nodiscard]] EigenmodelDraw draw(const Progress& progress) const {
    double log_likelihood = 0;
    for (arma::uword i = 1; i < nodes_; ++i) {
      const arma::rowvec effects = effects_with_earlier(i);
      for (arma::uword j = 0; j < i; ++j) {
        if (pairs_[i][j] == PairState::kUnobserved) continue;
        const double mean = intercept_ + effects[j];
        log_likelihood += log_normal_cdf(pairs_[i][j] == PairState::kEdge ? mean : -mean);
      }
      progress.check();
    }
    return {{vectors_.begin(), vectors_.end()},
            {eigenvalues_.begin(), eigenvalues_.end()},
            intercept_,
            log_likelihood};
  }

 private:
  // An eigenvalue seldom changes sign once its vector has formed, so the chain starts from the
  // adjacency matrix's leading eigenvectors, found by subspace iteration.
  void start_from_spectrum(const Network& network, Index rank, Rng& rng, const Progress& progress) {
    constexpr int kIterations = 50;
    arma::mat basis;
    arma::mat unused;
    arma::mat image(nodes_, rank);
    image.imbue([&rng] { return rng.normal(); });
    for (int iteration = 0; iteration < kIterations; ++iteration) {
      arma::qr_econ(basis, unused, image);
      image.zeros();
      for (const NodePair edge : network.edges) {
        image.row(edge.from) += basis.row(edge.to);
        image.row(edge.to) += basis.row(edge.from);
        progress.check();
      }
    }
    arma::mat rotation;
    arma::eig_sym(eigenvalues_, rotation, arma::symmatu(basis.t() * image));
    const auto nodes = static_cast<double>(nodes_);
    vectors_ = std::sqrt(nodes) * (basis * rotation).t();
    eigenvalues_ /= nodes;
  }

  // u_i' L u_j for each j < i.
  [[nodiscard]] arma::rowvec effects_with_earlier(arma::uword i) const {
    return (eigenvalues_ % vectors_.col(i)).t() * vectors_.head_cols(i);
  }

  void update_latent_and_intercept(Rng& rng, const Progress& progress) {
    double noise_sum = 0;
    for (arma::uword i = 1; i < nodes_; ++i) {
      const arma::rowvec effects = effects_with_earlier(i);
      for (arma::uword j = 0; j < i; ++j) {
        const double mean = intercept_ + effects[j];
        const PairState state = pairs_[i][j];
        const double noise = state == PairState::kNonEdge ? -draw_normal_above(rng, mean)
                             : state == PairState::kEdge  ? draw_normal_above(rng, -mean)
                                                          : rng.normal();
        residual_.at(j, i) = residual_.at(i, j) = effects[j] + noise;
        noise_sum += noise;
      }
      progress.check();
    }
    const double pairs = pairs_among(static_cast<double>(nodes_));
    const double precision = pairs + precision_of(prior_.intercept_sd);
    const double previous = intercept_;
    intercept_ = (pairs * previous + noise_sum) / precision + rng.normal() / std::sqrt(precision);
    residual_ += previous - intercept_;
    residual_.diag().zeros();
  }

  void update_vectors(Rng& rng, const Progress& progress) {
    const double centre_precision = static_cast<double>(nodes_) + precision_of(prior_.centre_sd);
    arma::vec centre = arma::sum(vectors_, 1) / centre_precision;
    for (double& x : centre) x += rng.normal() / std::sqrt(centre_precision);

    const arma::mat scales = eigenvalues_ * eigenvalues_.t();
    arma::mat gram = vectors_ * vectors_.t();
    for (arma::uword i = 0; i < nodes_; ++i) {
      gram -= vectors_.col(i) * vectors_.col(i).t();
      vectors_.col(i) = draw_normal(rng, gram % scales + arma::eye(arma::size(gram)),
                                    eigenvalues_ % (vectors_ * residual_.col(i)) + centre);
      gram += vectors_.col(i) * vectors_.col(i).t();
      progress.check();
    }
  }

  // A regression of the residuals on the products u_ik u_jk.
  void update_eigenvalues(Rng& rng, const Progress& progress) {
    arma::vec shift(eigenvalues_.n_elem, arma::fill::zeros);
    for (arma::uword i = 1; i < nodes_; ++i) {
      shift += vectors_.col(i) % (vectors_.head_cols(i) * residual_.col(i).head(i));
      progress.check();
    }
    const arma::mat squares = arma::square(vectors_);
    arma::mat precision = (arma::square(vectors_ * vectors_.t()) - squares * squares.t()) / 2;
    precision.diag() += precision_of(prior_.eigenvalue_sd);
    eigenvalues_ = draw_normal(rng, precision, shift);
  }

  EigenmodelPrior prior_;
  PairTable pairs_;
  arma::uword nodes_;
  arma::mat residual_;     // The latent normals less mu; symmetric, with a zero diagonal.
  arma::mat vectors_;      // u_i in column i
  arma::vec eigenvalues_;  // The diagonal of L.
  double intercept_ = 0;   // mu
};

}  // namespace

std::vector<EigenmodelDraw> sample_eigenmodel(const Network& network, const EigenmodelPrior& prior,
                                              Index rank, const Schedule& schedule, Rng& rng,
                                              Progress& progress) {
  EigenmodelSampler sampler(network, prior, rank, rng, progress);
  return run_chain(sampler, schedule, rng, progress);
}

}  // namespace epmnet::baseline
