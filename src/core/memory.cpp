#include "core/memory.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace epmnet {

void prefer_large_pages([[maybe_unused]] void* first, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kPage = std::size_t{1} << 21U;
  if (std::align(kPage, kPage, first, bytes) != nullptr) {
    madvise(first, bytes / kPage * kPage, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace epmnet
