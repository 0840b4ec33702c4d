// One or two whole components at a time: how probable they are given their units, with their rows
// of Lambda integrated out, and how they are put into the state.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "epm/model.h"

namespace epmnet {

struct Cell {
  Index row;
  double weight;  // phi_ik
  double units;   // n_ik
};

// What some components are, or might be.
struct Draft {
  struct Column {
    Index component = 0;
    std::vector<Cell> members;    // The entries that hold units.
    std::vector<Cell> faint;      // The others.
    std::vector<double> weights;  // r_k, by relation
  };
  // An entry of M that touches one of the components.
  struct Count {
    Index relation;
    NodePair components;
    double units;
  };

  std::array<Column, 2> columns;
  std::size_t size = 0;
  std::vector<Count> counts;

  void reset(std::initializer_list<Index> components);
  void count(const Observations& data, Index relation, NodePair components, std::int64_t units);
  [[nodiscard]] double units(Index relation, NodePair components) const;
  // A component's place in `columns`, or `size`.
  [[nodiscard]] std::size_t place(Index component) const {
    if (columns[0].component == component) return 0;
    return columns[size - 1].component == component ? 1 : size;
  }
};

class Columns {
 public:
  Columns(State& state, const Sweep& sweep);

  [[nodiscard]] double weight(Index row, Index component) const;
  // About what the weights of a component's members add up to, if it has this many ends of units.
  [[nodiscard]] double usual_sum(double units) const;

  // Both take a draft with members and counts, and add the faint entries and r: those of the state,
  // or proposed ones. They return the log of the draft's density over that of what they added.
  double score_current(Draft& draft);
  double score_proposed(Draft& draft, Rng& rng);
  // Puts a scored draft into the state, and draws its rows of Lambda.
  void adopt(const Draft& draft, Rng& rng);

 private:
  // A column's sums in one relation.
  struct Sums {
    BySide<double> sides;
    double within = 0;  // theta_kk
  };

  double score(Draft& draft, Rng* rng);
  void add_up(const Draft& draft, bool with_faint);
  [[nodiscard]] const Sums& sums(std::size_t place, std::size_t relation) const {
    return sums_[2 * relation + place];
  }
  void find_pull(const Draft& draft, std::size_t place);
  void draw_faint(Draft::Column& column, Rng& rng);
  double score_entries(Draft& draft, std::size_t place, Rng* rng);
  void find_exposures(const Draft& draft, std::size_t relation);
  [[nodiscard]] double exposure(const Draft& draft, const Rates& rates, NodePair components) const;
  double score_weight(Draft& draft, std::size_t place, Index relation, Rng* rng);
  double score_rates(Draft& draft, Index relation, Rng* rng);
  void adopt_entries(const Draft::Column& column);
  void draw_interactions(const Draft& draft, Index relation, Rng& rng);
  void adopt_rates(const Draft& draft, Index relation, Rng& rng);

  State& state_;
  const VectorMath& math_;
  double cutoff_;  // -log(tol)
  std::vector<ColumnTotals> totals_;
  std::vector<std::vector<Cell>> columns_;  // phi, by component.
  std::vector<double> shapes_;              // a_i, padded
  std::vector<double> inverse_rates_;       // 1 / c_i
  double prior_sum_ = 0;                    // sum_i a_i / c_i
  std::vector<Sums> sums_;
  std::vector<double> pull_;  // About omega_ik / c_i for one component, padded.
  // theta_kl for each column of the draft and each side that it can be on, padded.
  std::array<BySide<std::vector<double>>, 2> exposures_;
  std::vector<double> other_weights_;  // r, but zero in the draft, padded.
  std::vector<double> dense_;          // A column, or all zeros.
  std::vector<Cell> links_;
  std::vector<Affiliation> row_;
};

}  // namespace epmnet
