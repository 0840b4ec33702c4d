#include "glue_stored.h"

#include "glue_interrupt.h"

#include <algorithm>
#include <limits>

namespace epmnet::glue {
namespace {

// The range to which the sampler keeps whatever it divides by or takes the logarithm of.
constexpr double kSmallest = 1e-31;
constexpr double kLargest = 1e100;

int capped(std::int64_t units) {
  return static_cast<int>(std::min<std::int64_t>(units, std::numeric_limits<int>::max()));
}

Rcpp::List wrap_interactions(const std::vector<Interaction>& pairs) {
  return Rcpp::List::create(Rcpp::Named("first") = column(pairs, &Interaction::first),
                            Rcpp::Named("second") = column(pairs, &Interaction::second),
                            Rcpp::Named("rate") = column(pairs, &Interaction::rate),
                            Rcpp::Named("units") = column<Rcpp::IntegerVector>(
                                pairs, [](auto& p) { return capped(p.units); }));
}

std::vector<double> bounded(const Rcpp::List& list, const char* name, std::size_t size,
                            double min = 0, double max = kLargest) {
  std::vector<double> values = numbers_field(list, name, min);
  require(values.size() == size &&
              std::all_of(values.begin(), values.end(), [max](double x) { return x <= max; }),
          name);
  return values;
}

// Stops short of 2^31, so that padding and growth cannot overflow an Index.
Index count_components(const Rcpp::List& list, const char* name) {
  const std::size_t size = numbers_field(list, name).size();
  require(size > 0 && size < std::size_t{1} << 30U, name);
  return static_cast<Index>(size);
}

SparseRows<Affiliation> as_rows(const Rcpp::List& list, Index nodes, Index components,
                                bool sorted) {
  const std::vector<double> size = bounded(list, "size", nodes, 0, components);
  SparseRows<Affiliation> rows;
  for (const double entries : size) {
    rows.start.push_back(rows.start.back() + static_cast<std::size_t>(entries));
  }
  const std::size_t total = rows.start.back();
  const std::vector<double> component = bounded(list, "component", total, 1, components);
  const std::vector<double> weight = bounded(list, "weight", total, kSmallest, 2e30);
  const std::vector<double> units =
      bounded(list, "units", total, 0, std::numeric_limits<int>::max());
  rows.entries.resize(total);
  std::vector<Index> last_node(components, nodes);
  for (Index i = 0; i < nodes; ++i) {
    for (std::size_t p = rows.start[i]; p < rows.start[i + 1]; ++p) {
      const Index k = static_cast<Index>(component[p]) - 1;
      const bool in_order = !sorted || p == rows.start[i] || component[p - 1] < component[p];
      require(last_node[k] != i && in_order, "component");
      last_node[k] = i;
      rows.entries[p] = {k, static_cast<float>(weight[p]), static_cast<std::int64_t>(units[p])};
    }
  }
  return rows;
}

std::vector<Interaction> as_interactions(const Rcpp::List& list, Index components, bool ordered) {
  const auto size = static_cast<std::size_t>(integer_field(list, "first").size());
  const std::vector<double> first = bounded(list, "first", size, 1, components);
  const std::vector<double> second = bounded(list, "second", size, 1, components);
  const std::vector<double> rate = bounded(list, "rate", size, 0, 2e30);
  const std::vector<double> units =
      bounded(list, "units", size, 0, std::numeric_limits<int>::max());
  std::vector<Interaction> pairs(size);
  for (std::size_t p = 0; p < size; ++p) {
    pairs[p] = {static_cast<Index>(first[p]) - 1, static_cast<Index>(second[p]) - 1,
                static_cast<float>(rate[p]), static_cast<std::int64_t>(units[p])};
    const bool in_order = p == 0 || std::pair(pairs[p - 1].first, pairs[p - 1].second) <
                                        std::pair(pairs[p].first, pairs[p].second);
    require(in_order && (ordered || pairs[p].first <= pairs[p].second), "second");
  }
  return pairs;
}

Rcpp::List wrap_attributes(const AttributeDraw& draw) {
  return Rcpp::List::create(
      Rcpp::Named("loadings") = wrap_rows(draw.loadings),
      Rcpp::Named("background") = draw.background, Rcpp::Named("exposure") = draw.exposure,
      Rcpp::Named("activity") = draw.activity, Rcpp::Named("activity_shape") = draw.activity_shape);
}

AttributeDraw as_attributes(const Rcpp::List& draw, Index nodes, Index components) {
  const Index size = count_components(draw, "background");
  return {as_rows(list_field(draw, "loadings"), size, components, true),
          bounded(draw, "background", size), bounded(draw, "exposure", components),
          bounded(draw, "activity", nodes), bounded(draw, "activity_shape", 1, kSmallest)[0]};
}

constexpr BySide<const char*> kScaleNames{"send", "receive"};
constexpr BySide<const char*> kShapeNames{"send_shape", "receive_shape"};

Rcpp::List wrap_rates(const Rates& rates) {
  const Hyperparameters& hyper = rates.hyper;
  Rcpp::List out = Rcpp::List::create(
      Rcpp::Named("interactions") = wrap_interactions(rates.interactions.pairs),
      Rcpp::Named("r") = rates.weights, Rcpp::Named("gamma0") = hyper.mass,
      Rcpp::Named("c0") = hyper.weight_rate, Rcpp::Named("xi") = hyper.cohesion,
      Rcpp::Named("beta") = hyper.interaction_rate, Rcpp::Named("epsilon") = hyper.background);
  if (hyper.amount_shape > 0) {
    out["amount_shape"] = hyper.amount_shape;
    out["amount_rate"] = hyper.amount_rate;
  }
  for (const Side side : rates.relation->sides()) {
    if (!rates.relation->learns_scales) break;
    out[kScaleNames[side]] = rates.scales[side].values;
    out[kShapeNames[side]] = rates.scales[side].shape;
  }
  return out;
}

Rates as_rates(const Rcpp::List& list, const Relation& relation, Index components, bool weighted) {
  const auto scalar = [&](const char* name) { return bounded(list, name, 1, kSmallest)[0]; };
  Rates rates(relation, components);
  rates.weights = bounded(list, "r", components);
  rates.interactions.pairs =
      as_interactions(list_field(list, "interactions"), components, relation.ordered);
  rates.index();
  rates.hyper = {scalar("gamma0"), scalar("c0"), scalar("xi"), scalar("beta"),
                 bounded(list, "epsilon", 1)[0]};
  if (weighted) {
    rates.hyper.amount_shape = scalar("amount_shape");
    rates.hyper.amount_rate = scalar("amount_rate");
  }
  for (const Side side : relation.sides()) {
    if (!relation.learns_scales) break;
    Scales& scales = rates.scales[side];
    const std::vector<double> stored = bounded(list, kScaleNames[side], scales.values.size());
    for (std::size_t i = 0; i < stored.size(); ++i) {
      require((stored[i] >= kSmallest) == (scales.values[i] > 0), kScaleNames[side]);
      scales.values[i] *= stored[i];
    }
    scales.shape = scalar(kShapeNames[side]);
  }
  return rates;
}

Rcpp::List wrap_strand_draw(const StrandDraw& strand) {
  Rcpp::List regimes;
  for (const RegimeDraw& regime : strand.regimes) {
    Rcpp::List out = Rcpp::List::create(
        Rcpp::Named("interactions") = wrap_interactions(regime.interactions),
        Rcpp::Named("profile") = regime.profile, Rcpp::Named("send") = regime.send);
    if (!regime.receive.empty()) out["receive"] = regime.receive;
    regimes.push_back(out);
  }
  Rcpp::List out =
      Rcpp::List::create(Rcpp::Named("regimes") = regimes, Rcpp::Named("echoes") = strand.echoes);
  if (strand.amount_shape > 0) {
    out["amount_shape"] = strand.amount_shape;
    out["amount_rate"] = strand.amount_rate;
  }
  return out;
}

Rcpp::List wrap_strand_state(const State& state, const Strand& strand, const StrandRates& own) {
  Rcpp::List regimes;
  for (std::size_t b = 0; b < strand.regimes; ++b) {
    regimes.push_back(wrap_rates(state.relations[strand.first_regime + b]));
  }
  return Rcpp::List::create(Rcpp::Named("regimes") = regimes,
                            Rcpp::Named("profiles") = own.profiles,
                            Rcpp::Named("echoes") = own.echoes);
}

Rcpp::List list_element(const Rcpp::List& list, const char* name, std::size_t place) {
  const Rcpp::List elements = list_field(list, name);
  require(place < static_cast<std::size_t>(elements.size()), name);
  SEXP element = elements[static_cast<R_xlen_t>(place)];
  require(TYPEOF(element) == VECSXP, name);
  return element;
}

void read_strand_state(const Rcpp::List& list, const Strand& strand, Index components,
                       State& state) {
  for (std::size_t b = 0; b < strand.regimes; ++b) {
    state.relations.push_back(as_rates(list_element(list, "regimes", b),
                                       state.data->relations[strand.first_regime + b], components,
                                       strand.weighted));
  }
  state.strands.push_back({bounded(list, "profiles", strand.regimes * strand.slices, 0, 1),
                           bounded(list, "echoes", strand.echo_exposure.size())});
}

// f0 is stored for each kind of row up to the last that there is.
std::size_t count_kinds(const Observations& data) {
  return std::size_t{*std::max_element(data.kinds.begin(), data.kinds.end())} + 1;
}

}  // namespace

Rcpp::List wrap_rows(const SparseRows<Affiliation>& rows) {
  Rcpp::IntegerVector size(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) size.begin()[i] = static_cast<int>(rows[i].size());
  const auto& entries = rows.entries;
  return Rcpp::List::create(Rcpp::Named("size") = size,
                            Rcpp::Named("component") = column(entries, &Affiliation::component),
                            Rcpp::Named("weight") = column<Rcpp::NumericVector>(
                                entries, [](auto& e) { return e.weight; }),
                            Rcpp::Named("units") = column<Rcpp::IntegerVector>(
                                entries, [](auto& e) { return capped(e.units); }));
}

Rcpp::List wrap_draw(const Draw& draw, int sweep) {
  Rcpp::List out = Rcpp::List::create(
      Rcpp::Named("sweep") = sweep, Rcpp::Named("affiliations") = wrap_rows(draw.affiliations),
      Rcpp::Named("interactions") = wrap_interactions(draw.interactions),
      Rcpp::Named("residual_shape") = draw.residual_shape,
      Rcpp::Named("residual_rate") = draw.residual_rate, Rcpp::Named("exposure") = draw.exposure,
      Rcpp::Named("background") = draw.background);
  if (draw.ordered()) {
    out["send"] = draw.send;
    out["receive"] = draw.receive;
    out["receiver_exposure"] = draw.receiver_exposure;
  }
  if (draw.amount_shape > 0) {
    out["amount_shape"] = draw.amount_shape;
    out["amount_rate"] = draw.amount_rate;
  }
  if (draw.attributes) out["attributes"] = wrap_attributes(*draw.attributes);
  Rcpp::List strands;
  for (const StrandDraw& strand : draw.strands) strands.push_back(wrap_strand_draw(strand));
  if (strands.size() > 0) out["strands"] = strands;
  return out;
}

Draw as_draw(const Rcpp::List& draw, Index nodes) {
  const Index components = count_components(draw, "exposure");
  const bool ordered = has_field(draw, "send");
  Draw result;
  result.affiliations = as_rows(list_field(draw, "affiliations"), nodes, components, true);
  result.interactions = as_interactions(list_field(draw, "interactions"), components, ordered);
  result.residual_shape = bounded(draw, "residual_shape", nodes);
  result.residual_rate = bounded(draw, "residual_rate", nodes, kSmallest);
  result.exposure = bounded(draw, "exposure", components);
  result.background = bounded(draw, "background", 1)[0];
  if (ordered) {
    result.send = bounded(draw, "send", nodes);
    result.receive = bounded(draw, "receive", nodes);
    result.receiver_exposure = bounded(draw, "receiver_exposure", components);
  }
  if (has_field(draw, "amount_shape")) {
    result.amount_shape = bounded(draw, "amount_shape", 1, kSmallest)[0];
    result.amount_rate = bounded(draw, "amount_rate", 1, kSmallest)[0];
  }
  if (has_field(draw, "attributes")) {
    result.attributes = as_attributes(list_field(draw, "attributes"), nodes, components);
  }
  return result;
}

std::vector<Draw> as_draws(const Rcpp::List& draws, Index nodes) {
  require(draws.size() > 0 && nodes >= 2, "draws");
  std::vector<Draw> result;
  for (SEXP draw : draws) {
    check_interrupt();
    require(TYPEOF(draw) == VECSXP, "draws");
    result.push_back(as_draw(draw, nodes));
  }
  return result;
}

Rcpp::List wrap_state(const State& state) {
  SparseRows<Affiliation> rows;
  for (const Node& node : state.nodes) {
    rows.entries.insert(rows.entries.end(), node.row.begin(), node.row.end());
    rows.end_row();
  }
  const Observations& data = *state.data;
  Rcpp::List strands;
  for (std::size_t s = 0; s < data.strands.size(); ++s) {
    strands.push_back(wrap_strand_state(state, data.strands[s], state.strands[s]));
  }
  // A state's `r` gives its truncation.
  const Rates& first = state.relations.front();
  Rcpp::List out = data.strands.empty() ? wrap_rates(first)
                                        : Rcpp::List::create(Rcpp::Named("r") = first.weights,
                                                             Rcpp::Named("strands") = strands);
  out["affiliations"] = wrap_rows(rows);
  out["a"] = column(state.nodes, &Node::shape);
  out["c"] = column(state.nodes, &Node::rate);
  out["f0"] = std::vector<double>(state.shape_rates.data(),
                                  state.shape_rates.data() + count_kinds(*state.data));
  if (data.has_attributes()) out["attributes"] = wrap_rates(state.relations.back());
  return out;
}

State as_state(const Rcpp::List& state, const Observations& data) {
  const Index components = count_components(state, "r");
  const std::vector<double> shape = bounded(state, "a", data.rows(), kSmallest);
  const std::vector<double> rate = bounded(state, "c", data.rows(), kSmallest);
  State result;
  result.data = &data;
  for (Index i = 0; i < data.rows(); ++i) result.nodes.push_back({{}, shape[i], rate[i]});
  result.adopt_rows(as_rows(list_field(state, "affiliations"), data.rows(), components, false));
  if (data.strands.empty()) {
    const Relation& network = data.relations.front();
    result.relations.push_back(as_rates(state, network, components, !network.amounts.empty()));
  }
  for (std::size_t s = 0; s < data.strands.size(); ++s) {
    read_strand_state(list_element(state, "strands", s), data.strands[s], components, result);
  }
  if (data.has_attributes()) {
    result.relations.push_back(
        as_rates(list_field(state, "attributes"), data.relations.back(), components, false));
  }
  const std::vector<double> shape_rates = bounded(state, "f0", count_kinds(data), kSmallest);
  std::copy(shape_rates.begin(), shape_rates.end(), result.shape_rates.begin());
  return result;
}

}  // namespace epmnet::glue
