#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/dictionary.h"

namespace epmnet {

struct Dialect {
  char separator = ',';
  // The characters that start a comment. If not given, they are # and %, but a line such as "#a,b"
  // is kept and marked, since it may be an edge.
  std::optional<std::string> comment;
  std::int32_t skip = 0;    // lines to pass over first
  bool terminated = false;  // do lines end with a ; or , that separates nothing?
  bool literal = false;     // does every separator end a field, even after an open quote?
};

// The lines that are not blank or comments. Rows may differ in length.
struct Rows {
  Dictionary values;                 // the empty string is 0
  std::vector<std::int32_t> codes;   // every field, row after row
  std::vector<std::int32_t> lines;   // each row's line number, from 1
  std::vector<std::int32_t> fields;  // each row's number of fields
  std::vector<std::int32_t> used;    // the same, without the empty ones at its end
  std::vector<bool> marked;
  std::string remark;              // the comment just above the first row
  std::int32_t unclosed_line = 0;  // where splitting stopped at a bad quote, or 0
};

// `text` is UTF-8, under 2^31 bytes. `poll` is called now and then, and may throw.
Rows split_rows(std::string_view text, const Dialect& dialect, const std::function<void()>& poll);

// The number of bytes in the first `count` lines.
std::size_t size_of_lines(std::string_view text, std::int32_t count);

}  // namespace epmnet
