# The joint-distribution test of the edge partition models. A sample is a list of matrices, each
# with one row a joint draw, as src/epm/joint.h lists them. The prior is drawn here, by R's own
# generator, and helper-epm-statistics.R has what is compared.

joint_nodes <- 6
joint_k <- 3
# Each chain starts from its own draw of the prior. One long chain would stay for thousands of
# sweeps in a rare state with large counts, or miss it, and its error would be misjudged.
joint_chain_length <- 200
joint_modes <- c(FALSE, TRUE, TRUE, FALSE, TRUE, FALSE)
component_moves <- c("create", "remove", "split", "merge")
# In the order of Move in src/epm/settings.h.
joint_moves <- c("none", "flip", "swap", "birth", "resize", "component", "level", component_moves)

# Light tails, and no two values alike, so that a swap of any two shows.
joint_prior <- function(...) {
  utils::modifyList(list(
    e0 = 5, f0 = 6, learn_f0 = FALSE, f0_shape = 14, f0_rate = 2, c_shape = 7, c_rate = 5.5,
    gamma0_shape = 8, gamma0_rate = 4.5, c0_shape = 9, c0_rate = 7.5, xi_shape = 6.5, xi_rate = 4,
    beta_shape = 10, beta_rate = 6.2, epsilon_shape = 4.8, epsilon_rate = 25,
    pi_shape1 = 2, pi_shape2 = 3, alpha_shape = 11, alpha_rate = 3.5, kappa_shape = 12,
    kappa_rate = 5, rho_shape = 8.5, rho_rate = 6.8, amount_base = 1.7, rate_min = 0,
    attribute_rate_min = 0
  ), list(...))
}

# `hidden` is "none", "pairs", or "node", which hides all pairs of node 5 too. The attributes have
# an unknown cell and an unknown node.
joint_network <- function(kind, hidden, attributes) {
  pairs <- which(diag(joint_nodes) == 0, arr.ind = TRUE)
  if (kind == "two-mode") pairs <- pairs[joint_modes[pairs[, 1]] < joint_modes[pairs[, 2]], ]
  graph <- igraph::graph_from_edgelist(pairs, directed = kind == "directed")
  if (kind == "two-mode") igraph::V(graph)$type <- joint_modes
  missing <- rbind(c(1, 3), c(2, 6), c(4, 5), if (kind != "two-mode") rbind(c(3, 2), c(1, 6)))
  if (hidden == "node") missing <- rbind(missing, pairs[pairs[, 1] == 5 | pairs[, 2] == 5, ])
  network <- suppressMessages(as_network(
    graph,
    missing = if (hidden != "none") missing, directed = kind == "directed",
    bipartite = kind == "two-mode"
  ))
  network$attributes <- if (attributes) {
    list(
      size = 2L, node = 1L, column = 1L, count = 0L, missing_node = 2L, missing_column = 1L,
      unknown_nodes = 4L
    )
  }
  network
}

# For each relation: its rates' model, who is seen on each side, and which cells are observed.
joint_relations <- function(network, model, family) {
  rows <- count_rows(network)
  pairs <- possible_pairs(network)
  observed <- matrix(FALSE, rows, rows)
  observed[cbind(pairs$from, pairs$to)] <- !is_missing_pair(network, pairs$from, pairs$to)
  ordered <- network_kind(network) != "undirected"
  seen <- if (ordered) observed else observed | t(observed)
  relations <- list(network = list(
    about = epm_models[[model]], ordered = ordered, learned = network_kind(network) == "directed",
    observed = observed, send = rowSums(seen) > 0, receive = colSums(seen) > 0,
    family = rep(family, rows), bound = "rate_min"
  ))
  if (rows > joint_nodes) {
    observed[] <- row(observed) %in% c(1:3, 5:6) & col(observed) > joint_nodes
    observed[network$attributes$missing_node, joint_nodes + 1] <- FALSE
    relations$attributes <- list(
      about = list(interacting = FALSE, bounded = "c0", hyperparameters = "epsilon"),
      ordered = TRUE, learned = TRUE, observed = observed, send = rowSums(observed) > 0,
      receive = colSums(observed) > 0, family = rep(c("binary", "count"), rows / 2),
      bound = "attribute_rate_min"
    )
  }
  relations
}

joint_kinds <- function(network) {
  c(1 + (network[["type"]] %||% logical(network$n)), rep(3, count_rows(network) - network$n))
}

joint_rate <- function(phi, rates, i, j) {
  rows <- ncol(phi) / joint_k
  k <- rep(seq_len(joint_k), joint_k) - 1
  l <- rep(seq_len(joint_k), each = joint_k) - 1
  through <- rowSums(phi[, i + rows * k, drop = FALSE] * rates$lambda * phi[, j + rows * l])
  rates$send[, i] * rates$receive[, j] * (rates$epsilon + through)
}

joint_gammas <- function(size, columns, shape, rate) {
  matrix(rgamma(size * columns, shape, rate), size)
}

joint_hyper <- function(size, prior, name, least = 0) {
  shape <- prior[[paste0(name, "_shape")]]
  rate <- prior[[paste0(name, "_rate")]]
  if (least == 0) {
    return(rgamma(size, shape, rate))
  }
  qgamma(runif(size, pgamma(least, shape, rate)), shape, rate)
}

draw_joint_prior <- function(size, network, relations, prior) {
  kinds <- joint_kinds(network)
  f0 <- matrix(if (prior$learn_f0) joint_hyper(3 * size, prior, "f0") else prior$f0, size, 3)
  shape <- joint_gammas(size, length(kinds), prior$e0, f0[, kinds])
  rate <- joint_gammas(size, length(kinds), prior$c_shape, prior$c_rate)
  phi <- joint_gammas(size, length(kinds) * joint_k, shape, rate)
  if (relations$network$about$binary_rows) {
    phi[] <- runif(length(phi)) < rbeta(size * joint_nodes, prior$pi_shape1, prior$pi_shape2)
  }
  c(
    list(phi = phi, a = shape, c = rate, f0 = f0),
    lapply(relations, draw_joint_relation, phi, prior)
  )
}

draw_joint_relation <- function(relation, phi, prior) {
  size <- nrow(phi)
  about <- relation$about
  hyper <- function(name) {
    joint_hyper(size, prior, name, prior[[relation$bound]] * identical(name, about$bounded))
  }
  scales <- function(seen, shape) {
    values <- if (relation$learned) joint_gammas(size, length(seen), shape, shape) else 1
    values * matrix(seen, size, length(seen), byrow = TRUE)
  }
  names <- c("gamma0", "c0", "xi", "beta", "epsilon", "kappa", "rho")
  rates <- sapply(names, hyper, simplify = FALSE)
  rates$epsilon <- rates$epsilon * ("epsilon" %in% about$hyperparameters)
  rates$r <- joint_gammas(size, joint_k, rates$gamma0 / joint_k, rates$c0)
  rates$lambda <- draw_joint_lambda(rates, about$interacting, relation$ordered)
  rates$alpha <- cbind(hyper("alpha"), hyper("alpha"))
  rates$send <- scales(relation$send, rates$alpha[, 1])
  rates$receive <- scales(relation$receive, rates$alpha[, 2])
  rates$data <- draw_joint_data(phi, rates, relation, prior$amount_base)
  rates
}

draw_joint_lambda <- function(rates, interacting, ordered) {
  r <- rates$r
  lambda <- matrix(0, nrow(r), joint_k^2)
  draw <- function(shape) rgamma(nrow(r), shape, rates$beta)
  for (k in seq_len(joint_k)) {
    lambda[, k + joint_k * (k - 1)] <- if (interacting) draw(rates$xi * r[, k]) else r[, k]
    for (l in seq_len((k - 1) * interacting)) {
      lambda[, c(k + joint_k * (l - 1), l + joint_k * (k - 1))] <- draw(r[, k] * r[, l])
      if (ordered) lambda[, k + joint_k * (l - 1)] <- draw(r[, k] * r[, l])
    }
  }
  lambda
}

draw_joint_data <- function(phi, rates, relation, base) {
  observed <- relation$observed
  data <- matrix(0, nrow(phi), length(observed))
  for (cell in which(observed)) {
    to <- col(observed)[cell]
    units <- rpois(nrow(phi), joint_rate(phi, rates, row(observed)[cell], to))
    data[, cell] <- switch(relation$family[to],
      binary = pmin(units, 1),
      count = units,
      positive = rgamma(nrow(phi), (units > 0) * base + units * rates$kappa, rates$rho)
    )
  }
  data
}

# One draw of a sample, as a stored state.
joint_state <- function(sample, draw, network) {
  phi <- t(matrix(sample$phi[draw, ], ncol = joint_k))
  stored <- phi > 1e-30
  relation_state <- function(rates, ordered) {
    lambda <- t(matrix(rates$lambda[draw, ], joint_k))
    pair <- (ordered | lower.tri(lambda, diag = TRUE)) & lambda > 0
    c(lapply(rates[c("gamma0", "c0", "xi", "beta", "epsilon")], `[`, draw), list(
      interactions = list(
        first = col(lambda)[pair], second = row(lambda)[pair], rate = lambda[pair],
        units = integer(sum(pair))
      ),
      r = rates$r[draw, ], send = rates$send[draw, ], receive = rates$receive[draw, ],
      send_shape = rates$alpha[draw, 1], receive_shape = rates$alpha[draw, 2],
      amount_shape = rates$kappa[draw], amount_rate = rates$rho[draw]
    ))
  }
  c(relation_state(sample$network, network_kind(network) != "undirected"), list(
    affiliations = list(
      size = colSums(stored), component = row(phi)[stored], weight = phi[stored],
      units = integer(sum(stored))
    ),
    a = sample$a[draw, ], c = sample$c[draw, ],
    f0 = sample$f0[draw, seq_len(max(joint_kinds(network)))],
    attributes = if (!is.null(sample$attributes)) relation_state(sample$attributes, TRUE)
  ))
}

# From the matrix that C++ gives, with one column a sweep.
joint_sample <- function(chained, rows, relations) {
  used <- 0
  take <- function(size) {
    used <<- used + size
    t(chained[used - size + seq_len(size), , drop = FALSE])[, , drop = size == 1]
  }
  sizes <- c(
    lambda = joint_k^2, r = joint_k, gamma0 = 1, c0 = 1, xi = 1, beta = 1, epsilon = 1, kappa = 1,
    rho = 1, send = rows, receive = rows, alpha = 2, data = rows^2
  )
  c(
    lapply(c(phi = rows * joint_k, a = rows, c = rows, f0 = 3), take),
    lapply(relations, function(relation) lapply(sizes, take))
  )
}

# `imputation` is "none", "visit" or "thin". `sampler_prior` is what the sampler is told.
epm_joint_z <- function(model, family = "binary", imputation = "none", prior = joint_prior(),
                        sampler_prior = prior, tol = 0, node_step = "exact", jump_every = 1,
                        sweeps = 4e4, broken = "none", kind = "undirected", attributes = FALSE,
                        hidden = if (imputation == "none") "none" else "pairs",
                        long_row = joint_k, regroups_alone = FALSE) {
  withr::local_seed(1)
  network <- joint_network(kind, hidden, attributes)
  # Alone, the moves have no edge step before them to impute the unknown cell.
  if (regroups_alone && attributes) {
    network$attributes[c("missing_node", "missing_column")] <- list(integer())
  }
  if (family == "positive") network$amount <- rep(1, length(network$from))
  relations <- joint_relations(network, model, family)
  independent <- draw_joint_prior(sweeps / 2, network, relations, prior)
  plan <- list(
    model = model, prior = sampler_prior, tol = tol, node_step = node_step, jump_every = jump_every,
    avx2 = TRUE, regroup_every = if (regroups_alone) sweeps else 8,
    regroups_alone = regroups_alone
  )
  chains <- sweeps / joint_chain_length
  chained <- do.call(cbind, lapply(seq_len(chains), function(chain) {
    cpp_joint_chain(
      network, c(plan, seed = chain), joint_state(independent, chain, network),
      match(family, epm_families) - 1L, imputation == "thin", joint_chain_length,
      match(broken, joint_moves) - 1L, long_row
    )
  }))
  statistics <- function(sample) joint_statistics(sample, network, relations, prior$learn_f0)
  chained <- statistics(joint_sample(chained, count_rows(network), relations))
  if (regroups_alone) {
    return(change_z_scores(chained, chains))
  }
  joint_z_scores(statistics(independent), chained, batches = chains)
}

# A step that keeps the joint distribution changes no statistic on average. This sees a wrong ratio
# that the other steps would undo before it showed in the distribution itself.
change_z_scores <- function(chained, chains) {
  change <- chained[c(FALSE, TRUE), ] - chained[c(TRUE, FALSE), ]
  sums <- rowsum(change, rep(seq_len(chains), each = nrow(change) / chains))
  sums <- sums[, colSums(sums != 0) > 0]
  colSums(sums) / sqrt(colSums(sums^2))
}
