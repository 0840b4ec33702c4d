#' The forms of network that epmnet takes
#'
#' Every function that takes a network takes each of these forms. The same network, with its
#' nodes in the same order, gives the same result in all of them. [epm_read()] reads files, and
#' [epm_network()] describes a network with layers, time or signs.
#'
#' | form | nodes | weights | unknown pairs |
#' |---|---|---|---|
#' | igraph graph, `tbl_graph` | in its order | edge attribute | as [epm_read()] marks them |
#' | `network` object | in its order | edge attribute | edges marked `na` |
#' | adjacency matrix: base, Matrix or data frame | in row order | the entries | `NA` entries |
#' | incidence matrix, of two modes | the rows, then the columns | the entries | `NA` entries |
#' | edge list: data frame, tibble or matrix | sorted by id | a column | |
#'
#' Isolated nodes are kept, also by `network::as.edgelist()`. Loops are dropped and repeated edges
#' are merged, with a message.
#'
#' @section Direction and modes:
#' Direction is dropped, with a message, unless `directed = TRUE`. With `bipartite = TRUE` the
#' nodes are of two modes: those of a graph's `type`, an edge list's two columns, or a matrix's
#' rows and columns. A rectangular matrix that is no edge list needs no flag. A name may occur in
#' both modes, and an edge within a mode is an error.
#'
#' @section Tables:
#' A data frame is weighed as a file is: as an edge list, an adjacency or incidence table, or a
#' node and its neighbours in each row. The evidence is the columns' names, the values that they
#' share, and whether one is a counter, a time or a constant. Columns named `from` and `to` are the
#' ends. A message reports any other choice than the first two, and any column left out.
#'
#' In an edge list every value is an id, never a position, and is kept as text. Nodes are sorted by
#' id, with `"n2"` before `"n10"`, so the order of the rows does not matter. To choose the order,
#' or to include isolated nodes, make both columns factors with the same levels.
#'
#' A square numeric matrix is an adjacency matrix unless its columns are named as the ends of
#' edges. A 2 x 2 matrix gets a message that says how it was read.
#'
#' @section Ties that are absent or unknown:
#' A table may list pairs with and without a tie. A row with 0, `FALSE` or "no" is then no edge, and
#' one with `NA` is a missing pair. The column that says so is named `tie`, `edge` or `link`, or has
#' any name if the table lists every pair.
#'
#' When direction is dropped, a tie seen one way is an edge even if the other way is `NA`, and a 0
#' that faces an `NA` is a missing pair. A matrix with a whole triangle of `NA` is symmetric.
#'
#' @section Weights:
#' The weight is the edge attribute or column named `weight`, `count`, `value`, `freq`, `n`, `w` or
#' `combined_score`, in any case, or a third column with no name. Weight 0 is no edge.
#'
#' With `family = "binary"` weights are otherwise unused, so a negative or `NA` one is an edge too.
#' With `family = "count"` they must be whole numbers, up to rounding error, and with `"positive"`
#' any positive numbers. If nothing is named as a weight, these two families take a graph's only
#' numeric edge attribute or an edge list's first further numeric column, with a message. Several
#' such attributes are an error. With none, each edge counts 1.
#'
#' Parallel edges add up, and so do the opposite arcs of a directed graph. A matrix or an edge list
#' declares no direction, so there a pair listed once each way with the same weight counts once.
#'
#' @section Naming nodes in `pairs`, `missing` and `nodes`:
#' Pairs are the rows of a two-column matrix or data frame. In a directed network the sender comes
#' first, and otherwise either node may. A name that both modes have is of the first mode in the
#' first column, and of the second in the second; in `nodes`, write `list(first = , second = )`.
#'
#' For a graph or a matrix, strings are names and numbers are positions. If the names are
#' themselves numbers other than the positions, a number is ambiguous and is refused: give names
#' as strings. For an edge list, every value is an id.
#'
#' A pair in `missing` is unknown whether or not the network has that edge.
#'
#' @section Limits:
#' 100 million nodes (90 million if directed), 1 billion edges, 1 billion missing pairs, and a count
#' of 2,147,483,647 on one pair. A larger network is refused at once.
#'
#' @examples
#' edges <- data.frame(from = c("Ann", "Ann", "Bo", "Cy"), to = c("Bo", "Cy", "Cy", "Di"))
#' fit <- epm_fit(edges, missing = rbind(c("Bo", "Di")), iter = 200, seed = 1)
#' predict(fit, rbind(c("Di", "Bo")))
#' @name epm_inputs
NULL
