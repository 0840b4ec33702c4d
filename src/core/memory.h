// Room for a very long vector.
#pragma once

#include <cstddef>
#include <vector>

namespace epmnet {

// Asks for large pages, where the system has them. They are quicker to get, and to read at random.
void prefer_large_pages(void* first, std::size_t bytes);

// Empties `values`, and reserves `size` of them.
template <typename Value>
void make_room(std::vector<Value>& values, std::size_t size) {
  values.clear();
  if (size <= values.capacity()) return;
  values = std::vector<Value>();
  values.reserve(size);
  prefer_large_pages(values.data(), size * sizeof(Value));
}

}  // namespace epmnet
