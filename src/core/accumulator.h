// A long vector of which few places are in use at a time, and which clears at the cost of those.
#pragma once

#include <cstddef>
#include <vector>

#include "core/graph.h"
#include "core/tasks.h"

namespace epmnet {

template <typename Value>
class Accumulator {
 public:
  explicit Accumulator(std::size_t size) : values_(size), touched_(size + 1) {}

  // `amount` must be positive.
  void add(Index place, Value amount) {
    touched_[used_] = place;
    used_ += values_[place] == 0 ? 1U : 0U;
    values_[place] += amount;
  }

  // Adds `scale` times each entry's `rate` at its `component`. All products must be positive.
  template <typename Entry>
  void add_scaled(Span<const Entry> entries, Value scale) {
    // Local copies, since the compiler cannot tell that the stores leave the members alone.
    Value* values = values_.data();
    Index* next = touched_.data() + used_;
    for (const Entry entry : entries) {
      const Value old = values[entry.component];
      *next = entry.component;
      next += old > 0 ? 0 : 1;
      values[entry.component] = old + scale * entry.rate;
    }
    used_ = static_cast<std::size_t>(next - touched_.data());
  }

  // Fills an empty accumulator from entries whose components all differ.
  template <typename Entry, typename ValueOf>
  void assign(Span<const Entry> entries, const ValueOf& value_of) {
    for (std::size_t p = 0; p < entries.size(); ++p) {
      touched_[p] = entries[p].component;
      values_[entries[p].component] = value_of(entries[p]);
    }
    used_ = entries.size();
  }

  void clear() {
    for (const Index place : touched()) values_[place] = 0;
    used_ = 0;
  }

  Value operator[](Index place) const { return values_[place]; }
  [[nodiscard]] const Value* data() const { return values_.data(); }
  [[nodiscard]] Span<const Index> touched() const { return {touched_.data(), used_}; }

 private:
  std::vector<Value> values_;
  std::vector<Index> touched_;
  std::size_t used_ = 0;
  CacheLinePadding padding_;
};

}  // namespace epmnet
