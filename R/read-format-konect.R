# KONECT's files, as its handbook defines them: two ids, then perhaps a weight, then perhaps a time.

#' @param text List, from `decode_text()`.
#' @return The two words of a KONECT file's first line, its structure and its weights; else `NA`s.
#' @noRd
konect_declaration <- function(text) {
  pattern <- "^%\\s*(sym|asym|bip)(?:\\s+([a-z]+))?[\\s,;]*$"
  first <- tolower(substr(text$head[1], 1, 100))
  regmatches(first, regexec(pattern, first, perl = TRUE))[[1]][2:3]
}

#' @inheritParams table_listing
#' @return A list, from `new_listing()`.
#' @noRd
konect_listing <- function(text, spec, kind) {
  declared <- konect_declaration(text)
  rows <- drop_marked_comments(drop_margin(split_table(text, spec, tab = " ")), spec$file)
  spec$sep <- rows$sep
  table <- cut_table(rows, spec$header %||% isTRUE(weigh_header(rows, spec)), spec)
  check_konect_lines(table, text)
  rows <- table$rows
  table <- widen_table(table, min(max(rows$used), 4))
  columns <- given_columns(table, spec$columns) %||% seq_len(min(max(rows$used), 3))
  own_kind <- if (declared[1] == "bip") "two-mode" else kind
  listing <- table_ends_listing(table, table$columns[columns[1:2]], rows$line, own_kind)
  listing$directed <- switch(declared[1], sym = FALSE, asym = TRUE, NA)
  listing$incidence <- declared[1] == "bip"
  if (listing$incidence && kind != "two-mode") listing$note <- two_mode_note
  listing$line <- rows$line
  if (length(columns) == 3) {
    listing$weight <- replace(table_numbers(table, columns[3]), rows$used < columns[3], 1)
  }
  if (max(rows$used) > 3) listing$edge_attributes$time <- konect_times(field_numbers(rows, 4))
  numbered <- Filter(is.numeric, spec$apart)
  listing$apart <- lapply(numbered, function(column) field_text(rows, column))
  konect_weights(listing, declared[2], kind, spec)
}

# The handbook asks for Unix time, but some files count days or years.
konect_times <- function(x) if (is_unix_time(x[!is.na(x)])) .POSIXct(x, "UTC") else x

check_konect_lines <- function(table, text) {
  rows <- table$rows
  if (table$n == 0) abort_file(text$file, "has a header but no edges.")
  # Fields are optional, but a last line shorter than all the others is cut off.
  cut <- table$n > 2 && rows$used[table$n] < min(rows$used[-table$n])
  if (min(rows$used) < 2 || cut) abort_ragged(rows, which.min(rows$used), table)
  promised <- parse_numbers(sub("^%\\s*([0-9]+)(\\s+[0-9]+){2}\\s*$", "\\1", text$head[2]))
  if (isTRUE(promised > table$n)) {
    inform(
      "In `", text$file, "`, line 2 promises ", count_of(promised, "edge"), ", but the file has ",
      format_count(table$n), ". Check that it is whole."
    )
  }
}

#' @param listing List, from `new_listing()`.
#' @param meaning String, the second word of the first line.
#' @inheritParams table_listing
#' @noRd
konect_weights <- function(listing, meaning, kind, spec) {
  # Where a pair may have several edges, each line is one, whichever end it starts from.
  if (grepl("^(positive|dynamic|multi)", meaning) && isFALSE(listing$directed)) {
    listing <- with_arcs(listing, logical(length(listing$from)), kind)
  }
  if (meaning == "dynamic" && any(listing$weight < 0, na.rm = TRUE)) {
    listing <- konect_changes(listing, is.null(spec$apart$time), spec$file)
  } else if (meaning %in% c("weighted", "multiweighted") && 0 %in% listing$weight) {
    inform("`", spec$file, "` holds ratings, so a rating of 0 is an edge like any other.")
    listing$edge_attributes$rating <- listing$weight
    listing["weight"] <- list(NULL)
  }
  listing
}

#' A dynamic network's lines add an edge with +1, and remove one with -1
#'
#' @param final Logical: take the edges that are left at the end, and not every addition?
#' @param file String.
#' @inheritParams konect_weights
#' @noRd
konect_changes <- function(listing, final, file) {
  inform(
    "`", file, "` adds and removes edges. ",
    if (final) "Those left at its end were read." else "Each was read at the time it was added."
  )
  if (!final) {
    return(take_edges(listing, which(listing$weight > 0)))
  }
  pair <- (listing$from - 1) * listing$n + listing$to
  listing <- take_edges(listing, order(pair, listing$edge_attributes$time %||% pair))
  pair <- sort(pair)
  # Where a history starts late, a removal may find nothing to remove.
  first <- match(pair, pair)
  running <- cumsum(listing$weight)
  running <- running - (running - listing$weight)[first]
  lowest <- running[order(first, running)][first]
  listing$weight <- running - pmin(lowest, 0)
  listing$edge_attributes <- NULL
  take_edges(listing, which(!duplicated(pair, fromLast = TRUE) & listing$weight > 0))
}
