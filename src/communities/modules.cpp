#include <algorithm>
#include <cmath>
#include <iterator>
#include <tuple>
#include <utility>

#include "communities/moves.h"
#include "communities/overlap.h"
#include "communities/search.h"

namespace epmnet::groups {
namespace {

// Hubs that link to each other only as their degrees force them to are no module.
constexpr double kMostRaised = 3;

bool holds(const NodeSet& set, Index node) {
  return std::binary_search(set.begin(), set.end(), node);
}

// Its one move puts new circles in the place of old ones, if that gains.
class ModuleSearch {
 public:
  ModuleSearch(const LinkGraph& graph, const Partition& homes, Team& team)
      : cover_(graph, homes, kMostRaised, team), near_(graph.nodes()), shared_(graph.nodes()) {}

  Cover& cover() { return cover_; }

  void run(const std::vector<Partition>& partitions, const std::vector<NodeSet>& offered,
           Rng& rng) {
    const LinkGraph& graph = cover_.graph();
    for (const Partition& partition : partitions) {
      const SparseRows<Index> members = partition.members();
      for (Index group = 0; group < members.size(); ++group)
        offer(linked_members(graph, members[group]));
      cover_.fit_background();
    }
    for (const NodeSet& set : offered) offer(linked_members(graph, {set.data(), set.size()}));
    std::vector<Index> order = Partition::singletons(graph.nodes()).group;
    for (int pass = 0; pass < std::min(Effort::affordable(graph).rounds / 2 + 1, 6); ++pass) {
      shuffle(rng, order);
      for (const Index node : order) offer(knot(node, nullptr));
      cover_.fit_background();
      const auto circles = static_cast<Index>(cover_.circles().size());
      for (Index place = 0; place < circles; ++place) {
        if (!members_of(place).empty()) join(place);
        if (!members_of(place).empty()) split(place, rng);
        if (!members_of(place).empty()) replace({place}, {members_of(place)});
      }
      cover_.fit_background();
    }
  }

  // The circle with the highest Jaccard index to a set, other than the one at `own`.
  [[nodiscard]] Share likest(const NodeSet& members, Index own = kNoGroup) const {
    Share best{kNoGroup, 0};
    for (const auto [other, shared] : cover_.overlaps(members)) {
      const float jaccard =
          shared / (static_cast<float>(members.size() + members_of(other).size()) - shared);
      if (other != own && jaccard > best.weight) best = {other, jaccard};
    }
    return best;
  }

  [[nodiscard]] const NodeSet& members_of(Index place) const {
    return cover_.circles()[place].members;
  }

 private:
  void replace(const std::vector<Index>& places, const std::vector<NodeSet>& sets) {
    std::vector<Circle> old;
    double gain = 0;
    for (const Index place : places) {
      old.push_back(cover_.fitted(cover_.take(place)));
      gain -= old.back().gain;
    }
    std::vector<Index> added;
    for (const NodeSet& members : sets) {
      if (members.size() < 3) continue;
      Circle circle = cover_.refine({members, true, cover_.home_of(members)});
      if (circle.gain <= 0) continue;
      gain += circle.gain;
      added.push_back(cover_.put(std::move(circle)));
    }
    if (gain >= 0) return;
    for (const Index place : added) cover_.take(place);
    for (std::size_t p = places.size(); p-- > 0;) cover_.put(std::move(old[p]), places[p]);
  }

  void offer(const NodeSet& members) {
    if (members.size() >= 3 && likest(members).weight < 0.8) replace({}, {members});
  }

  void join(Index place) {
    const auto [other, jaccard] = likest(members_of(place), place);
    if (jaccard < 0.15) return;
    NodeSet both;
    std::set_union(members_of(place).begin(), members_of(place).end(), members_of(other).begin(),
                   members_of(other).end(), std::back_inserter(both));
    replace({place, other}, {both});
  }

  // Into a few knots, and what is then left of it.
  void split(Index place, Rng& rng) {
    constexpr std::size_t kMostParts = 4;
    const NodeSet whole = members_of(place);
    if (whole.size() <= kMostParts || cover_.circles()[place].density > 0.9) return;
    std::vector<NodeSet> parts;
    for (NodeSet left = whole; !left.empty() && parts.size() < kMostParts;) {
      const NodeSet& part = parts.emplace_back(knot(left[rng.below(left.size())], &whole));
      left.erase(
          std::remove_if(left.begin(), left.end(), [&](Index node) { return holds(part, node); }),
          left.end());
    }
    parts.push_back(whole);
    replace({place}, parts);
  }

  // The node that shares most of these neighbours by links that are not yet explained. Two modes
  // have no triangles, so there it need not be a neighbour itself.
  Index closest(Index node, const NodeSet& neighbours) {
    const LinkGraph& graph = cover_.graph();
    for (const Index other : neighbours) {
      // A hub's neighbours say little, and are many.
      if (graph.degree(other) > 16 * graph.degree(node) + 100) continue;
      for (const Link& link : graph[other]) {
        if (link.role == kMissingPair || link.to == node) continue;
        if (near_[link.to] != 0 || graph.sorts() > 1)
          shared_.add(link.to, std::log1p(1 / cover_.rate(link)));
      }
    }
    Index best = node;
    for (const Index other : shared_.touched())
      best = shared_[other] > shared_[best] ? other : best;
    shared_.clear();
    return best;
  }

  // A node, its closest, and the neighbours that they share: `among` some, or not yet explained.
  NodeSet knot(Index node, const NodeSet* among) {
    const LinkGraph& graph = cover_.graph();
    NodeSet open;
    for (const Link& link : graph[node]) {
      if (link.role == kMissingPair) break;
      if (among != nullptr ? holds(*among, link.to) : cover_.rate(link) < 1)
        open.push_back(link.to);
    }
    for (const Index other : open) near_[other] = 1;
    NodeSet members{node};
    if (const Index partner = closest(node, open); partner != node) {
      members.push_back(partner);
      for (const Link& link : graph[partner]) {
        if (link.role != kMissingPair && near_[link.to] != 0) members.push_back(link.to);
      }
    }
    for (const Index other : open) near_[other] = 0;
    std::sort(members.begin(), members.end());
    return members;
  }

  Cover cover_;
  std::vector<std::uint8_t> near_;
  Accumulator<double> shared_;
};

// Dense is judged against the network's own circles. One that is mostly unlinked is left out if it
// holds others.
std::vector<Index> dense_circles(const Cover& cover) {
  std::vector<Index> places;
  std::vector<double> densities;
  std::vector<bool> is_outer(cover.circles().size());
  for (Index place = 0; place < cover.circles().size(); ++place) {
    const Circle& circle = cover.circles()[place];
    if (circle.members.empty()) continue;
    places.push_back(place);
    densities.push_back(circle.density);
    for (const auto [other, shared] : cover.overlaps(circle.members)) {
      if (other != place && shared == static_cast<float>(circle.members.size()))
        is_outer[other] = true;
    }
  }
  if (places.empty()) return places;
  const auto median = densities.begin() + static_cast<std::ptrdiff_t>(densities.size() / 2);
  std::nth_element(densities.begin(), median, densities.end());
  const double least = std::max(*median / 3, kLeastDensity);
  const auto sparse = [&](Index place) {
    return cover.circles()[place].density < (is_outer[place] ? 0.5 : least);
  };
  places.erase(std::remove_if(places.begin(), places.end(), sparse), places.end());
  return places;
}

// The first run gives the module. Each of the others votes with its circle that is most like it.
void add_module(Overlap& overlap, std::vector<ModuleSearch>& runs, Index place) {
  Cover& cover = runs[0].cover();
  Circle circle = cover.fitted(cover.take(place));
  const double part = logistic(circle.gain) / static_cast<double>(runs.size());
  double support = part;
  std::vector<const NodeSet*> matches;
  for (auto run = runs.begin() + 1; run != runs.end(); ++run) {
    const auto [other, jaccard] = run->likest(circle.members);
    support += part * jaccard;
    if (other != kNoGroup) matches.push_back(&run->members_of(other));
  }
  const auto number = static_cast<Index>(overlap.support.size());
  overlap.support.push_back(support);
  overlap.rates.push_back(circle.density);
  for (const Belonging& own : cover.belonging(circle, false)) {
    double probability = part * logistic(own.odds);
    for (const NodeSet* match : matches) probability += holds(*match, own.node) ? part : 0;
    const bool listed = holds(circle.members, own.node);
    if (listed || probability >= kLeastListed)
      overlap.members.push_back({own.node, number, probability, listed});
  }
  cover.put(std::move(circle), place);
}

}  // namespace

Overlap find_modules(const LinkGraph& graph, Span<const Level> levels,
                     const std::vector<std::vector<NodeSet>>& offered, std::int64_t seed,
                     Team& team) {
  const std::size_t count = Effort::affordable(graph).rounds > 4 ? 4 : 2;
  std::vector<ModuleSearch> runs(count, ModuleSearch(graph, levels[0].partition, team));
  team.for_each(count, [&](std::size_t run, std::size_t /*worker*/) {
    Rng rng({seed, -2, static_cast<std::int64_t>(run)});
    // Runs that all began with the levels would all keep their faults, and be sure of them.
    std::vector<Partition> partitions;
    if (run % 2 == 1) partitions.push_back(gather_nodes(graph, Waves(graph, team), rng, team));
    for (const Level& level : levels) partitions.push_back(level.partition);
    runs[run].run(partitions, offered[run * offered.size() / count], rng);
  });
  Overlap overlap;
  for (const Index place : dense_circles(runs[0].cover())) add_module(overlap, runs, place);
  return overlap;
}

}  // namespace epmnet::groups
