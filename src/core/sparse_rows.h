// Compressed rows: the one sparse matrix layout of stored draws and queries.
#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

#include "core/memory.h"
#include "core/span.h"

namespace epmnet {

template <typename Entry>
struct SparseRows {
  std::vector<std::size_t> start{0};
  std::vector<Entry> entries;

  [[nodiscard]] std::size_t size() const { return start.size() - 1; }
  Span<const Entry> operator[](std::size_t row) const {
    return {entries.data() + start[row], start[row + 1] - start[row]};
  }
  Span<Entry> operator[](std::size_t row) {
    return {entries.data() + start[row], start[row + 1] - start[row]};
  }
  // Closes the row made of the entries added since the last call.
  void end_row() { start.push_back(entries.size()); }

  // Refills the rows by a counting sort. `visit(add)` must call add(row, entry) for every entry,
  // the same way both times that it runs; a row keeps its entries in that order.
  template <typename Visit>
  void assign(std::size_t rows, const Visit& visit) {
    make_room(start, rows + 2);
    start.resize(rows + 2);
    visit([this](std::size_t row, const Entry& /*entry*/) { ++start[row + 2]; });
    std::partial_sum(start.begin(), start.end(), start.begin());
    if (start.back() > entries.capacity()) make_room(entries, start.back());
    entries.resize(start.back());
    visit([this](std::size_t row, const Entry& entry) { entries[start[row + 1]++] = entry; });
    start.pop_back();
  }
};

}  // namespace epmnet
