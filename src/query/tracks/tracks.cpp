#include "query/tracks/tracks.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/accumulator.h"
#include "core/distributions.h"

namespace epmnet {
namespace {

struct Contact {
  Index slice;
  Index partner;
};

// A stretch of a track, from `first` to before `last`.
struct Run {
  Index group;
  Index first;
  Index last;
};

class Tracker {
 public:
  Tracker(const TrackProblem& problem, std::int64_t seed);

  void draw_track(Index node);
  void draw_mixing();
  void draw_switching();
  void record(Index node, std::vector<Run>& runs) const;

 private:
  [[nodiscard]] std::size_t cell(Index node, Index slice) const {
    return std::size_t{node} * slices_ + slice;
  }
  // Where a group's community keeps its counts in a slice.
  [[nodiscard]] std::size_t block(Index group, Index slice) const {
    const std::size_t first = std::size_t{slice} * problem_.groups;
    return first + problem_.community[first + group];
  }
  [[nodiscard]] std::size_t block_of(Index node, Index slice) const {
    return block(track_[cell(node, slice)], slice);
  }
  // How much likelier than by degrees alone an edge is inside a community with so many edge ends.
  [[nodiscard]] double lift(Index slice, double ends, double mixing) const {
    return mixing + (1 - mixing) * 2 * edges_[slice] / std::max(ends, 1.0);
  }
  // The chance of going from one group to a given other, on entering a slice.
  [[nodiscard]] double moving(Index slice) const {
    return switching_[slice] / std::max(problem_.groups - 1.0, 1.0);
  }
  void count(Index node, double sign);
  void list_candidates(Index node);
  void weigh_contacts(Span<const Contact> contacts, double* chances) const;
  Index choose(const double* chances);

  const TrackProblem& problem_;
  Index slices_;
  Rng rng_;
  SparseRows<Contact> contacts_;  // By node, in order of slice.
  std::vector<Index> track_;
  std::vector<double> edges_;
  std::vector<double> ends_;
  std::vector<double> inside_;
  std::vector<double> mixing_;
  std::vector<double> switching_;  // Into each slice.
  Accumulator<int> candidates_;
  std::vector<double> chances_;  // By slice, then candidate.
  std::vector<Index> drawn_;
};

Tracker::Tracker(const TrackProblem& problem, std::int64_t seed)
    : problem_(problem),
      slices_(problem.slices),
      rng_({seed}),
      edges_(slices_),
      ends_(problem.community.size()),
      inside_(ends_.size()),
      mixing_(slices_, 0.5),
      switching_(slices_, 0.2 / slices_),
      candidates_(problem.groups),
      drawn_(slices_) {
  for (const Index group : problem.home) track_.insert(track_.end(), slices_, group);
  std::vector<TimedEdge> edges = problem.edges;
  std::stable_sort(edges.begin(), edges.end(),
                   [](const TimedEdge& a, const TimedEdge& b) { return a.slice < b.slice; });
  contacts_.assign(problem.home.size(), [&](const auto& add) {
    for (const auto& [pair, slice] : edges) {
      add(pair.from, Contact{slice, pair.to});
      add(pair.to, Contact{slice, pair.from});
    }
  });
  for (const auto& [pair, slice] : edges) {
    ++edges_[slice];
    ++ends_[block_of(pair.from, slice)];
    ++ends_[block_of(pair.to, slice)];
    if (block_of(pair.from, slice) == block_of(pair.to, slice)) ++inside_[block_of(pair.to, slice)];
  }
}

void Tracker::count(Index node, double sign) {
  for (const Contact contact : contacts_[node]) {
    const std::size_t own = block_of(node, contact.slice);
    ends_[own] += sign;
    if (own == block_of(contact.partner, contact.slice)) inside_[own] += sign;
  }
}

// Its home, and the homes of those that it meets. A list that followed their tracks would change
// under the node, and the draw would not be exact.
void Tracker::list_candidates(Index node) {
  candidates_.clear();
  candidates_.add(problem_.home[node], 1);
  for (const Contact contact : contacts_[node]) candidates_.add(problem_.home[contact.partner], 1);
}

// Multiplies each candidate's chance by the likelihood of one slice, were the node in it.
void Tracker::weigh_contacts(Span<const Contact> contacts, double* chances) const {
  const Index slice = contacts[0].slice;
  const double mixing = mixing_[slice];
  const Span<const Index> candidates = candidates_.touched();
  for (std::size_t c = 0; c < candidates.size(); ++c) {
    const std::size_t own = block(candidates[c], slice);
    const auto met =
        static_cast<double>(std::count_if(contacts.begin(), contacts.end(), [&](Contact contact) {
          return block_of(contact.partner, slice) == own;
        }));
    const double joined = lift(slice, ends_[own] + static_cast<double>(contacts.size()), mixing);
    chances[c] = std::log(chances[c]) + met * std::log(joined / mixing) +
                 inside_[own] * std::log(joined / lift(slice, ends_[own], mixing));
  }
  const double most = *std::max_element(chances, chances + candidates.size());
  for (std::size_t c = 0; c < candidates.size(); ++c) chances[c] = std::exp(chances[c] - most);
}

// A candidate, in proportion to its chance.
Index Tracker::choose(const double* chances) {
  const std::size_t size = candidates_.touched().size();
  double target = rng_.uniform() * std::accumulate(chances, chances + size, 0.0);
  Index chosen = 0;
  for (; chosen + 1 < size; ++chosen) {
    target -= chances[chosen];
    if (target < 0) break;
  }
  return chosen;
}

// Filters forwards, and samples backwards.
void Tracker::draw_track(Index node) {
  list_candidates(node);
  const Span<const Index> candidates = candidates_.touched();
  const Span<const Contact> contacts = contacts_[node];
  const std::size_t size = candidates.size();
  count(node, -1);
  chances_.assign(size * slices_, 1);
  const Contact* next = contacts.begin();
  for (Index t = 0; t < slices_; ++t) {
    double* chances = &chances_[t * size];
    for (std::size_t c = 0; t > 0 && c < size; ++c) {
      const double before = (chances - size)[c];
      chances[c] = (1 - switching_[t]) * before + moving(t) * (1 - before);
    }
    const Contact* first = next;
    while (next != contacts.end() && next->slice == t) ++next;
    if (next != first) weigh_contacts({first, static_cast<std::size_t>(next - first)}, chances);
    const double total = std::accumulate(chances, chances + size, 0.0);
    for (std::size_t c = 0; c < size; ++c) chances[c] /= total;
  }
  Index chosen = 0;
  bool visits_home = false;
  for (Index t = slices_; t-- > 0;) {
    double* chances = &chances_[t * size];
    if (t + 1 < slices_) chances[chosen] *= (1 - switching_[t + 1]) / moving(t + 1);
    chosen = choose(chances);
    drawn_[t] = candidates[chosen];
    visits_home = visits_home || chosen == 0;
  }
  if (visits_home) std::copy(drawn_.begin(), drawn_.end(), &track_[cell(node, 0)]);
  count(node, 1);
}

void Tracker::draw_mixing() {
  for (Index t = 0; t < slices_; ++t) {
    const std::size_t first = std::size_t{t} * problem_.groups;
    const auto log_density = [&](double mixing) {
      if (!(mixing > 0 && mixing < 1)) return -HUGE_VAL;
      double between = edges_[t];
      double sum = 0;
      for (std::size_t b = first; b < first + problem_.groups; ++b) {
        between -= inside_[b];
        if (inside_[b] > 0) sum += inside_[b] * std::log(lift(t, ends_[b], mixing));
      }
      return sum + between * std::log(mixing);
    };
    mixing_[t] = draw_slice(rng_, mixing_[t], 0.1, log_density);
  }
}

void Tracker::draw_switching() {
  // A priori, one node in twenty moves at all.
  constexpr double kMoves = 0.5;
  constexpr double kStaysPerSlice = 10;
  std::vector<double> moves(slices_);
  double linked = 0;
  for (Index node = 0; node < contacts_.size(); ++node) {
    linked += contacts_[node].empty() ? 0 : 1;
    for (Index t = 1; t < slices_; ++t) {
      moves[t] += track_[cell(node, t)] != track_[cell(node, t - 1)] ? 1 : 0;
    }
  }
  for (Index t = 1; t < slices_; ++t) {
    const double log_odds =
        draw_beta_log_odds(rng_, kMoves + moves[t], kStaysPerSlice * slices_ + linked - moves[t]);
    switching_[t] = std::max(1 / (1 + std::exp(-log_odds)), 1e-12);
  }
}

void Tracker::record(Index node, std::vector<Run>& runs) const {
  for (Index t = 0; t < slices_; ++t) {
    const Index group = track_[cell(node, t)];
    if (t == 0 || runs.back().group != group) runs.push_back({group, t, t});
    ++runs.back().last;
  }
}

struct Stay {
  Index community;
  double share;
};

// Replaces each stretch in which the `likeliest` is not `home`, if it is never sure.
void keep_sure_moves(std::vector<Stay>& likeliest, const std::vector<Stay>& home, double sure) {
  for (std::size_t first = 0; first < home.size();) {
    std::size_t last = first;
    double most = 0;
    for (; last < home.size() && likeliest[last].community != home[last].community; ++last) {
      most = std::max(most, 1 - home[last].share);
    }
    for (; first < last && most < sure; ++first) likeliest[first] = home[first];
    first = last + 1;
  }
}

}  // namespace

Tracks follow_nodes(const TrackProblem& problem, int sweeps, double sure, std::int64_t seed,
                    const Team& team) {
  const std::size_t nodes = problem.home.size();
  Tracker tracker(problem, seed);
  std::vector<std::vector<Run>> runs(nodes);
  const int burnin = sweeps / 2;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    tracker.draw_mixing();
    for (Index node = 0; node < nodes; ++node) {
      team.check();
      tracker.draw_track(node);
      if (sweep >= burnin) tracker.record(node, runs[node]);
    }
    tracker.draw_switching();
  }

  Tracks tracks{std::vector<Index>(nodes * problem.slices),
                std::vector<double>(nodes * problem.slices)};
  Accumulator<int> visits(problem.groups);
  const auto stay = [&](Index community) {
    return Stay{community, static_cast<double>(visits[community]) / (sweeps - burnin)};
  };
  std::vector<Stay> likeliest(problem.slices);
  std::vector<Stay> home(problem.slices);
  for (std::size_t node = 0; node < nodes; ++node) {
    team.check();
    for (std::size_t t = 0; t < problem.slices; ++t) {
      for (const Run run : runs[node]) {
        if (run.first <= t && t < run.last) {
          visits.add(problem.community[t * problem.groups + run.group], 1);
        }
      }
      const Span<const Index> seen = visits.touched();
      const Index best = *std::max_element(seen.begin(), seen.end(),
                                           [&](Index a, Index b) { return visits[a] < visits[b]; });
      likeliest[t] = stay(best);
      home[t] = stay(problem.community[t * problem.groups + problem.home[node]]);
      visits.clear();
    }
    keep_sure_moves(likeliest, home, sure);
    for (std::size_t t = 0; t < problem.slices; ++t) {
      tracks.community[t * nodes + node] = likeliest[t].community;
      tracks.probability[t * nodes + node] = likeliest[t].share;
    }
  }
  return tracks;
}

}  // namespace epmnet
