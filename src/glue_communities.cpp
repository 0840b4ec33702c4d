#include "communities/answer.h"
#include "glue_stored.h"
#include "query/edge_parts.h"

namespace {

using epmnet::Index;
using Rcpp::Named;
namespace glue = epmnet::glue;
namespace groups = epmnet::groups;

std::vector<Index> as_labels(const Rcpp::IntegerVector& positions, std::size_t size) {
  glue::require(static_cast<std::size_t>(positions.size()) == size, "draws");
  return glue::as_indexes(positions, groups::kNoGroup, "draws");
}

std::vector<epmnet::NodePair> pairs_of(const Rcpp::List& list, Index nodes) {
  return glue::as_pairs(glue::integer_field(list, "from"), glue::integer_field(list, "to"), nodes);
}

template <typename Element>
std::vector<Element> elements(const Rcpp::List& list, const char* name) {
  const Rcpp::List field = glue::list_field(list, name);
  std::vector<Element> result;
  result.reserve(static_cast<std::size_t>(field.size()));
  for (R_xlen_t i = 0; i < field.size(); ++i) result.emplace_back(VECTOR_ELT(field, i));
  return result;
}

groups::Evidence as_evidence(const Rcpp::List& given) {
  groups::Evidence evidence;
  evidence.nodes = static_cast<Index>(glue::whole_field(given, "nodes", 2));
  evidence.sorts = glue::as_indexes(glue::integer_field(given, "sorts"), 3, "network");
  const auto all = static_cast<Index>(evidence.sorts.size());
  glue::require(all >= evidence.nodes, "network");
  for (const Rcpp::List& relation : elements<Rcpp::List>(given, "relations")) {
    groups::PairList list{pairs_of(relation, all), glue::numbers_field(relation, "weight"),
                          glue::whole_field(relation, "ordered") > 0,
                          glue::whole_field(relation, "friendly") > 0};
    glue::require(list.weights.empty() || list.weights.size() == list.pairs.size(), "network");
    if (!list.pairs.empty()) evidence.relations.push_back(std::move(list));
  }
  glue::require(!evidence.relations.empty(), "network");
  evidence.missing = pairs_of(glue::list_field(given, "missing"), evidence.nodes);
  for (const Rcpp::List& draw : elements<Rcpp::List>(given, "draws")) {
    evidence.starts.push_back(
        groups::Partition::of(as_labels(glue::integer_field(draw, "main"), all)));
    std::vector<groups::NodeSet>& sets = evidence.components.emplace_back();
    for (const Rcpp::IntegerVector& set : elements<Rcpp::IntegerVector>(draw, "sets")) {
      sets.push_back(glue::as_indexes(set, evidence.nodes, "draws"));
    }
  }
  glue::require(!evidence.starts.empty(), "draws");
  evidence.seed = glue::whole_field(given, "seed", -INT_MAX);
  return evidence;
}

Rcpp::IntegerVector wrap_groups(const groups::Partition& partition) {
  return glue::column<Rcpp::IntegerVector>(partition.group, glue::as_position);
}

Rcpp::List wrap_overlap(const groups::Overlap& overlap) {
  using groups::Member;
  const std::vector<Member>& members = overlap.members;
  return Rcpp::List::create(
      Named("members") =
          Rcpp::List::create(Named("position") = glue::column(members, &Member::node),
                             Named("community") = glue::column(members, &Member::group),
                             Named("probability") = glue::column(members, &Member::probability),
                             Named("listed") = glue::column<Rcpp::LogicalVector>(
                                 members, std::mem_fn(&Member::listed))),
      Named("support") = overlap.support, Named("rates") = overlap.rates,
      Named("membership") = wrap_groups(overlap.main), Named("crossed") = overlap.crossed);
}

}  // namespace

// `evidence` is from community_evidence(). `k` and `depth` are 0 for the default.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_communities(const Rcpp::List& evidence, int k, int depth, bool modules, int threads,
                           SEXP report) {
  const groups::Evidence given = as_evidence(evidence);
  glue::require(k >= 0 && static_cast<Index>(k) <= given.nodes && depth >= 0, "k");
  const groups::Question question{static_cast<Index>(k), static_cast<Index>(depth), modules};
  groups::Answer answer;
  glue::run_with_team(
      threads, [&](epmnet::Team& team) { answer = answer_question(given, question, team); },
      report);
  const groups::Posterior& posterior = answer.posterior;
  Rcpp::List levels;
  for (const groups::Level& level : posterior.levels)
    levels.push_back(wrap_groups(level.partition));
  const groups::Tree& tree = answer.tree;
  return Rcpp::List::create(
      Named("communities") = wrap_overlap(answer.communities),
      Named("modules") = wrap_overlap(answer.modules), Named("levels") = levels,
      Named("heeds_missing") = answer.heeds_missing,
      Named("chosen") = static_cast<int>(posterior.chosen + 1),
      Named("firmness") = Rcpp::List::create(Named("evidence") = posterior.evidence,
                                             Named("runs") = static_cast<int>(posterior.runs),
                                             Named("agreement") = posterior.agreement),
      Named("tree") = Rcpp::List::create(
          Named("left") = tree.left, Named("right") = tree.right, Named("height") = tree.height,
          Named("order") = modules ? std::vector<int>() : tree.leaf_order()));
}

// The parts of the edges in one draw, given the community of each affiliation and each node.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_edge_parts(const Rcpp::List& network, const Rcpp::List& draw,
                          const Rcpp::IntegerVector& labels,
                          const Rcpp::IntegerVector& membership) {
  using epmnet::EdgePart;
  const epmnet::Network graph = glue::as_network(network);
  const epmnet::Draw stored = glue::as_draw(draw, graph.nodes);
  const std::vector<EdgePart> parts =
      edge_parts(graph.edges, stored, as_labels(labels, stored.affiliations.entries.size()),
                 as_labels(membership, graph.nodes));
  return Rcpp::List::create(Named("edge") = glue::column(parts, &EdgePart::edge),
                            Named("from") = glue::column(parts, &EdgePart::from),
                            Named("to") = glue::column(parts, &EdgePart::to),
                            Named("part") = glue::column(parts, &EdgePart::part));
}
