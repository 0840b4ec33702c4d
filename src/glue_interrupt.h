// Lets R act on Ctrl-C and on setTimeLimit() during long work on its own thread.
#pragma once

#include <Rcpp.h>

namespace epmnet::glue {

// Whatever R raises unwinds C++ first, and then goes on as itself. Rcpp::checkUserInterrupt() would
// turn the error of a time limit into an interrupt, which try() cannot catch.
inline void check_interrupt() {
  Rcpp::unwindProtect(
      [](void* /*data*/) {
        R_CheckUserInterrupt();
        return R_NilValue;
      },
      nullptr);
}

}  // namespace epmnet::glue
