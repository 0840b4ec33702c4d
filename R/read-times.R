#' Times as files write them
#'
#' @param text Character vector.
#' @param file String.
#' @return Numbers, dates, or date-times in UTC, with `NA` for what is none of those.
#' @noRd
times_from_text <- function(text, file) {
  numbers <- parse_numbers(text)
  if (sum(is.na(numbers)) <= length(numbers) / 2) {
    return(numbers)
  }
  text <- sub("^([0-9]{4}-[0-9]{2})$", "\\1-01", text)
  day <- sub("[ T].*", "", text)
  dates <- parse_days(unique(day), file)[match(day, unique(day))]
  clock <- substring(text, nchar(day) + 2)
  if (!any(nzchar(clock), na.rm = TRUE)) {
    return(dates)
  }
  .POSIXct(86400 * as.double(dates) + clock_seconds(clock), "UTC")
}

# Where the year comes last, only a day past the 12th tells it from the month.
parse_days <- function(text, file) {
  read <- function(shape, format) {
    as.Date(replace(chartr("/.", "--", text), !grepl(shape, text), NA), format)
  }
  year_last <- "^([0-9]{1,2}[-/.]){2}[0-9]{4}$"
  readings <- list(
    read("^[0-9]{4}([-/.][0-9]{1,2}){2}$", "%Y-%m-%d"),
    read(year_last, "%d-%m-%Y"), read(year_last, "%m-%d-%Y")
  )
  read_counts <- vapply(readings, function(x) sum(!is.na(x)), 0)
  best <- which.max(read_counts)
  doubt <- which(readings[[2]] != readings[[3]])
  if (best == 2 && read_counts[3] == read_counts[2] && length(doubt) > 0) {
    abort_file(
      file, "has dates such as ", describe_value(text[doubt[1]]), ", whose day and month cannot ",
      "be told apart. Write them with the year first, as in 2024-03-31."
    )
  }
  readings[[best]]
}

#' @param clock Character vector such as "14:05", "2:05:09 PM" or "14:05:09.5+01:00"; "" is 0:00.
#' @return Seconds since midnight in UTC, or `NA`.
#' @noRd
clock_seconds <- function(clock) {
  pattern <- paste0(
    "(?i)^([01]?[0-9]|2[0-4]):([0-5][0-9])(?::([0-6][0-9](?:\\.[0-9]+)?))? *([ap]m)? *",
    "(?:z|utc|gmt|([-+])([0-9]{2}):?([0-9]{2})?)?$"
  )
  found <- regexpr(pattern, clock, perl = TRUE)
  start <- attr(found, "capture.start")
  end <- start + attr(found, "capture.length") - 1
  part <- function(i) substring(clock, start[, i], end[, i])
  number <- function(i) pmax(parse_numbers(part(i)), 0, na.rm = TRUE)
  half <- tolower(part(4))
  hour <- ifelse(nzchar(half), number(1) %% 12 + 12 * (half == "pm"), number(1))
  offset <- ifelse(part(5) == "-", -1, 1) * (60 * number(6) + number(7))
  replace(60 * (60 * hour + number(2) - offset) + number(3), found < 0 & nzchar(clock), NA)
}
