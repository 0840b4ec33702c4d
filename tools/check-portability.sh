#!/usr/bin/env bash
# Compiles the C++ with the compilers and libraries of other platforms, on Debian. Nothing is
# linked or run, and R's headers are this machine's.
#   bash tools/check-portability.sh
set -euo pipefail
cd "$(dirname "$0")/.."

Rscript -e 'source("tools/setup.R"); install_packages(declared_packages(".", "LinkingTo"))' \
  -e 'install_programs(c("x86_64-w64-mingw32-g++-posix" = "g++-mingw-w64-x86-64-posix"))' \
  -e 'install_programs(c("aarch64-linux-gnu-g++" = "g++-aarch64-linux-gnu", "clang++" = "clang"))' \
  -e 'if (length(Sys.glob("/usr/lib/llvm-*/include/c++")) == 0) install_from_debian("libc++-dev")'

compilers=(
  "x86_64-w64-mingw32-g++-posix" # Windows, as in Rtools
  "clang++ -stdlib=libc++"       # the compiler and library of macOS
  "aarch64-linux-gnu-g++"        # ARM, as on Apple silicon
)
flags=$(Rscript -e 'source("tools/setup.R"); cat(preprocessor_flags("."))')
cd src
failed=0
for compiler in "${compilers[@]}"; do
  # shellcheck disable=SC2086
  if find . -name '*.cpp' | xargs -P "$(nproc)" -n 1 $compiler -std=c++17 $flags \
    -Wall -Wextra -Wno-cast-function-type -Werror -S -o /dev/null; then
    echo "== $compiler: compiles"
  else
    echo "== $compiler: FAILED"
    failed=1
  fi
done
exit $failed
