# The ids at the ends of a file's edges, and what its other columns say of those nodes.

spreadsheet_errors <- c("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!")

#' Check the ids, and undo what other programs did to them
#'
#' @param ends List of two factors with the same levels.
#' @param line Integer vector of line numbers.
#' @param file String.
#' @return The two factors, whose levels are now the sorted names of the nodes.
#' @noRd
clean_ids <- function(ends, line, file) {
  values <- levels(ends[[1]])
  used <- which(tabulate(ends[[1]], length(values)) + tabulate(ends[[2]], length(values)) > 0)
  first_line <- function(i) {
    line[which.max(as.integer(ends[[1]]) %in% used[i] | as.integer(ends[[2]]) %in% used[i])]
  }
  typed <- values[used]
  ids <- repair_ids(typed, first_line, file)
  sorted <- order_labels(ids)
  # Only a repair can make two ids equal, and looking for them is slow.
  first <- if (identical(ids, typed)) rep(TRUE, length(ids)) else !duplicated(ids[sorted])
  names <- ids[sorted[first]]
  place <- replace(integer(length(values)), used[sorted], cumsum(first))
  lapply(ends, function(codes) as_factor(place[codes], names))
}

#' @param ids Character vector of distinct ids.
#' @param first_line Function from positions in `ids` to the first line that has any of them.
#' @param file String.
#' @return The ids, of which some may now be equal.
#' @noRd
repair_ids <- function(ids, first_line, file) {
  # Ids that are one stem and a plain number need no repair, unless they are like 1.0 or 1e+10.
  if (!grepl("[.+]", ids[1], useBytes = TRUE) && !is.null(cpp_label_numbers(ids))) {
    return(ids)
  }
  refuse <- function(bad, ...) if (length(bad) > 0) abort_line(file, first_line(bad), ...)
  odd <- which(!grepl("^-?[0-9]+$", ids, perl = TRUE, useBytes = TRUE))
  void <- ids[odd] %in% c("", spreadsheet_errors)
  absent <- void | ids[odd] %in% c("-", "NA", "N/A", "n/a", "NaN", "nan", "NULL", "null")
  double <- grepl("^-?[0-9]+(\\.0|(\\.[0-9]+)?[eE]\\+[0-9]+)$", ids[odd], perl = TRUE)
  numbers <- all(absent | double) && sum(absent) < length(ids) / 2
  refuse(
    odd[if (numbers) absent else void], "has an end that is NA or empty. Complete or remove it."
  )
  if (numbers) {
    refuse(
      odd[grepl("E+", ids[odd], fixed = TRUE) & parse_numbers(ids[odd]) >= 1e11],
      "has an id that a spreadsheet rounded, as in 1.23457E+11. Save the ids again, as text."
    )
    ids[odd] <- as_labels(parse_numbers(ids[odd]), file)
  } else {
    ids <- merge_spacings(ids, file)
    dash <- odd[ids[odd] == "-"]
    if (length(dash) > 0) {
      inform(
        "In `", file, "`, line ", first_line(dash), " has the end \"-\", which was read as a ",
        "node. If it stands for none, remove such lines."
      )
    }
  }
  ids
}

# Text pasted from a web page may have a no-break space where the same name elsewhere has a space.
merge_spacings <- function(ids, file) {
  odd <- grep("\\xc2\\xa0|\\xe2\\x80\\xaf", ids, perl = TRUE, useBytes = TRUE)
  plain <- gsub("[\u00a0\u202f]", " ", ids[odd])
  same <- if (length(odd) > 0) which(plain %in% ids)
  if (length(same) > 0) {
    inform(
      "In `", file, "`, names that differ only in their kind of space were taken as one node, ",
      "such as ", describe_value(plain[same[1]]), "."
    )
  }
  replace(ids, odd[same], plain[same])
}

#' The node attributes in pairs of columns such as "name1" and "name2", beside "id1" and "id2"
#'
#' @param table List, from `cut_table()`.
#' @param ends Integer vector of two columns.
#' @param listing List, from `new_listing()`, with an edge for each row.
#' @return A named list of the attributes that have one value a node.
#' @noRd
twin_attributes <- function(table, ends, listing) {
  twins <- twin_columns(column_names(table))
  kept <- !twins[, 1] %in% ends & !twins[, 2] %in% ends & nzchar(rownames(twins) %||% "")
  twins <- twins[kept & names_columns(table$header[ends]), , drop = FALSE]
  nodes <- if (nrow(twins) > 0) c(listing$from, listing$to)
  attributes <- lapply(seq_len(nrow(twins)), function(i) {
    codes <- unlist(lapply(table$columns[twins[i, ]], as.integer))
    own <- replace(integer(listing$n), nodes, codes)
    if (all(own[nodes] == codes) && !all(is_void(table$rows$values[own]))) {
      utils::type.convert(table$rows$values[own], as.is = TRUE, numerals = "no.loss")
    }
  })
  names(attributes) <- sub("^name$", "label", gsub(" +", "_", rownames(twins)))
  Filter(Negate(is.null), attributes)
}
