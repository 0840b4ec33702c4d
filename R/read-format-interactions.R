# The tables of molecular interactions, PSI-MITAB and BioGRID's. Their columns are fixed, and a
# quote in their free text is only text.

#' @param text List, from `decode_text()`.
#' @param format String, `"mitab"` or `"biogrid"`.
#' @inheritParams table_listing
#' @return A list, from `new_listing()`.
#' @noRd
interactions_listing <- function(text, format, spec, kind) {
  spec$sep <- spec$sep %||% if (has_text(text$bytes, "\t")) "\t"
  rows <- drop_margin(split_table(text, spec, literal = identical(spec$sep, "\t")))
  spec$sep <- rows$sep
  rows <- rows_from(rows, match(TRUE, rows$used > 1, nomatch = 1))
  header <- unmarked(row_text(rows, 1)[1, ])
  has_header <- spec$header %||% (format == "biogrid" || !any(grepl(":", header, fixed = TRUE)))
  rows <- take_rows(rows, !rows$marked | (has_header & seq_along(rows$line) == 1))
  table <- cut_table(rows, has_header, spec)
  columns <- given_columns(table, spec$columns)
  ends <- columns[1:2] %||% if (format == "mitab") 1:2 else biogrid_columns(table, "BioGRID ID")
  if (anyNA(ends)) {
    abort_file(spec$file, "lacks the columns \"BioGRID ID Interactor A\" and B. Give `columns`.")
  }
  check_widths(table)
  negative <- if (format == "mitab") is_negative_result(table) else logical(table$n)
  if (format == "biogrid" && is.null(columns)) table$columns[ends] <- biogrid_names(table, ends)
  table <- fill_lone_interactors(table, ends)
  reading <- new_reading(
    "edges", set_aside_named(table, c(ends, columns)), 0,
    ends = ends, columns = columns %||% ends, given = TRUE, doubtful = FALSE
  )
  listing <- edge_list_listing(reading, kind)
  if (any(negative)) {
    inform("In `", spec$file, "`, left out ", count_of(sum(negative), "negative result"), ".")
  }
  take_edges(listing, !negative)
}

# MITAB 2.6 and later say in column 36 that the two were tested, and do not interact.
is_negative_result <- function(table) {
  column <- if (table$has_header) match("negative", column_key(table$header)) else 36
  if (is.na(column) || column > length(table$columns)) {
    return(logical(table$n))
  }
  tolower(as.character(table$columns[[column]])) %in% c("true", "yes", "1")
}

# A molecule that acts on itself has "-" for its partner, which is a loop and no node.
fill_lone_interactors <- function(table, ends) {
  codes <- lapply(table$columns[ends], as.integer)
  values <- levels(table$columns[[ends[1]]])
  dash <- match("-", values, nomatch = 0)
  table$columns[ends] <- Map(function(own, other) {
    as_factor(ifelse(own == dash, other, own), values)
  }, codes, rev(codes))
  table
}

biogrid_columns <- function(table, name) {
  match(column_key(paste(name, "Interactor", c("A", "B"))), column_key(column_names(table)))
}

#' Only BioGRID's own id tells all genes apart, but Entrez's is the one that other tables use
#'
#' @param table List, from `cut_table()`.
#' @param ends Integer vector, the two columns of BioGRID's ids.
#' @return Two factors of names: a gene's own Entrez id, or else one such as "biogrid:4383848".
#' @noRd
biogrid_names <- function(table, ends) {
  both <- function(columns) unlist(lapply(table$columns[columns], as.character))
  ids <- both(ends)
  genes <- unique(ids)
  entrez <- both(biogrid_columns(table, "Entrez Gene"))
  names <- if (length(entrez) == length(ids)) entrez[match(genes, ids)] else genes
  lacking <- is_void(names) | names %in% names[duplicated(names)]
  names[lacking] <- ifelse(is_void(genes), "", paste0("biogrid:", genes))[lacking]
  inform(
    "`", table$arg, "` was read as BioGRID's table, with a node for each BioGRID id",
    if (length(entrez) == length(ids)) ", named by its Entrez id where it has one",
    ". The argument `columns` chooses other ends."
  )
  codes <- matrix(match(ids, genes), ncol = 2)
  list(as_factor(codes[, 1], names), as_factor(codes[, 2], names))
}
