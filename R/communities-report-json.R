#' JSON that is safe inside an HTML script element
#'
#' @param x A named list for an object, another list for an array, or a vector, which is always an
#'   array. `NULL` and missing values are `null`.
#' @return A string.
#' @noRd
to_json <- function(x) {
  if (is.null(x)) {
    return("null")
  }
  values <- if (is.list(x)) vapply(x, to_json, "") else json_values(x)
  if (!is.list(x) || is.null(names(x))) {
    return(paste0("[", paste(values, collapse = ","), "]"))
  }
  paste0("{", paste0(json_values(names(x)), ":", values, collapse = ",", recycle0 = TRUE), "}")
}

json_values <- function(x) {
  if (is.logical(x)) {
    return(replace(tolower(x), is.na(x), "null"))
  }
  if (is.numeric(x)) {
    return(replace(as_text(unname(x)), !is.finite(x), "null"))
  }
  text <- gsub("([\"\\\\])", "\\\\\\1", valid_text(x), perl = TRUE)
  odd <- grep("[\001-\037<]", text, perl = TRUE)
  for (code in c(1:31, utf8ToInt("<"))) {
    text[odd] <- gsub(intToUtf8(code), sprintf("\\u%04x", code), text[odd], fixed = TRUE)
  }
  replace(paste0("\"", text, "\"", recycle0 = TRUE), is.na(x), "null")
}
