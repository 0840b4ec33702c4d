#include "read/rows.h"

#include <algorithm>

#include "read/fields.h"

namespace epmnet {
namespace {

constexpr int kMostLinesInField = 20;
constexpr std::int32_t kLinesBetweenPolls = 1 << 16;

class LineReader {
 public:
  explicit LineReader(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }
  std::size_t remaining() const { return rest_.size(); }
  std::int32_t number() const { return number_; }

  std::string_view next() {
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') ++end;
    std::string_view line = rest_.substr(0, end);
    rest_.remove_prefix(std::min(rest_.size(), end + (rest_.substr(end, 2) == "\r\n" ? 2 : 1)));
    ++number_;
    // Joined files have a byte-order mark at each join, and DOS ends a file with Ctrl-Z.
    while (line.substr(0, 3) == "\xEF\xBB\xBF") line.remove_prefix(3);
    if (!line.empty() && line.back() == '\x1A') line.remove_suffix(1);
    return line;
  }

 private:
  std::string_view rest_;
  std::int32_t number_ = 0;
};

enum class LineKind { blank, comment, marked, plain };

bool is_comment_mark(char c) { return c == '#' || c == '%'; }

LineKind classify(std::string_view line, const Dialect& dialect) {
  if (line.find_first_not_of(" \t\f\v,;|\"") == kNone) return LineKind::blank;
  // Markdown and database shells rule off the header.
  if (line.find_first_not_of(" \t|+:-") == kNone && line.find("---") != kNone) {
    return LineKind::blank;
  }
  line.remove_prefix(line.find_first_not_of(" \t"));
  if (dialect.comment) {
    return dialect.comment->find(line[0]) == kNone ? LineKind::plain : LineKind::comment;
  }
  if (line[0] == '"' && is_comment_mark(line[1])) {
    // A spreadsheet quotes a comment that holds the separator.
    const std::size_t close = line.find('"', 1);
    const bool alone = close != kNone && line.find_first_not_of(",; \t", close + 1) == kNone;
    return alone ? LineKind::comment : LineKind::plain;
  }
  if (!is_comment_mark(line[0])) return LineKind::plain;
  const bool like_name = line.size() > 1 && std::string_view(" \t#%\"").find(line[1]) == kNone &&
                         std::count(line.begin(), line.end(), '"') % 2 == 0;
  return like_name ? LineKind::marked : LineKind::comment;
}

std::string_view without_terminator(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  return line.substr(0, line.find_last_not_of(";,") + 1);
}

// Tab-separated text is often written without quoting. So if a line with an open quote and the line
// after it are both whole rows, the quote is only text.
bool is_stray_quote(std::string_view line, LineReader ahead, const Rows& rows) {
  if (rows.fields.empty() || ahead.done()) return false;
  const auto is_whole = [&](std::string_view text) {
    return std::count(text.begin(), text.end(), '\t') + 1 == rows.fields.back();
  };
  return is_whole(line) && is_whole(ahead.next());
}

LineState split_row(std::string_view line, const Dialect& dialect, const LineReader& reader,
                    const Rows& rows, std::vector<Field>& fields) {
  if (!dialect.literal) {
    const LineState state = split_line(line, dialect.separator, fields);
    const bool doubtful = state == LineState::open_quote && dialect.separator == '\t';
    if (!doubtful || !is_stray_quote(line, reader, rows)) return state;
  }
  split_literally(line, dialect.separator, fields);
  return LineState::whole;
}

// Codes fields a batch at a time, so that their waits for the dictionary's memory overlap.
class FieldCoder {
 public:
  explicit FieldCoder(Rows& rows) : rows_(rows) {}

  void add(std::string_view text) {
    const std::size_t hash = Dictionary::hash_of(text);
    rows_.values.prefetch(hash);
    waiting_.push_back({text_.size(), text.size(), hash});
    text_.append(text);
    if (waiting_.size() == kBatch) flush();
  }

  void flush() {
    for (const Waiting& field : waiting_) {
      const std::string_view text = std::string_view(text_).substr(field.start, field.size);
      rows_.codes.push_back(rows_.values.add(text, field.hash));
    }
    waiting_.clear();
    text_.clear();
  }

 private:
  static constexpr std::size_t kBatch = 64;

  struct Waiting {
    std::size_t start;
    std::size_t size;
    std::size_t hash;
  };

  Rows& rows_;
  std::string text_;
  std::vector<Waiting> waiting_;
};

void add_row(Rows& rows, FieldCoder& coder, const std::vector<Field>& fields, std::int32_t line,
             bool marked) {
  std::string scratch;
  std::int32_t count = 0;
  std::int32_t used = 0;
  for (const Field& field : fields) {
    coder.add(unescaped(field, scratch));
    ++count;
    if (!field.text.empty()) used = count;
  }
  rows.lines.push_back(line);
  rows.fields.push_back(count);
  rows.used.push_back(used);
  rows.marked.push_back(marked);
}

}  // namespace

Rows split_rows(std::string_view text, const Dialect& dialect, const std::function<void()>& poll) {
  Rows rows;
  rows.values.add("", Dictionary::hash_of(""));
  FieldCoder coder(rows);
  std::vector<Field> fields;
  std::string joined;
  for (LineReader reader(text); !reader.done();) {
    std::string_view line = reader.next();
    const std::int32_t number = reader.number();
    if (number % kLinesBetweenPolls == 0) poll();
    const LineKind kind = number <= dialect.skip ? LineKind::blank : classify(line, dialect);
    if (kind == LineKind::comment && rows.lines.empty()) rows.remark = line;
    if (kind == LineKind::blank || kind == LineKind::comment) continue;

    if (dialect.terminated && line.find_last_of(";,") != kNone) line = without_terminator(line);
    LineState state = split_row(line, dialect, reader, rows, fields);
    if (state != LineState::whole && kind == LineKind::marked) continue;
    if (state == LineState::open_quote) joined = line;
    for (int i = 0; state == LineState::open_quote && i < kMostLinesInField && !reader.done();
         ++i) {
      joined.append(" ").append(reader.next());
      state = split_line(joined, dialect.separator, fields);
    }
    if (state != LineState::whole) {
      rows.unclosed_line = number;
      break;
    }
    add_row(rows, coder, fields, number, kind == LineKind::marked);
  }
  coder.flush();
  return rows;
}

std::size_t size_of_lines(std::string_view text, std::int32_t count) {
  LineReader reader(text);
  while (!reader.done() && reader.number() < count) reader.next();
  return text.size() - reader.remaining();
}

}  // namespace epmnet
