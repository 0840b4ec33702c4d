# epm_simulate() with layers, time or signs. A *place* is one layer, slice and sign. Places are
# listed as nested lists hold them: by layer, then by slice, then by sign.

varying_parameters <- c(
  "phi", "lambda", "Lambda", "r", "epsilon", "send", "receive", "kappa", "rho"
)

#' @param layer,time,sign The user's.
#' @return A list of whichever of a network's `layers`, `times` and `signed` are asked for.
#' @noRd
simulated_frame <- function(layer, time, sign) {
  Filter(length, list(
    layers = if (!is.null(layer)) simulated_layers(layer),
    times = if (!is.null(time)) simulated_times(time), signed = if (check_flag(sign, "sign")) TRUE
  ))
}

# One number is a count.
counted_out <- function(x, arg) {
  if (is.numeric(x) && length(x) == 1) seq_len(check_whole(x, arg, max = max_slices)) else x
}

simulated_layers <- function(layer) {
  layers <- if (is.atomic(layer)) layer_names(counted_out(layer, "layer"))
  if (length(layers) == 0 || anyDuplicated(layers) || any(is_blank(layers))) {
    abort_argument("layer", "a number of layers, or a different name for each", layer)
  }
  layers
}

simulated_times <- function(time) {
  times <- if (is.numeric(time) || is_dated(time)) counted_out(time, "time")
  if (length(times) == 0 || !all(is.finite(times)) || is.unsorted(times, strictly = TRUE)) {
    abort_argument("time", "a number of slices, or their times in rising order", time)
  }
  times
}

#' @param frame List, from `simulated_frame()`.
#' @return A named integer vector: the length of the lists at each depth.
#' @noRd
place_sizes <- function(frame) {
  sizes <- lengths(list(layer = frame$layers, slice = frame$times, sign = rep(frame$signed, 2)))
  sizes[sizes > 0]
}

#' @param dots List, the dots of `epm_simulate()`.
#' @return A list with each place's parameters, as from `name_parameters()`.
#' @noRd
parameters_by_place <- function(dots, frame) {
  sizes <- place_sizes(frame)
  size <- prod(sizes)
  check_memory(2e4 * size, paste("Drawing", count_of(size, "network")), "Lower `layer` or `time`.")
  values <- Map(unnest_parameter, dots, names(dots) %||% character(length(dots)), list(sizes))
  lacking <- echo_parameters[c(is.null(frame$layers), is.null(frame$times))]
  for (arg in names(lacking)[lacking %in% names(dots)]) {
    abort("`", lacking[[arg]], "` is a parameter only with `", arg, "`.")
  }
  lapply(seq_len(size), function(place) name_parameters(lapply(values, `[[`, place)))
}

#' @param x Any object, the user's value of the parameter `name`.
#' @param sizes Integer vector, from `place_sizes()`.
#' @return A list with its value in each place.
#' @noRd
unnest_parameter <- function(x, name, sizes) {
  if (!is.list(x) || is.object(x) || length(sizes) == 0 || !name %in% varying_parameters) {
    return(rep(list(x), prod(sizes)))
  }
  if (length(x) != sizes[1] || any(vapply(x, is.null, NA))) {
    what <- paste("one value, or a list of one for each of", count_of(sizes[1], names(sizes)[1]))
    abort_argument(name, what, x)
  }
  do.call(c, lapply(unname(x), unnest_parameter, name, sizes[-1]))
}

#' The reverse of `parameters_by_place()`, with no list of equal values
#'
#' @param by_place List with each place's parameters.
#' @noRd
nest_parameters <- function(by_place, frame) {
  nest <- function(values, sizes) {
    if (all(vapply(values, identical, NA, values[[1]]))) {
      return(values[[1]])
    }
    unname(lapply(split(values, rep(seq_len(sizes[1]), each = prod(sizes[-1]))), nest, sizes[-1]))
  }
  lapply(stats::setNames(nm = names(by_place[[1]])), function(name) {
    nest(lapply(by_place, `[[`, name), place_sizes(frame))
  })
}

#' @param network List: a frame, with its `n`, `names`, `directed` and `type`.
#' @return A data frame of each place's `strand` and `time`.
#' @noRd
list_places <- function(network) {
  signs <- 1L + any(network$signed)
  places <- expand.grid(
    sign = seq_len(signs), time = seq_len(count_slices(network)),
    layer = seq_len(count_layers(network))
  )
  data.frame(strand = signs * (places$layer - 1L) + places$sign, time = places$time)
}

#' Draw each strand's own rates, where they are not given
#'
#' @param first List, all parameters of the first place.
#' @param complete Function of given parameters and a seed, which draws the rest.
#' @param seed Integer.
#' @noRd
complete_places <- function(network, by_place, first, complete, seed) {
  strand <- list_places(network)$strand
  shared <- first[setdiff(names(first), c(names(by_place[[1]]), "lambda", "r"))]
  Map(complete, lapply(by_place, c, shared), more_seeds(max(strand), seed, 30)[strand])
}

#' @param family String.
#' @return The network, with its `ties`.
#' @noRd
draw_places <- function(network, by_place, family, seed) {
  places <- list_places(network)
  seeds <- more_seeds(nrow(places), seed, 31)
  drawn <- 0
  parts <- Map(by_place, seeds, places$time, f = function(parameters, seed, time) {
    edges <- draw_units(network, parameters, family, seed)
    size <- length(edges$from)
    drawn <<- drawn + size
    check_memory(400 * drawn, paste("Drawing over", count_of(drawn, "edge")), "Lower the rates.")
    data.frame(edges[c("from", "to")], time = rep(time, size), count = edges$count %0% rep(1, size))
  })
  parts <- lapply(split(parts, places$strand), function(own) do.call(rbind, own))

  echo <- function(name) by_place[[1]][[name]] %||% 0
  past <- echo("echo_time") * (seq_len(nrow(past_sources(network))) == 1)
  strands <- network_strands(network)
  echoes <- lapply(seq_along(parts), function(s) {
    c(past, echo("echo_layer") * (strands$sign[seq_len(s - 1)] == strands$sign[s]))
  })
  ties <- with_echoes(network, parts, echoes, seed)
  if (family == "positive") {
    place <- match(paste(ties$strand, ties$time), paste(places$strand, places$time))
    split(ties$count, place) <- lapply(split(seq_along(place), place), function(rows) {
      draw_given_amounts(ties$count[rows], by_place[[place[rows[1]]]], seeds[place[rows[1]]])
    })
  }
  network$ties <- strands_as_ties(network, ties, family)
  network
}
