// A loop whose turns are independent, shared among threads.
#pragma once

#include <algorithm>
#include <cstddef>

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

}  // namespace epmnet
