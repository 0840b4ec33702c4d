#include "communities/links.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <tuple>

#include "core/shared_loop.h"

namespace epmnet::groups {
namespace {

// One pair of one relation, seen from one end.
struct Mention {
  Index to;
  std::uint16_t relation;
  std::uint8_t weight_class;
  std::uint8_t ways;
};
constexpr std::uint8_t kOut = 1;
constexpr std::uint8_t kIn = 2;
constexpr std::uint8_t kBoth = kOut | kIn;

// The least weights of the heavier half, eighth, ... for as long as that leaves a link for a node.
std::vector<double> class_limits(std::vector<double> weights, Index nodes) {
  std::sort(weights.begin(), weights.end());
  std::vector<double> limits;
  for (std::size_t above = weights.size() / 2; above > 0 && (limits.empty() || above >= nodes);
       above /= 4) {
    const double weight = weights[weights.size() - above - 1];
    const auto next = std::upper_bound(weights.begin(), weights.end(), weight);
    const double limit = next == weights.end() ? weight : *next;
    if (limit <= (limits.empty() ? weights.front() : limits.back())) break;
    limits.push_back(limit);
  }
  return limits;
}

SparseRows<Mention> list_mentions(const std::vector<PairList>& relations,
                                  const std::vector<std::vector<double>>& limits, Index count,
                                  const Team& team) {
  SparseRows<Mention> mentions;
  mentions.assign(count, [&](const auto& add) {
    for (std::size_t r = 0; r < relations.size(); ++r) {
      const PairList& list = relations[r];
      const auto relation = static_cast<std::uint16_t>(r);
      for (std::size_t e = 0; e < list.pairs.size(); ++e) {
        const auto [from, to] = list.pairs[e];
        const auto heavy = static_cast<std::uint8_t>(std::count_if(
            limits[r].begin(), limits[r].end(), [&](double w) { return list.weights[e] >= w; }));
        add(from, Mention{to, relation, heavy, list.ordered ? kOut : kBoth});
        add(to, Mention{from, relation, heavy, list.ordered ? kIn : kBoth});
      }
      team.check();
    }
  });
  return mentions;
}

// Keeps one mention of each pair. Where several relations have it, a hash of the pair picks one.
Mention* settle_mentions(Index node, Span<Mention> row) {
  std::sort(row.begin(), row.end(), [](const Mention& a, const Mention& b) {
    return std::tie(a.to, a.relation) < std::tie(b.to, b.relation);
  });
  Mention* kept = row.begin();
  for (Mention* first = row.begin(); first != row.end();) {
    const Index to = first->to;
    Mention* last = std::find_if(first, row.end(), [to](const Mention& m) { return m.to != to; });
    const auto turn = static_cast<std::ptrdiff_t>((std::size_t{node} ^ to) * 2654435761U >> 8U);
    Mention chosen = *first;
    if (first->relation != (last - 1)->relation)
      chosen = first[turn % std::max<std::ptrdiff_t>(last - first, 1)];
    for (; first != last; ++first) {
      if (first->relation != chosen.relation) continue;
      chosen.ways |= first->ways;
      chosen.weight_class = std::max(chosen.weight_class, first->weight_class);
    }
    *kept++ = chosen;
  }
  return kept;
}

// Numbers the roles as they first occur.
class RoleBook {
 public:
  RoleBook(const std::vector<PairList>& relations, const std::vector<std::vector<double>>& limits) {
    for (std::size_t r = 0; r < relations.size(); ++r) {
      first_.push_back(pulls_.size());
      const auto classes = static_cast<double>(limits[r].size() + 1);
      for (std::size_t c = 1; c <= limits[r].size() + 1; ++c) {
        pulls_.push_back(relations[r].friendly ? static_cast<double>(c) / classes / 2 : 0);
      }
    }
    numbers_.assign(4 * pulls_.size(), kMissingPair);
  }

  Index number(const Mention& mention, std::vector<LinkRole>& roles) {
    const std::size_t kind = first_[mention.relation] + mention.weight_class;
    Index* numbers = &numbers_[4 * kind];
    if (numbers[mention.ways] == kMissingPair) {
      const auto next = static_cast<Index>(roles.size());
      if (mention.ways == kBoth) {
        numbers[kBoth] = next;
      } else {
        std::tie(numbers[kOut], numbers[kIn]) = std::pair(next, next + 1);
        roles.push_back({next + 1, pulls_[kind], 0});
      }
      roles.push_back({next, pulls_[kind], 0});
    }
    return numbers[mention.ways];
  }

 private:
  std::vector<std::size_t> first_;
  std::vector<double> pulls_;
  std::vector<Index> numbers_;
};

// The missing pairs of linked nodes, unless they would cost far more than the links. A sample of
// them will not do: the search finds the small groups whose exposure its noise happens to lower.
std::optional<SparseRows<Link>> list_missing(MissingPairs missing,
                                             const std::vector<Index>& degrees,
                                             const std::vector<Index>& sorts) {
  constexpr std::size_t kAlwaysListed = 250'000;
  const auto matters = [&](NodePair pair) {
    return degrees[pair.from] > 0 && degrees[pair.to] > 0;
  };
  const auto count = std::count_if(missing.pairs.begin(), missing.pairs.end(), matters);
  const std::size_t ends = std::accumulate(degrees.begin(), degrees.end(), std::size_t{0});
  if (static_cast<std::size_t>(count) > std::max(kAlwaysListed, 2 * ends)) return std::nullopt;
  SparseRows<Link> rows;
  rows.assign(degrees.size(), [&](const auto& add) {
    for (const NodePair pair : missing.pairs) {
      if (!matters(pair)) continue;
      const float exposed = missing.ordered && sorts[pair.from] == sorts[pair.to] ? 0.5F : 0;
      add(pair.from, Link{pair.to, 0, kMissingPair, exposed});
      add(pair.to, Link{pair.from, 0, kMissingPair, exposed});
    }
  });
  return rows;
}

// The mean time to the first link of a pair that has one by time 1.
double time_to_link(double rate) {
  // A pair this unlikely is left exposed throughout, as in a Poisson model, which is quicker.
  if (rate < 0.01) return 1;
  return rate < 0.1 ? 0.5 - rate / 12 : 1 / rate - (rate < 40 ? 1 / std::expm1(rate) : 0);
}

}  // namespace

LinkGraph::LinkGraph(const std::vector<PairList>& relations, MissingPairs missing,
                     std::vector<Index> sorts, Team& team)
    : sorts_(std::move(sorts)), sort_count_(*std::max_element(sorts_.begin(), sorts_.end()) + 1) {
  const auto count = static_cast<Index>(sorts_.size());
  std::vector<std::vector<double>> limits;
  limits.reserve(relations.size());
  for (const PairList& list : relations) limits.push_back(class_limits(list.weights, count));
  SparseRows<Mention> mentions = list_mentions(relations, limits, count, team);
  std::vector<Index> lengths(count);
  for_each_index(team, count, 1024, [&](std::size_t node) {
    const Mention* last = settle_mentions(static_cast<Index>(node), mentions[node]);
    lengths[node] = static_cast<Index>(last - mentions[node].begin());
  });
  const std::optional<SparseRows<Link>> unseen = list_missing(missing, lengths, sorts_);
  heeds_missing_ = unseen.has_value();
  RoleBook book(relations, limits);
  make_room(links_.entries, mentions.entries.size() + (unseen ? unseen->entries.size() : 0));
  // Rows are sorted, so a node meets those that link to it in the order in which it lists them.
  std::vector<Index> met(count);
  for (Index node = 0; node < count; ++node) {
    team.check();
    const Span<Mention> row = mentions[node];
    Mention* last = row.begin() + lengths[node];
    for (const Mention* at = row.begin(); at != last; ++at) {
      links_.entries.push_back({at->to, met[at->to]++, book.number(*at, roles_), 1});
    }
    for (const Link& link : unseen ? (*unseen)[node] : Span<const Link>()) {
      const bool linked = std::binary_search(row.begin(), last, Mention{link.to, 0, 0, 0},
                                             [](Mention a, Mention b) { return a.to < b.to; });
      if (!linked) links_.entries.push_back(link);
    }
    links_.end_row();
  }
  fit_activities(true, 1000, team);
}

LinkGraph::LinkGraph(const LinkGraph& fine, const Partition& groups, Team& team)
    : roles_(fine.roles_), sorts_(groups.count) {
  links_.assign(groups.count, [&](const auto& add) {
    for (Index node = 0; node < fine.nodes(); ++node) {
      for (const Link& link : fine[node]) {
        const auto [from, to] = std::pair(groups.group[node], groups.group[link.to]);
        if (link.role == kMissingPair || from == to || std::max(from, to) == kNoGroup) continue;
        add(from, Link{to, 0, link.role, 1});
      }
    }
  });
  fit_activities(false, 100, team);
}

LinkGraph::LinkGraph(const LinkGraph& whole, Span<const Index> members,
                     const std::vector<Index>& places, Team& team)
    : roles_(whole.roles_), sort_count_(whole.sort_count_) {
  std::vector<Index> met(members.size());
  for (const Index node : members) {
    sorts_.push_back(whole.sort(node));
    for (const Link& link : whole[node]) {
      const Index to = places[link.to];
      if (to >= members.size() || members[to] != link.to) continue;
      const bool seen = link.role != kMissingPair;
      links_.entries.push_back({to, seen ? met[to]++ : 0, link.role, seen ? 1 : link.exposed});
    }
    links_.end_row();
  }
  fit_activities(true, 20, team);
}

double LinkGraph::chance_rate(Index from, Index to) const {
  double sum = 0;
  for (Index role = 0; role < roles(); ++role) sum += chance_rate(from, to, role);
  return sum;
}

void LinkGraph::expose_links(Index node) {
  for (Link& link : links_[node]) {
    if (link.role == kMissingPair) break;
    link.exposed = static_cast<float>(time_to_link(chance_rate(node, link.to)));
  }
}

// Returns how many links the node's activities were off by.
double LinkGraph::fit_activity(Index node, std::vector<double>& totals) {
  constexpr double kLargestStep = 4;
  // A node that links to all that it can has no likeliest activity.
  constexpr double kMostActive = 1e6;
  double error = 0;
  for (Index role = 0; role < roles(); ++role) {
    if (ends(node, role) == 0) continue;
    const Index opposite = roles_[role].opposite;
    double exposure = totals[opposite] - activity(node, opposite);
    for (const Link& link : links_[node]) exposure -= link.spared() * activity(link.to, opposite);
    double& own = activities_[at(node, role)];
    const double step =
        std::min(ends(node, role) / std::max(own * exposure, ends(node, role) / kLargestStep),
                 kMostActive / own);
    error += std::pow(1 / step - 1, 2) * ends(node, role);
    totals[role] += own * (step - 1);
    own *= step;
  }
  return error;
}

// Only the products of a kind's two ends matter, so one could drift up and the other down. This
// gives both the same total, and returns the totals.
std::vector<double> LinkGraph::balance_ends() {
  std::vector<double> totals(roles());
  for (Index node = 0; node < nodes(); ++node) {
    for (Index role = 0; role < roles(); ++role) totals[role] += activity(node, role);
  }
  for (Index role = 0; role < roles(); ++role) {
    const Index opposite = roles_[role].opposite;
    if (role >= opposite || roles_[role].ends == 0) continue;
    const double factor = std::sqrt(totals[opposite] / totals[role]);
    for (Index node = 0; node < nodes(); ++node) {
      activities_[at(node, role)] *= factor;
      activities_[at(node, opposite)] /= factor;
    }
    totals[opposite] = totals[role] *= factor;
  }
  return totals;
}

// Maximum likelihood with no groups. Where hubs link to nearly all that they can, this is not the
// product of the degrees, and that misfit would pass for groups.
void LinkGraph::fit_activities(bool single_links, int most_passes, Team& team) {
  ends_.assign(at(nodes(), 0), 0);
  degrees_.assign(nodes(), 0);
  for (LinkRole& role : roles_) role.ends = 0;
  for (Index node = 0; node < nodes(); ++node) {
    for (const Link& link : links_[node]) {
      if (link.role == kMissingPair) continue;
      ++ends_[at(node, link.role)];
      ++degrees_[node];
      ++roles_[link.role].ends;
      if (sort(node) != sort(link.to)) roles_[link.role].joins_sorts = true;
    }
  }
  activities_.resize(ends_.size());
  for (std::size_t place = 0; place < ends_.size(); ++place) {
    activities_[place] = ends_[place] / std::sqrt(roles_[place % roles()].ends + 1e-9);
  }
  const double size = static_cast<double>(links_.entries.size()) + 1;
  const auto passes = static_cast<int>(std::clamp<double>(1e7 / size, 3, most_passes));
  double error = size;
  for (int pass = 0; pass < passes && error > 1e-7 * size / (1 + pass * pass); ++pass) {
    std::vector<double> totals = balance_ends();
    error = 0;
    for (Index node = 0; node < nodes(); ++node) {
      team.check();
      if (single_links) expose_links(node);
      error += fit_activity(node, totals);
    }
  }
  for_each_index(team, single_links ? nodes() : 0, 16 * nodes_per_task(),
                 [&](std::size_t node) { expose_links(static_cast<Index>(node)); });
}

}  // namespace epmnet::groups
