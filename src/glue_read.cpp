#include "glue.h"

#include <algorithm>
#include <limits>

#include "glue_interrupt.h"
#include "read/labels.h"
#include "read/repeats.h"
#include "read/rows.h"

namespace {

std::string_view as_text(const Rcpp::RawVector& bytes) {
  return {static_cast<const char*>(static_cast<const void*>(RAW(bytes))),
          static_cast<std::size_t>(bytes.size())};
}

}  // namespace

// Are all bytes from 1 to 127? R could tell only from a copy of them.
// [[Rcpp::export(rng = false)]]
bool cpp_is_ascii(const Rcpp::RawVector& bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](Rbyte byte) { return byte > 0 && byte < 128; });
}

// [[Rcpp::export(rng = false)]]
Rcpp::RawVector cpp_first_lines(const Rcpp::RawVector& bytes, int count) {
  return {bytes.begin(), bytes.begin() + epmnet::size_of_lines(as_text(bytes), count)};
}

// The rows of a delimited text, each field as its place among the distinct `values`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_split_rows(const Rcpp::RawVector& bytes, const std::string& separator,
                          const Rcpp::CharacterVector& comment, int skip, bool terminated,
                          bool literal) {
  epmnet::Dialect dialect{separator.at(0), std::nullopt, skip, terminated, literal};
  if (comment.size() > 0) dialect.comment = Rcpp::as<std::string>(comment[0]);
  epmnet::Rows rows =
      epmnet::split_rows(as_text(bytes), dialect, [] { epmnet::glue::check_interrupt(); });

  Rcpp::CharacterVector values(rows.values.size());
  for (std::int32_t code = 0; code < rows.values.size(); ++code) {
    const std::string_view value = rows.values[code];
    SET_STRING_ELT(values, code,
                   Rf_mkCharLenCE(value.data(), static_cast<int>(value.size()), CE_UTF8));
  }
  for (std::int32_t& code : rows.codes) ++code;
  return Rcpp::List::create(Rcpp::Named("values") = values, Rcpp::Named("codes") = rows.codes,
                            Rcpp::Named("line") = rows.lines, Rcpp::Named("fields") = rows.fields,
                            Rcpp::Named("used") = rows.used, Rcpp::Named("marked") = rows.marked,
                            Rcpp::Named("remark") = Rcpp::String(rows.remark, CE_UTF8),
                            Rcpp::Named("unclosed_line") = rows.unclosed_line);
}

// Each label's number if all are one stem and then a plain number, and else NULL.
// [[Rcpp::export(rng = false)]]
SEXP cpp_label_numbers(const Rcpp::CharacterVector& labels) {
  const auto text = [&](R_xlen_t i) { return std::string_view(CHAR(STRING_ELT(labels, i))); };
  if (labels.size() == 0) return R_NilValue;
  const std::string_view stem = epmnet::stem_of(text(0));
  Rcpp::NumericVector numbers = Rcpp::no_init(labels.size());
  for (R_xlen_t i = 0; i < labels.size(); ++i) {
    const std::optional<std::int64_t> number = epmnet::number_after(stem, text(i));
    if (!number) return R_NilValue;
    numbers[i] = static_cast<double>(*number);
  }
  return numbers;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_group_pairs(const Rcpp::IntegerVector& from, const Rcpp::IntegerVector& to) {
  namespace glue = epmnet::glue;
  using Repeat = epmnet::GroupedPairs::Repeat;
  constexpr epmnet::Index kAny = std::numeric_limits<int>::max();
  glue::require(from.size() == to.size(), "to");
  const epmnet::GroupedPairs grouped =
      epmnet::group_pairs(glue::as_indexes(from, kAny, "from"), glue::as_indexes(to, kAny, "to"));
  Rcpp::List result = glue::wrap_pairs(grouped.pairs);
  result["first"] = glue::column<Rcpp::IntegerVector>(grouped.first, glue::as_position);
  result["again"] = glue::column(grouped.repeats, &Repeat::place);
  result["again_of"] = glue::column(grouped.repeats, &Repeat::pair);
  return result;
}
