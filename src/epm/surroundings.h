// One node's row and edges, laid out so that the likelihood of any one affiliation is cheap.
#pragma once

#include <array>
#include <unordered_map>
#include <utility>
#include <vector>

#include "epm/edge_rates.h"
#include "epm/indexed_row.h"
#include "epm/model.h"

namespace epmnet {

struct Partner {
  Index node;
  Index count;  // Zero for a binary edge.
  Index role;   // That of the node whose partner this is.
};

class Surroundings {
 public:
  // An affiliation that is open to change.
  struct Entry {
    Index component;
    double weight;
    double exposure;  // omega_ik
  };

  // The totals must include the row that a node has at begin().
  Surroundings(const State& state, const std::vector<ColumnTotals>& totals, const Sweep& sweep);

  // Binary partners must come first.
  void begin(Index node, Span<const Partner> partners);

  // Call when another thread has changed a row.
  void forget(Index node) { indexed_.erase(node); }

  // A component through which the node could link to a random partner, whatever its own row.
  Index suggest(Rng& rng);
  // Takes one affiliation out of the edges' rates. close() puts it back, with its new weight.
  Entry& open(Index component);
  void close();
  // For the open affiliation at this weight; see EdgeRates.
  [[nodiscard]] double log_odds(double weight) const { return edges_.log_odds(math_, weight); }
  [[nodiscard]] double share(double weight) const { return edges_.share(math_, weight); }

  // The rest is for while no affiliation is open.
  [[nodiscard]] double weight(Index component) const;
  // omega_ik, which the node's own jumps leave alone. The last two are kept.
  double exposure(Index component);
  // The log odds of the edges with nothing open, comparable between rows of this node.
  [[nodiscard]] double whole_log_odds() const;
  void set(Index component, double weight);
  // restore() undoes whatever was set since remember().
  void remember();
  void restore();

  [[nodiscard]] std::vector<Affiliation>& row() { return row_; }
  [[nodiscard]] const Accumulator<double>& first_row() const { return first_row_; }
  [[nodiscard]] std::size_t degree() const { return partners_.size(); }
  [[nodiscard]] Index components() const { return state_.components(); }
  // The rate of the edge to a partner, by its place in the list, while nothing is open.
  [[nodiscard]] double rate(std::size_t partner) const { return edges_.base[slot(partner)]; }

 private:
  // A partner's affiliation, in a list of those with one role and component.
  struct Held {
    Index slot;
    Index next;
    double weight;  // With the pair's scales.
  };
  // A partner whose row is too long to list again for each of its own partners.
  struct Hub {
    IndexedRow* row;
    Index slot;
    Index role;
    double scale;
  };
  static constexpr Index kEnd = ~Index{0};

  [[nodiscard]] std::size_t slot(std::size_t partner) const {
    return partner < binary_ ? partner : partner - binary_ + edges_.first_counted;
  }
  IndexedRow& indexed(Index node);
  // What a weight of 1 in the component adds to each edge. The last two are kept.
  void find_gains(Index component);

  const State& state_;
  const std::vector<ColumnTotals>& totals_;
  const VectorMath& math_;
  std::size_t long_row_;
  std::unordered_map<Index, IndexedRow> indexed_;
  std::vector<Accumulator<double>> psi_;  // By role.
  Index node_ = 0;
  Span<const Partner> partners_;
  std::size_t binary_ = 0;
  std::vector<Affiliation> row_;
  Accumulator<double> first_row_;  // As it was at begin().
  std::vector<Affiliation> saved_row_;
  std::vector<double> saved_base_;
  std::vector<Index> first_held_;
  std::vector<Index> touched_;
  std::size_t touched_size_ = 0;
  std::vector<Held> held_;
  std::vector<Hub> hubs_;
  EdgeRates edges_;
  Index gains_of_ = kEnd;
  Index spare_gains_of_ = kEnd;
  std::vector<double> spare_gains_;
  std::array<std::pair<Index, double>, 2> exposures_{};
  Entry open_{};
  [[maybe_unused]] CacheLinePadding padding_;
};

}  // namespace epmnet
