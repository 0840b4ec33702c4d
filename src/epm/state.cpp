#include "epm/state.h"

#include <algorithm>

namespace epmnet {

void State::replace_row(Index node, const std::vector<Affiliation>& row) {
  Affiliation* place = nodes[node].row.begin();
  if (row.size() <= nodes[node].row.size()) {
    std::copy(row.begin(), row.end(), place);
  } else {
    storage.push_back({{0, row.size()}, row});
    place = storage.back().entries.data();
  }
  nodes[node].row = {place, row.size()};
}

}  // namespace epmnet
