#include "epm/jump_step.h"

#include <algorithm>
#include <utility>

namespace epmnet {
namespace {

std::vector<NodePair> distinct_pairs(std::vector<NodePair> pairs, bool ordered) {
  for (NodePair& pair : pairs) {
    if (!ordered && pair.from > pair.to) std::swap(pair.from, pair.to);
  }
  const auto key = [](NodePair pair) { return std::pair(pair.from, pair.to); };
  std::sort(pairs.begin(), pairs.end(), [&](NodePair a, NodePair b) { return key(a) < key(b); });
  const auto same = [&](NodePair a, NodePair b) { return key(a) == key(b); };
  pairs.erase(std::unique(pairs.begin(), pairs.end(), same), pairs.end());
  return pairs;
}

// What the jumps of some nodes have changed.
class Changes {
 public:
  // Jumps, and notes how the row differs. It is still to be stored.
  void jump(Index node, const State& state, const PartnerLists& lists, Surroundings& around,
            const Settings& settings, Rng& rng) {
    around.begin(node, lists[node]);
    settings.model->jump(state.nodes[node], around, settings, rng);
    std::size_t kept = 0;
    for (const Affiliation& entry : around.row()) {
      const double before = around.first_row()[entry.component];
      kept += before > 0 ? 1U : 0U;
      if (entry.weight != before)
        changes_.push_back({node, entry.component, entry.weight - before});
    }
    if (kept == state.nodes[node].row.size()) return;
    for (const Affiliation& entry : state.nodes[node].row) {
      if (around.weight(entry.component) == 0)
        changes_.push_back({node, entry.component, -entry.weight});
    }
  }

  void flush(const State& state, std::vector<ColumnTotals>& totals) {
    for (const Role role : state.data->roles) {
      std::vector<double>& sums = totals[role.relation].sums[role.side];
      for (const Change& change : changes_) {
        sums[change.component] += state.scale(role, change.node) * change.step;
      }
    }
    changes_.clear();
  }

 private:
  struct Change {
    Index node;
    Index component;
    double step;
  };
  std::vector<Change> changes_;
};

// Each run of size() consecutive rows has one in every batch, from a random offset.
class Batches {
 public:
  // With four times as many as a row has partners, about one row in nine sits a round out.
  Batches(const PartnerLists& lists, Rng rng) : partners_(lists) {
    constexpr unsigned kMostBits = 10;
    while (bits_ < kMostBits && size() * lists.size() < 4 * lists.entries.size()) ++bits_;
    offsets_.resize((lists.size() >> bits_) + 1);
    for (Index& offset : offsets_) offset = rng.below(size());
  }

  [[nodiscard]] Index size() const { return Index{1} << bits_; }
  [[nodiscard]] Index runs() const { return static_cast<Index>(offsets_.size()); }
  // The rows that jump in a batch, among those of some runs.
  [[nodiscard]] std::vector<Index> turns(Index batch, Index first_run, Index last_run) const {
    std::vector<Index> rows;
    for (Index run = first_run; run < std::min(last_run, runs()); ++run) {
      const Index node = row(batch, run);
      if (node >= partners_.size() || partners_[node].empty()) continue;
      __builtin_prefetch(partners_[node].begin());
      rows.push_back(node);
    }
    const auto waits = [&](Index node) { return !takes_turn(node, batch); };
    rows.erase(std::remove_if(rows.begin(), rows.end(), waits), rows.end());
    return rows;
  }

 private:
  [[nodiscard]] Index row(Index batch, Index run) const {
    return run << bits_ | (batch ^ offsets_[run]);
  }
  // Of two partners in one batch, only the one with more partners jumps.
  [[nodiscard]] bool takes_turn(Index node, Index batch) const {
    const auto rank = [this](Index i) { return std::pair(partners_[i].size(), i); };
    return std::none_of(partners_[node].begin(), partners_[node].end(), [&](Partner partner) {
      return row(batch, partner.node >> bits_) == partner.node && rank(partner.node) > rank(node);
    });
  }

  const PartnerLists& partners_;
  unsigned bits_ = 4;
  std::vector<Index> offsets_;
};

// Asks for the rows that the next turn reads, and for the nodes of the turn after it.
[[gnu::always_inline]] inline void prefetch_after(std::size_t turn, const std::vector<Index>& turns,
                                                  const State& state, const PartnerLists& lists) {
  if (turn + 2 < turns.size()) {
    state.prefetch_node(turns[turn + 2]);
    for (const Partner partner : lists[turns[turn + 2]]) state.prefetch_node(partner.node);
  }
  if (turn + 1 < turns.size()) {
    state.prefetch_row(turns[turn + 1]);
    for (const Partner partner : lists[turns[turn + 1]]) state.prefetch_row(partner.node);
  }
}

// What one task of a batch leaves behind.
struct Outcome {
  Changes changes;
  SparseRows<Affiliation> grown_rows;
  std::vector<Index> hubs;
  CacheLinePadding padding;

  void hand_over(State& state, std::vector<ColumnTotals>& totals,
                 std::vector<Surroundings>& workers) {
    changes.flush(state, totals);
    state.storage.push_back(std::move(grown_rows));
    for (const Index hub : std::exchange(hubs, {})) {
      for (Surroundings& around : workers) around.forget(hub);
    }
  }
};

}  // namespace

PartnerLists list_partners(const Observations& data, const std::vector<EdgeStep>& steps) {
  std::vector<std::vector<NodePair>> imputed;
  for (std::size_t r = 0; r < steps.size(); ++r) {
    imputed.push_back(distinct_pairs(steps[r].imputed(), data.relations[r].ordered));
  }
  PartnerLists lists;
  lists.assign(data.rows(), [&](const auto& add) {
    for (const bool counted : {false, true}) {
      Index sender = 0;
      for (std::size_t r = 0; r < steps.size(); ++r) {
        const Relation& relation = data.relations[r];
        const Index receiver = sender + (relation.ordered ? 1U : 0U);
        const auto add_pair = [&](NodePair pair, Index count) {
          if ((count > 0) != counted) return;
          add(pair.from, Partner{pair.to, count, sender});
          add(pair.to, Partner{pair.from, count, receiver});
        };
        for (const NodePair pair : imputed[r]) add_pair(pair, 0);
        const std::vector<Index>& counts = steps[r].counts();
        const std::vector<NodePair>& edges = steps[r].edges();
        for (std::size_t e = 0; e < counts.size(); ++e) add_pair(edges[e], counts[e]);
        sender = receiver + 1;
      }
    }
  });
  return lists;
}

EdgeRates jump_nodes(State& state, const PartnerLists& lists, const Sweep& sweep) {
  const std::vector<Role>& roles = state.data->roles;
  std::vector<ColumnTotals> totals = column_totals(state, sweep.team);
  const auto in_network = [&](Partner partner) { return roles[partner.role].relation == 0; };
  std::size_t binary = 0;
  std::size_t counted = 0;
  for (const Partner partner : lists.entries) {
    if (in_network(partner)) ++(partner.count == 0 ? binary : counted);
  }
  EdgeRates rates;
  rates.reset(binary / 2, counted / 2);
  std::size_t next_binary = 0;
  std::size_t next_counted = rates.first_counted;

  Surroundings around(state, totals, sweep);
  Changes changes;
  Rng rng = sweep.streams(Step::kJumps);
  for (Index i = 0; i < lists.size(); ++i) {
    const Span<const Partner> partners = lists[i];
    if (partners.empty()) continue;
    sweep.team.check();
    changes.jump(i, state, lists, around, sweep.settings, rng);
    changes.flush(state, totals);
    state.replace_row(i, around.row());
    for (std::size_t p = 0; p < partners.size(); ++p) {
      if (partners[p].node > i || !in_network(partners[p])) continue;
      const std::size_t place = partners[p].count == 0 ? next_binary++ : next_counted++;
      rates.gain[place] = around.rate(p);
      rates.count[place] = std::max<Index>(partners[p].count, 1);
    }
  }
  return rates;
}

void jump_batches(State& state, const PartnerLists& lists, const Sweep& sweep) {
  constexpr Index kTaskRows = 64;
  std::vector<ColumnTotals> totals = column_totals(state, sweep.team);
  const Batches batches(lists, sweep.streams(Step::kJumps));
  std::vector<Surroundings> workers(sweep.team.size(), {state, totals, sweep});
  std::vector<Outcome> outcomes((batches.runs() - 1) / kTaskRows + 1);
  for (Index batch = 0; batch < batches.size(); ++batch) {
    sweep.team.for_each(outcomes.size(), [&](std::size_t task, std::size_t worker) {
      Rng rng = sweep.streams(Step::kJumps, 1 + batch * outcomes.size() + task);
      Surroundings& around = workers[worker];
      Outcome& outcome = outcomes[task];
      SparseRows<Affiliation> rows;
      std::vector<Index> grown;
      const Index first = static_cast<Index>(task) * kTaskRows;
      const std::vector<Index> turns = batches.turns(batch, first, first + kTaskRows);
      for (std::size_t turn = 0; turn < turns.size(); ++turn) {
        prefetch_after(turn, turns, state, lists);
        const Index i = turns[turn];
        const std::size_t room = state.nodes[i].row.size();
        if (room > sweep.settings.long_row) outcome.hubs.push_back(i);
        outcome.changes.jump(i, state, lists, around, sweep.settings, rng);
        if (around.row().size() <= room) {
          state.replace_row(i, around.row());
        } else {
          grown.push_back(i);
          rows.entries.insert(rows.entries.end(), around.row().begin(), around.row().end());
          rows.end_row();
        }
      }
      for (std::size_t p = 0; p < grown.size(); ++p) state.nodes[grown[p]].row = rows[p];
      outcome.grown_rows = std::move(rows);
    });
    for (Outcome& outcome : outcomes) outcome.hand_over(state, totals, workers);
  }
}

}  // namespace epmnet
