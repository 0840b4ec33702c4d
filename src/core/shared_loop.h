// A loop whose turns are independent, shared among threads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "core/sparse_rows.h"
#include "core/tasks.h"

namespace epmnet {

// Calls visit(index) for each index below `count`, in tasks of `length` indexes.
template <typename Visit>
void for_each_index(Team& team, std::size_t count, std::size_t length, const Visit& visit) {
  team.for_each((count + length - 1) / length, [&](std::size_t task, std::size_t /*worker*/) {
    const std::size_t last = std::min((task + 1) * length, count);
    for (std::size_t index = task * length; index < last; ++index) visit(index);
  });
}

// The sum of term(index, worker), added in an order that does not depend on the threads.
template <typename Term>
double sum_over(Team& team, std::size_t count, std::size_t length, const Term& term) {
  std::vector<double> sums((count + length - 1) / length);
  team.for_each(sums.size(), [&](std::size_t task, std::size_t worker) {
    const std::size_t last = std::min((task + 1) * length, count);
    double sum = 0;
    for (std::size_t index = task * length; index < last; ++index) sum += term(index, worker);
    sums[task] = sum;
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

// Builds rows in tasks of `length`. fill(row, worker, rows) must append and end that one row.
template <typename Entry, typename Fill>
SparseRows<Entry> fill_rows(Team& team, std::size_t count, std::size_t length, const Fill& fill) {
  std::vector<SparseRows<Entry>> parts((count + length - 1) / length);
  team.for_each(parts.size(), [&](std::size_t task, std::size_t worker) {
    SparseRows<Entry> part;
    const std::size_t last = std::min((task + 1) * length, count);
    for (std::size_t row = task * length; row < last; ++row) fill(row, worker, part);
    parts[task] = std::move(part);
  });
  if (parts.size() == 1) return std::move(parts[0]);
  std::size_t size = 0;
  for (const SparseRows<Entry>& part : parts) size += part.entries.size();
  SparseRows<Entry> rows;
  make_room(rows.entries, size);
  for (SparseRows<Entry>& own : parts) {
    const SparseRows<Entry> part = std::move(own);
    for (std::size_t row = 1; row <= part.size(); ++row)
      rows.start.push_back(rows.entries.size() + part.start[row]);
    rows.entries.insert(rows.entries.end(), part.entries.begin(), part.entries.end());
  }
  return rows;
}

}  // namespace epmnet
