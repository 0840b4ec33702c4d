# Cutting time into slices, and finding the layers and slices that a user names.

max_slices <- 10000
# Up to this many distinct times are waves, each a slice. More are cut into at most this many.
default_slices <- 30
default_regimes <- 4L

calendar_widths <- c(
  "1 sec", "10 sec", "1 min", "5 min", "15 min", "1 hour", "3 hour", "12 hour", "1 day", "1 week",
  "1 month", "3 month", "1 year", "5 year", "25 year", "100 year"
)
unit_seconds <- c(
  sec = 1, min = 60, hour = 3600, day = 86400, week = 604800, month = 2629800, year = 31557600
)

is_dated <- function(x) inherits(x, c("Date", "POSIXct"))

#' @param x Vector of numbers, dates, date-times, or those as text.
#' @param arg,unit Strings: where it is from, and what one of its elements is called.
#' @param zone String, the time zone of date-times that are text.
#' @param allow_na Logical.
#' @return A double, `Date` or `POSIXct` vector.
#' @noRd
as_times <- function(x, arg, unit, zone = "UTC", allow_na = FALSE) {
  times <- if (inherits(x, "POSIXlt")) {
    as.POSIXct(x)
  } else if (is_dated(x)) {
    x
  } else if (is.numeric(x) || inherits(x, "difftime")) {
    as.double(x)
  } else {
    text_as_times(as.character(x), zone)
  }
  bad <- !is.finite(times) & !(allow_na & is.na(x))
  if (any(bad)) {
    abort(
      "In `", arg, "`, ", unit, " ", which.max(bad), " has the time ",
      describe_value(as.character(x[which.max(bad)])), ". A time must be a finite number, a date ",
      "or a date-time, or text such as \"2024-03-01\" or \"2024-03-01 14:30\"."
    )
  }
  times
}

text_as_times <- function(text, zone) {
  if (!any(grepl("^[0-9]{4}-[0-9]", text))) {
    return(parse_numbers(text))
  }
  # strptime() would ignore whatever follows the format, such as an offset or "PM".
  pattern <- "^ *([0-9]+-[0-9]+-[0-9]+)([T ]([0-9:.]+) ?(Z|UTC|GMT|[+-][0-9]{2}(:?[0-9]{2})?)?)? *$"
  text[!grepl(pattern, text, perl = TRUE)] <- NA
  part <- function(number) sub(pattern, paste0("\\", number), text, perl = TRUE)
  clock <- part(3)
  if (!any(nzchar(clock, keepNA = TRUE), na.rm = TRUE)) {
    return(as.Date(part(1), "%Y-%m-%d"))
  }
  stamp <- paste(part(1), sub("^([0-9]+:[0-9]+)$", "\\1:00", sub("^$", "0:00", clock)))
  times <- as.POSIXct(stamp, zone, format = "%Y-%m-%d %H:%M:%OS")
  offset <- sub(":", "", sub("^[A-Z]+$", "+00", part(4)), fixed = TRUE)
  zoned <- which(nzchar(offset, keepNA = TRUE))
  hhmm <- as.double(substr(paste0(offset[zoned], "00"), 1, 5))
  seconds <- sign(hhmm) * (abs(hhmm) %/% 100 * 3600 + abs(hhmm) %% 100 * 60)
  times[zoned] <- as.POSIXct(stamp[zoned], "UTC", format = "%Y-%m-%d %H:%M:%OS") - seconds
  times
}

#' @param times Vector, from `as_times()`.
#' @param width The user's `width`.
#' @return A vector like `times`: the start of each slice, and the end of the last.
#' @noRd
slice_breaks <- function(times, width = NULL) {
  distinct <- sort(unique(times))
  span <- as.double(distinct[length(distinct)]) - as.double(distinct[1])
  if (!is.null(width)) {
    return(breaks_of_width(distinct, check_width(width, times)))
  }
  if (!is_dated(times) && all(distinct %% 1 == 0) && span < 2 * length(distinct)) {
    return(breaks_of_width(distinct, 1))
  }
  if (length(distinct) <= default_slices) {
    return(c(distinct, distinct[length(distinct)] + min(diff(as.double(distinct)) %0% 1)))
  }
  if (is_dated(times)) {
    seconds <- vapply(calendar_widths, width_seconds, 0)
    fits <- span * time_unit(times) / seconds < default_slices - 1
    return(breaks_of_width(distinct, utils::tail(c("100 year", rev(calendar_widths[fits])), 1)))
  }
  widths <- c(1, 2, 5, 10, 20) * 10^floor(log10(span / default_slices))
  width <- widths[span / widths < default_slices - 1][1]
  breaks_of_width(c(floor(distinct[1] / width) * width, distinct), width)
}

time_unit <- function(times) if (inherits(times, "Date")) 86400 else 1

width_seconds <- function(width) {
  parts <- strsplit(width, " ", fixed = TRUE)[[1]]
  as.double(parts[1]) * unit_seconds[[parts[2]]]
}

#' @return A number in the unit of `times`, or a string such as `"3 month"`.
#' @noRd
check_width <- function(width, times) {
  read <- if (is_dated(times)) dated_width(width, time_unit(times))
  if (!is.null(read)) {
    return(read)
  }
  if (!is_number(width) || width <= 0) {
    abort_argument("width", paste0(
      "a positive number",
      if (is_dated(times)) ", a difftime, or a string such as \"week\" or \"3 months\"",
      if (inherits(times, "Date")) ", of a day or more"
    ), width)
  }
  as.double(width)
}

#' @param unit Number of seconds in the unit of the times.
#' @return As `check_width()` does, or `NULL` unless `width` is a usable `difftime` or string.
#' @noRd
dated_width <- function(width, unit) {
  pattern <- "^(([1-9][0-9]*) *)?(sec|min|hour|day|week|month|quarter|year)(ond|ute)?s?$"
  if (inherits(width, "difftime")) {
    width <- as.double(width, units = "secs") / unit
    if (is_number(width, 1e-300)) width
  } else if (is_string(width) && grepl(pattern, width)) {
    count <- as.double(sub("^$", "1", sub(pattern, "\\2", width)))
    name <- sub(pattern, "\\3", width)
    width <- if (name == "quarter") paste(3 * count, "month") else paste(count, name)
    if (width_seconds(width) >= unit) width
  }
}

breaks_of_width <- function(times, width) {
  first <- times[1]
  last <- times[length(times)]
  step <- if (is.character(width)) width_seconds(width) / time_unit(times) else width
  slices <- floor((as.double(last) - as.double(first)) / step) + 1
  if (slices > max_slices) {
    abort(
      "The times make ", count_of(slices, "slice"), ", past the limit of ",
      format_count(max_slices), ". Give a larger `width`.",
      class = "epmnet_error_limit"
    )
  }
  breaks <- if (is.character(width)) {
    calendar_breaks(first, width, ceiling(1.1 * slices) + 3)
  } else if (is_dated(first) || width %% 1 == 0) {
    first + width * 0:(slices + 1)
  } else {
    # Rounded, so that the time 0.3 starts a slice of width 0.1.
    digits <- 14 - floor(log10(max(abs(c(first, last)), width)))
    c(first, round(first + width * seq_len(slices + 1), digits))
  }
  breaks[seq_len(sum(breaks <= last) + 1)]
}

# Weeks start on Monday.
calendar_breaks <- function(first, width, count) {
  unit <- sub(".* ", "", width)
  dated <- inherits(first, "Date")
  start <- trunc(as.POSIXlt(first), paste0(sub("week", "day", unit), "s"))
  if (unit == "week") start$mday <- start$mday - (start$wday + 6L) %% 7L
  if (width == "3 month") start$mon <- start$mon %/% 3L * 3L
  start$isdst <- if (unit %in% c("sec", "min", "hour")) start$isdst else -1L
  if (dated) {
    return(seq(as.Date(start), by = width, length.out = count))
  }
  days <- if (unit %in% c("day", "week")) paste(width_seconds(width) / 86400, "DSTday")
  seq(as.POSIXct(start), by = days %||% width, length.out = count)
}

has_valid_times <- function(network) {
  breaks <- c(as.double(network$times), as.double(network$time_end))
  all(is.finite(breaks)) && length(network$time_end) == 1 &&
    !is.unsorted(breaks, strictly = TRUE) && is_count(network$regimes, 1) &&
    network$regimes <= length(network$times)
}

#' @param network An `epm_network` with times.
#' @return A character vector that names its slices.
#' @noRd
slice_labels <- function(network) {
  times <- network$times
  if (is_dated(times)) format(times) else as_labels(times, "time")
}

#' The slices of the times that a user gave
#'
#' @param network An `epm_network`.
#' @param time Vector of times, or `NULL`. Where times are dates, a number is a slice's position.
#' @param arg,unit Strings: the argument, and what one of its elements is called.
#' @param future Logical: may a time be past the last slice? It is then in the one that follows.
#' @param allow_na Logical.
#' @return An integer vector, or `NULL`.
#' @noRd
resolve_time <- function(network, time, arg = "time", unit = "element", future = TRUE,
                         allow_na = FALSE) {
  if (is.null(time)) {
    return(NULL)
  }
  times <- network[["times"]]
  if (is.null(times)) abort_lacking(arg, "time", "times")
  zone <- attr(times, "tzone")[1] %||% ""
  time <- as_times(time, arg, unit, zone, allow_na)
  breaks <- c(as.double(times), as.double(network$time_end))
  value <- if (!is_dated(time) || !is_dated(times)) {
    if (is_dated(times)) breaks <- seq_along(breaks)
    as.double(time)
  } else if (inherits(times, "Date")) {
    as.double(as.Date(format(time, "%Y-%m-%d")))
  } else {
    as.double(if (inherits(time, "Date")) as.POSIXct(format(time), zone) else time)
  }
  slice <- findInterval(value, breaks)
  bad <- which(slice == 0 | (!future & slice > length(times)) | (is_dated(time) & !is_dated(times)))
  if (length(bad) > 0) {
    labels <- slice_labels(network)
    abort(
      "In `", arg, "`, ", unit, " ", bad[1], " has the time ", format(time[bad[1]]), ", which is ",
      "in no slice. The first slice starts at ", labels[1], ", and the last at ",
      labels[length(labels)], "."
    )
  }
  slice
}

#' @param layer Vector of layers' names, or `NULL`. Unless names are numbers, also their positions.
#' @inheritParams resolve_time
#' @return An integer vector, or `NULL`.
#' @noRd
resolve_layer <- function(network, layer, arg = "layer", unit = "element", allow_na = FALSE) {
  if (is.null(layer)) {
    return(NULL)
  }
  layers <- network[["layers"]]
  if (is.null(layers)) abort_lacking(arg, "layer", "layers")
  if (!is.atomic(layer)) abort_argument(arg, "made of layers' names", layer)
  by_position <- is.numeric(layer) && anyNA(parse_numbers(layers))
  found <- if (by_position) match(layer, seq_along(layers)) else match(layer_names(layer), layers)
  bad <- which(is.na(found) & !(allow_na & is.na(layer)))
  if (length(bad) > 0) {
    abort(
      "In `", arg, "`, ", unit, " ", bad[1], " has the unknown layer ",
      describe_value(layer_names(layer[bad[1]])), ". The layers are ", list_names(layers, 10), "."
    )
  }
  found
}

layer_names <- function(x) if (is.numeric(x)) as_labels(x, "layer") else enc2utf8(as.character(x))

abort_lacking <- function(arg, name, plural) {
  abort(
    "`", arg, "` names a ", name, ", but the network has no ", plural, ". Describe it with ",
    "epm_network(x, ", name, " = ), or leave that out."
  )
}

#' @param table The user's `missing` or `absent`, as a list of columns.
#' @param arg String.
#' @param rows Number of rows.
#' @return A list of the `layer` and the `time` of each row, with `NA` for all.
#' @noRd
resolve_places <- function(network, table, arg, rows) {
  list(
    layer = resolve_layer(network, table[["layer"]], arg, "row", TRUE) %||% rep(NA_integer_, rows),
    time = resolve_time(network, table[["time"]], arg, "row", FALSE, TRUE) %||%
      rep(NA_integer_, rows)
  )
}
