# Workbooks and CSV files.

max_sheet_rows <- 1048575

#' @param x A checked `epm_communities`.
#' @param links List from `resolve_links()`, or `NULL`.
#' @param path String.
#' @noRd
write_workbook <- function(x, links, path) {
  sheets <- c(
    "nodes", "communities", "cover", "edges", if (!is.null(links)) "links", "interactions",
    "brokers", if (has_marks(x)) "attributes"
  )
  changes <- x[intersect(c("activity", "events", "movers", "alliances"), names(x))]
  tables <- c(
    lapply(stats::setNames(nm = sheets), written_table, x, links), lapply(changes, plain_values)
  )
  for (sheet in names(tables)) {
    rows <- length(tables[[sheet]][[1]])
    if (rows > max_sheet_rows) {
      abort(
        "The sheet \"", sheet, "\" would have ", count_of(rows, "row"), ", and a workbook holds ",
        format_count(max_sheet_rows), ". Give a `path` that ends in .csv or .graphml.",
        class = "epmnet_error_limit"
      )
    }
  }
  book <- openxlsx::createWorkbook(creator = "epmnet")
  for (sheet in names(tables)) add_sheet(book, sheet, tables[[sheet]])
  openxlsx::saveWorkbook(book, path, overwrite = TRUE)
}

#' @param book An openxlsx workbook, which is changed.
#' @param sheet String.
#' @param columns Named list of plain columns.
#' @noRd
add_sheet <- function(book, sheet, columns) {
  text <- which(vapply(columns, is.character, NA))
  columns[text] <- lapply(columns[text], escape_cells)
  table <- list2DF(stats::setNames(columns, escape_cells(names(columns))))
  openxlsx::addWorksheet(book, sheet)
  bold <- openxlsx::createStyle(textDecoration = "bold")
  openxlsx::writeData(book, sheet, table, headerStyle = bold)
  # With the text format, a name stays text even after its cell is edited.
  as_typed <- openxlsx::createStyle(numFmt = "TEXT")
  if (length(text) > 0 && nrow(table) > 0) {
    openxlsx::addStyle(book, sheet, as_typed, 1 + seq_len(nrow(table)), text, gridExpand = TRUE)
  }
  openxlsx::freezePane(book, sheet, firstRow = TRUE)
  openxlsx::setColWidths(book, sheet, seq_along(table), pmax(nchar(names(table)) + 2, 12))
}

# A workbook writes a control character as _x0001_, so text of that form is escaped too.
escape_cells <- function(text) {
  text <- gsub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text, perl = TRUE)
  odd <- grep("[\001-\010\013-\037]", text, perl = TRUE)
  for (code in c(1:8, 11:31)) {
    text[odd] <- gsub(intToUtf8(code), sprintf("_x%04X_", code), text[odd], fixed = TRUE)
  }
  text
}

#' @param columns Named list of plain columns.
#' @param path String.
#' @noRd
write_csv <- function(columns, path) {
  text <- c(names(columns), unlist(Filter(is.character, columns), use.names = FALSE))
  quoted <- function(x) {
    sprintf("\"%s%s\"", ifelse(looks_like_formula(x), "'", ""), gsub("\"", "\"\"", x, fixed = TRUE))
  }
  cells <- lapply(unname(columns), function(x) {
    replace(if (is.character(x)) quoted(x) else as_text(x), is.na(x), "")
  })
  header <- paste(quoted(names(columns)), collapse = ",")
  write_text(c(header, do.call(paste, c(cells, sep = ","))), path)
  guarded <- unique(text[looks_like_formula(text)])
  months <- "^(jan|feb|mar|march|apr|may|jun|jul|aug|sep|sept|oct|nov|dec)-?[0-9]+$"
  fragile <- unique(grep(paste0(months, "|^0[0-9]+$|^[0-9]+[e/-][0-9]+$|^[0-9]{16,}$"), text,
    ignore.case = TRUE, value = TRUE
  ))
  if (length(guarded) + length(fragile) > 0) {
    inform(
      if (length(guarded) > 0) {
        paste0("Put a ' before ", list_names(guarded, 3), ", which could run as a formula. ")
      },
      if (length(fragile) > 0) {
        paste0("A spreadsheet may turn ", list_names(fragile, 3), " into dates or numbers. ")
      },
      "CSV cannot mark text; a `path` that ends in .xlsx keeps every name as it is.",
      class = "epmnet_message_csv"
    )
  }
}

looks_like_formula <- function(text) {
  grepl("^([\t\r]|\\s*[=+@-])", text, perl = TRUE) & !grepl("^-[0-9]+([.][0-9]+)?$", text)
}
