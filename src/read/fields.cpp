#include "read/fields.h"

#include <algorithm>

namespace epmnet {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

bool is_space(char c) { return c == ' ' || c == '\t'; }

std::string_view trimmed(std::string_view text) {
  while (!text.empty()) {
    if (is_space(text.front())) {
      text.remove_prefix(1);
    } else if (is_space(text.back())) {
      text.remove_suffix(1);
    } else if (text.front() == kNoBreakSpace.front() && text.substr(0, 2) == kNoBreakSpace) {
      text.remove_prefix(2);
    } else if (text.size() > 1 && text.back() == kNoBreakSpace.back() &&
               text.substr(text.size() - 2) == kNoBreakSpace) {
      text.remove_suffix(2);
    } else {
      break;
    }
  }
  return text;
}

class LineSplitter {
 public:
  LineSplitter(std::string_view line, char separator) : line_(line), separator_(separator) {}

  LineState split(std::vector<Field>& fields) const {
    fields.clear();
    for (std::size_t at = 0; at <= line_.size();) {
      at = skip_spaces(at);
      if (separator_ == kAnySpace && (at == line_.size() || (!fields.empty() && is_remark(at)))) {
        break;
      }
      std::size_t end = kNone;
      if (at < line_.size() && line_[at] == '"') {
        const std::size_t close = closing_quote(at);
        if (close != kNone) {
          fields.push_back({trimmed(line_.substr(at + 1, close - at - 1)), true});
          at = next_separator(close) + 1;
          continue;
        }
        // A name may start with a quoted word, as "Weird Al" Yankovic does.
        end = next_separator(at);
        if (find_quote(at, false) == kNone) return LineState::open_quote;
        if (find_quote(at, false) > end) return LineState::broken_quote;
      } else {
        end = next_separator(end_of_python_value(at));
      }
      fields.push_back({trimmed(line_.substr(at, end - at)), false});
      at = end + 1;
    }
    return LineState::whole;
  }

 private:
  bool is_separator(char c) const {
    return separator_ == kAnySpace ? is_space(c) : c == separator_;
  }

  std::size_t skip_spaces(std::size_t at) const {
    const bool tabs_separate = separator_ == '\t';
    while (at < line_.size() && is_space(line_[at]) && !(tabs_separate && line_[at] == '\t')) ++at;
    return at;
  }

  std::size_t next_separator(std::size_t at) const {
    while (at < line_.size() && !is_separator(line_[at])) ++at;
    return at;
  }

  bool ends_field(std::size_t at) const {
    if (separator_ != kAnySpace) at = skip_spaces(at);
    return at == line_.size() || is_separator(line_[at]);
  }

  bool is_remark(std::size_t at) const {
    return (line_[at] == '#' || line_[at] == '%') && at + 1 < line_.size() &&
           is_space(line_[at + 1]) && line_.find('"', at) == kNone;
  }

  std::size_t find_quote(std::size_t open, bool backslash_escapes) const {
    for (std::size_t at = line_.find('"', open + 1); at != kNone; at = line_.find('"', at + 1)) {
      if (backslash_escapes && line_[at - 1] == '\\') continue;
      if (at + 1 == line_.size() || line_[at + 1] != '"') return at;
      ++at;
    }
    return kNone;
  }

  // write.table() escapes a quote with a backslash, which in a CSV file is more likely just that.
  std::size_t closing_quote(std::size_t open) const {
    for (const bool backslash_escapes : {separator_ == kAnySpace, separator_ != kAnySpace}) {
      const std::size_t close = find_quote(open, backslash_escapes);
      if (close != kNone && ends_field(close + 1)) return close;
    }
    return kNone;
  }

  // NetworkX writes a node as (0, 1) and an edge's attributes as {'weight': 2}, without quotes.
  std::size_t end_of_python_value(std::size_t at) const {
    constexpr std::size_t kLongestTuple = 200;
    if (at + 1 >= line_.size()) return at;
    if (line_[at] == '{' && (line_[at + 1] == '\'' || line_[at + 1] == '"')) {
      const std::size_t close = line_.find_last_not_of(" \t");
      if (line_[close] == '}') return close;
    } else if (line_[at] == '(') {
      const std::string_view rest = line_.substr(at, kLongestTuple);
      const std::size_t close = rest.find(')');
      if (close != kNone && rest.find(", ") < close && ends_field(at + close + 1))
        return at + close;
    }
    return at;
  }

  std::string_view line_;
  char separator_;
};

}  // namespace

LineState split_line(std::string_view line, char separator, std::vector<Field>& fields) {
  return LineSplitter(line, separator).split(fields);
}

void split_literally(std::string_view line, char separator, std::vector<Field>& fields) {
  fields.clear();
  for (std::size_t at = 0; at <= line.size();) {
    const std::size_t end = std::min(line.find(separator, at), line.size());
    const std::string_view text = trimmed(line.substr(at, end - at));
    const bool quoted = text.size() > 1 && text.front() == '"' && text.back() == '"';
    fields.push_back({quoted ? trimmed(text.substr(1, text.size() - 2)) : text, quoted});
    at = end + 1;
  }
}

std::string_view unescaped(const Field& field, std::string& scratch) {
  const std::string_view text = field.text;
  if (!field.quoted || text.find('"') == kNone) return text;
  scratch.clear();
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text[i] == '"' || text[i] == '\\') && i + 1 < text.size() && text[i + 1] == '"') ++i;
    scratch.push_back(text[i]);
  }
  return scratch;
}

}  // namespace epmnet
