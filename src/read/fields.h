#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace epmnet {

// The separator that stands for any run of spaces and tabs.
inline constexpr char kAnySpace = ' ';
inline constexpr std::size_t kNone = std::string_view::npos;

struct Field {
  std::string_view text;  // without its outer quotes and spaces
  bool quoted = false;
};

enum class LineState { whole, open_quote, broken_quote };

// Splits one line. A quoted field, a Python dictionary and a Python tuple may hold the separator.
LineState split_line(std::string_view line, char separator, std::vector<Field>& fields);

// Splits one line at every separator. Quotes count only around a whole field.
void split_literally(std::string_view line, char separator, std::vector<Field>& fields);

// The field with each "" or \" as one quote. The result may point into `scratch`.
std::string_view unescaped(const Field& field, std::string& scratch);

}  // namespace epmnet
