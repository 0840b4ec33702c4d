#include <algorithm>
#include <memory>

#include "epm/chain.h"
#include "epm/joint.h"
#include "epm/start_chain.h"
#include "glue_interrupt.h"
#include "glue_observations.h"
#include "glue_stored.h"

namespace {

using namespace epmnet;        // NOLINT(google-build-using-namespace): glue for all of it.
using namespace epmnet::glue;  // NOLINT(google-build-using-namespace)

Prior as_prior(const Rcpp::List& prior) {
  const auto positive = [&](const std::string& name) {
    constexpr double kSmallest = 1e-10;
    return number_field(prior, name.c_str(), kSmallest);
  };
  const auto gamma = [&](const std::string& name) {
    return GammaPrior{positive(name + "_shape"), positive(name + "_rate")};
  };
  return {{positive("e0"), positive("f0")},
          whole_field(prior, "learn_f0") != 0,
          gamma("f0"),
          gamma("c"),
          gamma("gamma0"),
          gamma("c0"),
          gamma("xi"),
          gamma("beta"),
          gamma("epsilon"),
          positive("pi_shape1"),
          positive("pi_shape2"),
          gamma("alpha"),
          gamma("kappa"),
          gamma("rho"),
          number_field(prior, "amount_base")};
}

Settings as_settings(const Rcpp::List& plan) {
  Settings settings;
  settings.model = &find_model(string_field(plan, "model"));
  settings.prior = as_prior(list_field(plan, "prior"));
  settings.tolerance = number_field(plan, "tol");
  require(settings.tolerance < 1, "tol");
  settings.batched = string_field(plan, "node_step") == "batched";
  settings.jump_every = whole_field(plan, "jump_every");
  settings.allow_avx2 = whole_field(plan, "avx2") != 0;
  return settings;
}

Schedule as_schedule(const Rcpp::List& plan) {
  const Rcpp::IntegerVector keep = integer_field(plan, "keep");
  return {whole_field(plan, "first", 1),
          whole_field(plan, "last"),
          whole_field(plan, "burnin"),
          whole_field(plan, "trace_every", 1),
          {keep.begin(), keep.end()},
          {static_cast<Index>(whole_field(plan, "k_start", 1)),
           static_cast<Index>(whole_field(plan, "k_limit", 1))},
          has_field(plan, "timed")};
}

Rcpp::NumericMatrix wrap_trace(const std::vector<TraceRow>& trace) {
  const Rcpp::CharacterVector names{
      "sweep", "log_likelihood", "active", "k",       "units",      "gamma0",        "c0",
      "xi",    "beta",           "f0",     "epsilon", "alpha_send", "alpha_receive", "kappa"};
  Rcpp::NumericMatrix out(static_cast<int>(trace.size()), static_cast<int>(names.size()));
  for (std::size_t t = 0; t < trace.size(); ++t) {
    const TraceRow& row = trace[t];
    const Hyperparameters& hyper = row.hyper;
    std::size_t column = 0;
    for (const double value :
         {static_cast<double>(row.sweep), row.log_likelihood, static_cast<double>(row.active),
          static_cast<double>(row.components), row.units, hyper.mass, hyper.weight_rate,
          hyper.cohesion, hyper.interaction_rate, row.shape_rate, hyper.background,
          row.scale_shapes.sender, row.scale_shapes.receiver, hyper.amount_shape}) {
      out(t, column++) = value;
    }
  }
  Rcpp::colnames(out) = names;
  return out;
}

// Frees each draw once R has its copy, which halves the peak of memory.
Rcpp::List wrap_chain(Record record, State state, const Schedule& schedule) {
  Rcpp::List draws(record.draws.size());
  for (std::size_t d = 0; d < record.draws.size(); ++d) {
    check_interrupt();
    const Draw draw = std::move(record.draws[d]);
    draws[static_cast<R_xlen_t>(d)] = wrap_draw(draw, static_cast<int>(schedule.keep[d]));
  }
  return Rcpp::List::create(Rcpp::Named("trace") = wrap_trace(record.trace),
                            Rcpp::Named("draws") = draws, Rcpp::Named("state") = wrap_state(state));
}

}  // namespace

// Runs each chain, a list(id, state), over the plan's sweeps. One without a state is started.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_run_chains(const Rcpp::List& network, const Rcpp::List& plan,
                          const Rcpp::List& chains, int threads, SEXP report) {
  const Settings settings = as_settings(plan);
  const Observations data = as_observations(network, plan, *settings.model);
  const Schedule schedule = as_schedule(plan);
  const int seed = whole_field(plan, "seed", -std::numeric_limits<int>::max());
  const auto filled =
      std::min(static_cast<Index>(whole_field(plan, "k_filled", 1)), schedule.truncation.most);
  const Init init = string_field(plan, "init") == "random" ? Init::kRandom : Init::kPartition;

  std::vector<int> ids;
  std::vector<State> states;
  for (SEXP element : chains) {
    const Rcpp::List chain(element);
    ids.push_back(whole_field(chain, "id"));
    const bool is_new = schedule.first_sweep == 1 && !has_field(chain, "state");
    states.push_back(is_new ? State() : as_state(list_field(chain, "state"), data));
  }

  // Threads beyond one a chain help only where the node step can use them.
  const std::size_t each = static_cast<std::size_t>(threads) / std::max<std::size_t>(ids.size(), 1);
  const std::size_t team_size = settings.batched ? std::max<std::size_t>(each, 1) : 1;
  std::vector<Record> records(ids.size());
  // For bench/scale.R: all processor seconds, the shareable ones and those on edges, around the
  // start and the sweeps.
  std::vector<std::vector<std::vector<double>>> marks(ids.size());
  auto samplers = std::make_unique<SamplerSource>();
  const auto run = [&](std::size_t c, Progress& progress) {
    Team team(team_size, progress);
    const Sweep sweep{settings, vector_math(settings.allow_avx2), {seed, ids[c], 0}, team};
    if (schedule.timed) team.start_timing();
    marks[c].push_back({processor_seconds(), 0, 0});
    if (states[c].data == nullptr) {
      states[c] = start_chain(data, schedule.truncation, filled, init, sweep);
    }
    marks[c].push_back({processor_seconds(), team.shareable_seconds(), 0});
    records[c] = run_chain(schedule, samplers->copy(data, settings), sweep, states[c], progress);
    marks[c].push_back({processor_seconds(), team.shareable_seconds(), records[c].edge_seconds});
  };
  run_tasks(ids.size(), threads, run, report);
  samplers.reset();

  Rcpp::List out(ids.size());
  for (std::size_t c = 0; c < ids.size(); ++c) {
    out[static_cast<R_xlen_t>(c)] =
        wrap_chain(std::move(records[c]), std::move(states[c]), schedule);
  }
  if (schedule.timed) out.attr("marks") = marks;
  return out;
}

// The chained half of the joint-distribution test: one column a sweep. See epm/joint.h.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_joint_chain(const Rcpp::List& network, const Rcpp::List& plan,
                                    const Rcpp::List& state, int family, bool thin, int sweeps,
                                    int broken_move, int long_row) {
  Settings settings = as_settings(plan);
  Observations data = as_observations(network, plan, *settings.model);
  settings.imputation = thin ? Imputation::kThin : Imputation::kVisit;
  settings.regroup_every = whole_field(plan, "regroup_every", 1);
  const bool regroups_alone = whole_field(plan, "regroups_alone") != 0;
  settings.broken = static_cast<Move>(broken_move);
  settings.long_row = static_cast<std::size_t>(long_row);
  State current = as_state(state, data);
  const Streams streams{whole_field(plan, "seed"), 1, 0};
  require(sweeps > 0, "sweeps");
  std::vector<double> values;
  run_with_team(1, [&](Team& team) {
    const Sweep sweep{settings, vector_math(settings.allow_avx2), streams, team};
    values = alternate_data_and_sweeps(data, static_cast<Family>(family), sweeps, regroups_alone,
                                       sweep, current);
  });
  return {static_cast<int>(values.size() / static_cast<std::size_t>(sweeps)), sweeps,
          values.begin()};
}

// [[Rcpp::export(rng = false)]]
bool cpp_has_avx2() { return epmnet::has_avx2(); }
