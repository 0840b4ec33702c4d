#' The local scores of a stack
#'
#' What [epm_stack()] reads of a pair of nodes, beside the model's probability. No score depends on
#' the pair's own state. Those marked "each end" are taken for both nodes.
#'
#' | score | definition |
#' |---|---|
#' | degree, neighbour degree | each end's degree, and the mean of its neighbours' |
#' | common neighbours, resource allocation | their number, and the sum of 1 / degree over them |
#' | denied | each end's neighbours that are observed non-neighbours of the other |
#' | unknown allocation | a sum over one end's neighbours whose pair with the other is missing |
#' | triangles, gaps | the edges, and the observed non-edges, among each end's neighbours |
#' | closure | how densely the neighbours of each common neighbour are linked |
#' | 3-paths | their number, and their sum weighted by 1 / sqrt of the two middle degrees |
#' | twin | the greatest Jaccard index between one of each end's neighbours and the other end |
#' | votes | whether the nodes that share neighbours with each end are linked to the other |
#' | PageRank | personalised, with restart 0.15, over the target's degree |
#' | distance | by breadth-first search from both ends, and the number of nodes searched |
#' | component | each end's connected piece: its size, and whether they differ |
#'
#' With `c` the smoothed share of edges among a common neighbour's observed pairs of neighbours,
#' closure is the greatest `c` and the sum of `-log(1 - c)`. A vote is the cubed share of the
#' voter's neighbours, or of the end's, that the two have in common. In unknown allocation, each
#' neighbour counts 1 / (degree + 1).
#'
#' @section Other kinds of network:
#' * **Two modes**: the scores that need no triangle, with the ends told apart by mode, and the sum
#'   over 3-paths of 1 / (the product of the two middle degrees).
#' * **Direction**: the plain scores with direction dropped, and the two-mode ones with senders and
#'   receivers as the modes. Also whether the reverse arc is present or unknown, each end's arcs in,
#'   out and both ways, and the paths of two and three steps for each pattern of directions.
#' * **Weights**: each end's total and mean weight, paths of two and three steps by the product of
#'   their weights, and the reverse arc's weight. A weight counts by its squared rank.
#' * **Attributes**: nine cosines between the ends' profiles, which are a node's own tf-idf row, the
#'   sum of its neighbours', and its row smoothed twice over the network. Also each end's cosine
#'   with the other's most similar neighbour, with its own neighbours and with the mean row; the
#'   entries held and shared; and how often the shared ones go with an edge elsewhere.
#' * **Layers and time**: the pair's weight and its reverse's, its ends' strengths and two sums over
#'   short paths, in each of several weighted networks. With time, these pool the layer's other
#'   slices at four rates of decay. With layers, there is one for each of the ten that overlap most
#'   with the layer, and one for all others together.
#' * **Signs**: each end's signs given and got, signed paths of two and three steps, and the signs
#'   of the pair and its reverse elsewhere.
#'
#' @section Limits:
#' A pair costs about the degrees of its ends, because of these caps.
#'
#' * A hub with over 2,000 neighbours counts as a common neighbour, but no 3-path, vote or PageRank
#'   goes through it.
#' * PageRank stops at a mass of about 1e-4 an edge.
#' * A search for the distance stops at 4,000 edge visits, and then gives a lower bound.
#' * A busy node's profiles come from 48 of its neighbours and 144 nodes beyond them.
#' @name epm_scores
NULL
