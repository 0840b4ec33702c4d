#' Details of the sampler
#'
#' @param tol Number from 0 to 0.5. Affiliations and interactions that hold no edge are left out of
#'   a sweep when they are negligible, which drops at most this share of their expected weight.
#'   `0` is exact, at a cost in time and memory of nodes times components.
#' @param draws Whole number of states that each chain keeps, spread evenly over the sweeps after
#'   burn-in. `NULL` chooses it from the network's size.
#' @param init String. `"partition"` starts from a quick partition of the network, with its dense
#'   patches laid over it; `"random"` puts each node in a random component.
#' @param checkpoint String, the path of a file to which the fit is saved as it runs, or `NULL`.
#'   [epm_continue()] finishes the run from it. The file is replaced in one step, so it is always
#'   whole. If the path holds an unfinished run, the same call resumes it (with its seed, if the
#'   call gives none) and any other is refused. A finished fit there is replaced; any other file is
#'   refused.
#' @param ... Must be empty; the arguments after it are given by name.
#' @param checkpoint_every Number of seconds between checkpoints, roughly. `0` saves after every
#'   sweep. It never changes the result.
#' @param node_step String. `"exact"` updates nodes one at a time. `"batched"` updates a sixteenth
#'   of them at once: an approximation whose cost for a node does not grow with the number of
#'   components, and which lets one chain use several threads. `"auto"` is batched when the network
#'   has at least 5,000 nodes and 50,000 nodes and edges together, unless `tol` is 0.
#' @param jump_every Whole number of sweeps between rounds of Metropolis moves, which take nodes to
#'   their neighbours' components and speed up mixing without changing the posterior. Unless nodes
#'   are batched, every eighth round also creates, removes, splits and merges components. `0` leaves
#'   the plain Gibbs sampler. `NULL` is 2 (1 for the AGM), and twice that when nodes are batched.
#' @return A list of class `epm_control`, for [epm_fit()].
#' @examples
#' g <- igraph::make_graph("Zachary")
#' epm_fit(g, iter = 400, seed = 1, control = epm_control(tol = 0, draws = 50))
#' @export
epm_control <- function(tol = 0.01, draws = NULL, init = c("partition", "random"),
                        checkpoint = NULL, ..., checkpoint_every = 60,
                        node_step = c("auto", "exact", "batched"), jump_every = NULL) {
  check_no_dots(...)
  structure(
    list(
      tol = check_number(tol, "tol", min = 0, max = 0.5),
      draws = check_whole(draws, "draws", max = max_draws, null = TRUE),
      init = check_choice(init, "init", c("partition", "random")),
      checkpoint = check_string(checkpoint, "checkpoint", null = TRUE),
      checkpoint_every = check_number(checkpoint_every, "checkpoint_every", min = 0),
      node_step = check_choice(node_step, "node_step", c("auto", "exact", "batched")),
      jump_every = check_whole(jump_every, "jump_every", min = 0, null = TRUE)
    ),
    class = "epm_control"
  )
}

#' @param control Any object.
#' @return An `epm_control`, checked again in case it was edited.
#' @noRd
check_control <- function(control) {
  do.call(epm_control, unclass(check_class(control, "control", "epm_control")))
}
