# What the joint-distribution test compares: bounded or logarithmic statistics of a sample. Several
# span two nodes, or a parameter and the data.

squash <- function(x) x / (1 + x)

joint_row <- function(sample, i) {
  squash(sample$phi[, i + ncol(sample$a) * (seq_len(joint_k) - 1)])
}

joint_statistics <- function(sample, network, relations, learn_f0) {
  node <- function(i) joint_row(sample, i)
  rows <- ncol(sample$a)
  first <- rowMeans(node(1))
  last <- rowMeans(node(rows))
  log_a <- log(sample$a[, c(1, rows)])
  f0 <- log(sample$f0[, unique(joint_kinds(network)), drop = FALSE])
  colnames(f0) <- paste0("f0_", seq_len(ncol(f0)))
  cbind(
    phi = rowMeans(squash(sample$phi)), first, last, first_last = first * last,
    first_column = rowMeans(squash(sample$phi[, seq_len(rows)])), fifth = rowMeans(node(5)),
    shared = rowMeans(node(1) * node(2)), shared_missing = rowMeans(node(1) * node(3)),
    if (!relations$network$about$binary_rows) {
      cbind(
        a = rowMeans(log(sample$a)), c = rowMeans(log(sample$c)), a_phi = log_a[, 1] * first,
        a_later_phi = log_a[, 1] * last, a_earlier_phi = log_a[, 2] * first,
        c_phi = log(sample$c[, 1]) * first
      )
    },
    if (learn_f0) cbind(f0, f0_a = f0[, 1] * log_a[, 1]),
    do.call(cbind, Map(relation_statistics, list(sample), names(relations), relations))
  )
}

relation_statistics <- function(sample, name, relation) {
  rates <- sample[[name]]
  node <- function(i) joint_row(sample, i)
  lambda <- squash(rates$lambda)
  diagonal <- seq(1, joint_k^2, by = joint_k + 1)
  # Node 1 and this row make an observed pair; it and the next, one that may be missing.
  partner <- if (name == "network") 2 else joint_nodes + 2
  other <- if (name == "network") 3 else joint_nodes + 1
  rate <- function(i, j) squash(joint_rate(sample$phi, rates, i, j))
  edges <- rowMeans(squash(rates$data))
  edge <- squash(rates$data[, 1 + ncol(sample$a) * (partner - 1)])
  # How much each component is in use: moves on whole components keep the rates much as they are.
  sums <- sample$phi %*% (diag(joint_k) %x% rep(1, ncol(sample$a)))
  onward <- rates$lambda * sums[, rep(seq_len(joint_k), each = joint_k)]
  use <- squash(sums * onward %*% (rep(1, joint_k) %x% diag(joint_k)))
  statistics <- cbind(
    edges,
    use = rowMeans(use), use_both = rowMeans(use * use[, c(2:joint_k, 1)]),
    within = rowMeans(lambda[, diagonal]), within_phi = rowMeans(lambda[, diagonal] * node(6)),
    r = rowMeans(squash(rates$r)), r_r = squash(rates$r[, 1]) * squash(rates$r[, joint_k]),
    gamma0 = log(rates$gamma0), gamma0_spread = log(rates$gamma0)^2, c0 = log(rates$c0),
    rate = rate(1, partner), rate_missing = rate(1, other), rate_edges = rate(6, other) * edges,
    rate_edge = rate(1, partner) * edge,
    if ("epsilon" %in% relation$about$hyperparameters) {
      cbind(epsilon = log(rates$epsilon), epsilon_edges = rates$epsilon * edges)
    },
    if (relation$about$interacting) {
      cbind(
        between = rowMeans(lambda[, -diagonal]), between_r = lambda[, 2] * squash(rates$r[, 2]),
        between_self = lambda[, 2] * node(1)[, 1] * node(1)[, 2],
        both_ways = lambda[, 2] * lambda[, 4],
        between_edge = lambda[, 4] * node(1)[, 1] * node(2)[, 2] * edge,
        xi = log(rates$xi), beta = log(rates$beta)
      )
    },
    if (relation$learned) {
      send <- log(rates$send[, relation$send])
      receive <- log(rates$receive[, relation$receive])
      cbind(
        send = rowMeans(send), receive = rowMeans(receive), send_edge = send[, 1] * edge,
        receive_edge = receive[, 2] * edge, send_phi = send[, 1] * rowMeans(node(1)),
        send_receive = send[, 1] * receive[, 1], alpha_send = log(rates$alpha[, 1]),
        alpha_receive = log(rates$alpha[, 2]), alpha_spread = log(rates$alpha[, 1]) * send[, 1]^2
      )
    },
    if (relation$family[1] == "positive") {
      cbind(
        kappa = log(rates$kappa), rho = log(rates$rho), kappa_edges = log(rates$kappa) * edges,
        rho_edges = log(rates$rho) * edges
      )
    }
  )
  `colnames<-`(statistics, paste(name, colnames(statistics)))
}
