# A dense twin of the model of layers, time and signs, on 5 nodes in 2 layers. It shares no code
# with the package. Data are arrays of pair by slice by layer.

tie_case <- function(kind = "undirected", slices = 3, regimes = 2, hidden = TRUE) {
  type <- c(FALSE, FALSE, TRUE, TRUE, TRUE)
  pairs <- expand.grid(to = 1:5, from = 1:5)[2:1]
  pairs <- pairs[with(pairs, switch(kind,
    undirected = from < to,
    directed = from != to,
    "two-mode" = !type[from] & type[to]
  )), ]
  from <- pairs$from
  to <- pairs$to
  seen <- array(TRUE, c(length(from), slices, 2))
  missing <- absent <- NULL
  if (hidden) {
    missing <- data.frame(
      from = c(1, 2, 2), to = c(3, 4, 3), layer = c(NA, 1, 2), time = c(NA, NA, slices)
    )
    absent <- data.frame(node = c(5, 4), layer = c(2, NA), time = c(NA, 2))[c(TRUE, slices > 1), ]
    seen[from == 1 & to == 3, , ] <- seen[from == 2 & to == 4, , 1] <- FALSE
    seen[from == 2 & to == 3, slices, 2] <- seen[to == 5 | from == 5, , 2] <- FALSE
    if (slices > 1) seen[from == 4 | to == 4, 2, ] <- FALSE
  }
  # For each source in the past, the weight of each slice (row) in each later one (column).
  decays <- if (slices > 1) c(0, 0.75, if (kind == "directed") 0.75)
  lag <- outer(seq_len(slices), seq_len(slices), function(u, t) t - u - 1)
  past <- lapply(decays, function(decay) {
    weights <- ifelse(lag >= 0, decay^pmax(lag, 0), 0)
    t(t(weights) / pmax(colSums(weights), 1))
  })
  list(
    kind = kind, type = type, from = from, to = to, slices = slices, regimes = regimes, seen = seen,
    missing = missing, absent = absent, past = past,
    reverse = match(paste(to, from), paste(from, to)),
    send = cbind(kind != "two-mode" | !type, (kind != "two-mode" | !type) & !(hidden & 1:5 == 5)),
    receive = cbind(kind != "two-mode" | type, (kind != "two-mode" | type) & !(hidden & 1:5 == 5))
  )
}

# One row a cell, by pair and then slice, and one column a source.
twin_echoes <- function(case, data, layer) {
  tied <- matrix(data[, , layer] > 0, ncol = case$slices)
  past <- lapply(seq_along(case$past), function(source) {
    (if (source == 3) tied[case$reverse, ] else tied) %*% case$past[[source]]
  })
  matrix(as.double(c(unlist(past), if (layer == 2) data[, , 1] > 0)), length(tied))
}

# Reads a strand as a state stores it.
twin_rates <- function(case, phi, strand) {
  rates <- vapply(strand$regimes, function(regime) {
    lambda <- matrix(0, 3, 3)
    pairs <- regime$interactions
    lambda[cbind(pairs$first, pairs$second)] <- pairs$rate
    if (case$kind == "undirected") lambda[cbind(pairs$second, pairs$first)] <- pairs$rate
    receive <- if (case$kind == "undirected") regime$send else regime$receive
    (phi %*% lambda %*% t(phi))[cbind(
      case$from, case$to
    )] * regime$send[case$from] * receive[case$to]
  }, as.double(case$from))
  rates %*% t(matrix(strand$profiles, case$slices))
}

twin_phi <- function(state) {
  rows <- state$affiliations
  replace(matrix(0, 5, 3), cbind(rep(1:5, rows$size), rows$component), rows$weight)
}

twin_prior <- function(case, prior, interacting) {
  draw <- function(name, n = 1) joint_hyper(n, prior, name)
  regime <- function(layer) {
    own <- list(gamma0 = draw("gamma0"), c0 = draw("c0"), xi = draw("xi"), beta = draw("beta"))
    r <- rgamma(3, own$gamma0 / 3, own$c0)
    k <- rep(1:3, each = 3)
    l <- rep(1:3, 3)
    rate <- if (interacting) rgamma(
      9, r[k] * ifelse(k == l, own$xi, r[l]), own$beta
    ) else r[k] * (k == l)
    kept <- rate > 1e-30 & (k <= l | case$kind != "undirected")
    alpha <- draw("alpha", 2)
    c(own, list(
      r = r, epsilon = 0, amount_shape = draw("kappa"), amount_rate = draw("rho"),
      interactions = list(
        first = k[kept], second = l[kept], rate = rate[kept], units = integer(sum(kept))
      ),
      send = rgamma(5, alpha[1], alpha[1]) * case$send[, layer], send_shape = alpha[1],
      receive = rgamma(5, alpha[2], alpha[2]) * case$receive[, layer], receive_shape = alpha[2]
    ))
  }
  strands <- lapply(1:2, function(layer) {
    profiles <- matrix(rexp(case$slices * case$regimes), case$slices)
    list(
      regimes = lapply(rep(layer, case$regimes), regime),
      echoes = rexp(length(case$past) + layer - 1),
      profiles = as.vector(t(t(profiles) / colSums(profiles)))
    )
  })
  shape <- rgamma(5, prior$e0, prior$f0)
  rate <- draw("c", 5)
  weight <- pmax(rgamma(15, rep(shape, each = 3), rep(rate, each = 3)), 1e-30)
  list(
    r = rep(1, 3), strands = strands, a = shape, c = rate,
    f0 = rep(prior$f0, 1 + (case$kind == "two-mode")),
    affiliations = list(
      size = rep(3L, 5), component = rep(1:3, 5), weight = weight, units = integer(15)
    )
  )
}

twin_data <- function(case, state, family, base) {
  data <- 0 * case$seen
  size <- length(case$from)
  for (layer in 1:2) {
    strand <- state$strands[[layer]]
    rates <- twin_rates(case, twin_phi(state), strand)
    law <- strand$regimes[[1]]
    for (time in seq_len(case$slices)) {
      echo <- (twin_echoes(case, data, layer) %*% strand$echoes)[size * (time - 1) + seq_len(size)]
      units <- rpois(size, rates[, time] + echo) * case$seen[, time, layer]
      data[, time, layer] <- switch(family,
        binary = pmin(units, 1),
        count = units,
        positive = rgamma(size, (units > 0) * base + units * law$amount_shape, law$amount_rate)
      )
    }
  }
  data
}

# The data as the sampler takes them. `like` gives what does not depend on them.
twin_sampled <- function(case, data, family, like) {
  for (layer in 1:2) {
    values <- matrix(data[, , layer], ncol = case$slices)
    cell <- t(matrix(seq_along(values), nrow(values)))[t(values > 0)]
    pair <- row(values)[cell]
    sizes <- twin_echoes(case, data, layer)
    at <- sizes[cell, , drop = FALSE]
    like$strands[[layer]][c("from", "to", "ties", "echoes")] <- list(
      case$from[unique(pair)], case$to[unique(pair)],
      list(
        pair = match(pair, unique(pair)), slice = col(values)[cell],
        count = if (family == "count") values[cell], amount = if (family == "positive") values[cell]
      ),
      list(
        cell = row(at)[at > 0], source = col(at)[at > 0], size = at[at > 0],
        exposure = colSums(sizes * as.vector(case$seen[, , layer]))
      )
    )
  }
  like
}

twin_network <- function(case, data, family = "binary") {
  at <- which(data > 0, arr.ind = TRUE)
  graph <- new_graph(
    5, NULL, case$from[at[, 1]], case$to[at[, 1]], data[at], case$kind == "directed"
  )
  if (case$kind == "two-mode") igraph::V(graph)$type <- case$type
  igraph::E(graph)$layer <- factor(at[, 3], 1:2)
  igraph::E(graph)$time <- at[, 2]
  suppressMessages(epm_network(
    graph, case$kind == "directed", case$kind == "two-mode", family,
    layer = "layer", time = "time", missing = case$missing, absent = case$absent,
    regimes = case$regimes
  ))
}

twin_statistics <- function(case, state, data, family) {
  phi <- twin_phi(state)
  by_layer <- lapply(1:2, function(layer) {
    strand <- state$strands[[layer]]
    rates <- twin_rates(case, phi, strand)
    total <- rates + as.vector(twin_echoes(case, data, layer) %*% strand$echoes)
    seen <- as.vector(case$seen[, , layer])
    tied <- as.vector(data[, , layer] > 0)
    first <- strand$regimes[[1]]
    c(
      slice = log1p(colSums(rates)), echo = log(strand$echoes),
      profile = if (case$slices > 1) sqrt(strand$profiles),
      on_ties = sum(-expm1(-total[tied])), off_ties = log1p(sum(total[seen & !tied])),
      hidden = log1p(sum(rates[!seen])), scale = sqrt(first$send[1:2]),
      alpha = log(first$send_shape),
      lambda = log1p(sum(first$interactions$rate)), gamma0 = log(first$gamma0),
      law = if (family == "positive") log(c(first$amount_shape, first$amount_rate))
    )
  })
  c(phi = log1p(rowSums(phi)), a = sum(log(state$a)), first = by_layer[[1]], second = by_layer[[2]])
}

twin_sweeps <- function(sampled, state, model, sweeps, seed = 1) {
  plan <- list(
    model = model, prior = joint_prior(), tol = 0, node_step = "exact", jump_every = 1, avx2 = TRUE,
    first = 2, last = 1 + sweeps, burnin = 0, trace_every = 1, keep = integer(), k_start = 3,
    k_limit = 3, k_filled = 3, init = "partition", seed = seed
  )
  cpp_run_chains(sampled, plan, list(list(id = 1L, state = state)), 1L, NULL)[[1]]
}

# Parameters from the prior and data from them are a draw from the joint distribution, which correct
# sweeps leave as it is. `spoil` alters what the sampler is told.
ties_joint_z <- function(case, family = "binary", model = "hgp", size = 400, sweeps = 12,
                         spoil = identity) {
  withr::local_seed(1)
  prior <- joint_prior()
  like <- sampled_network(twin_network(case, 1 + 0 * case$seen))
  changes <- do.call(rbind, lapply(seq_len(size), function(seed) {
    state <- twin_prior(case, prior, model == "hgp")
    data <- twin_data(case, state, family, prior$amount_base)
    after <- twin_sweeps(spoil(twin_sampled(case, data, family, like)), state, model, sweeps, seed)
    twin_statistics(case, after$state, data, family) - twin_statistics(case, state, data, family)
  }))
  colMeans(changes) / sqrt(apply(changes, 2, var) / size)
}
