// The package's generator. Every task has its own stream, so threads never change a result.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace epmnet {

// Equal-area layers under a decreasing density (Marsaglia and Tsang 2000).
struct Ziggurat {
  static constexpr std::size_t kLayers = 256;
  std::array<double, kLayers + 1> width;
  std::array<double, kLayers + 1> height;
};
extern const Ziggurat kNormalZiggurat;
extern const Ziggurat kExponentialZiggurat;

// xoshiro256++ (Blackman and Vigna 2021).
class Rng {
 public:
  // For example Rng({seed, chain, sweep}).
  explicit Rng(std::initializer_list<std::int64_t> coordinates);

  std::uint64_t bits() {
    const std::uint64_t result = rotate(state_[0] + state_[3], 23) + state_[0];
    const std::uint64_t shifted = state_[1] << 17U;
    state_[2] ^= state_[0];
    state_[3] ^= state_[1];
    state_[1] ^= state_[2];
    state_[0] ^= state_[3];
    state_[2] ^= shifted;
    state_[3] = rotate(state_[3], 45);
    return result;
  }

  // Strictly between 0 and 1.
  double uniform() { return to_unit(bits()); }

  // One of 0, ..., n - 1, for n below 2^52.
  template <typename Count>
  Count below(Count n) {
    const auto index = static_cast<Count>(uniform() * static_cast<double>(n));
    return index < n ? index : n - 1;
  }

  [[gnu::always_inline]] double normal() {
    const std::uint64_t word = bits();
    const std::size_t layer = word % Ziggurat::kLayers;
    const double x = (2 * to_unit(word) - 1) * kNormalZiggurat.width[layer];
    return std::fabs(x) < kNormalZiggurat.width[layer + 1]
               ? x
               : on_copy(&Rng::normal_from_edge, layer, x);
  }

  [[gnu::always_inline]] double exponential() {
    const std::uint64_t word = bits();
    const std::size_t layer = word % Ziggurat::kLayers;
    const double x = to_unit(word) * kExponentialZiggurat.width[layer];
    return x < kExponentialZiggurat.width[layer + 1]
               ? x
               : on_copy(&Rng::exponential_from_edge, layer, x);
  }

 private:
  static std::uint64_t rotate(std::uint64_t x, unsigned by) { return x << by | x >> (64U - by); }
  static double to_unit(std::uint64_t word) {
    return (static_cast<double>(static_cast<std::int64_t>(word >> 12U)) + 0.5) * 0x1p-52;
  }
  // The rare paths never see this object's address, so a local generator can stay in registers.
  [[gnu::always_inline]] double on_copy(double (Rng::*draw)(std::size_t, double), std::size_t layer,
                                        double x) {
    Rng copy = *this;
    const double result = (copy.*draw)(layer, x);
    *this = copy;
    return result;
  }
  double normal_from_edge(std::size_t layer, double x);
  double exponential_from_edge(std::size_t layer, double x);

  std::array<std::uint64_t, 4> state_{};
};

// Unlike std::shuffle, this gives the same order with every standard library.
template <typename T>
void shuffle(Rng& rng, std::vector<T>& items) {
  for (std::size_t left = items.size(); left > 1; --left) {
    std::swap(items[left - 1], items[rng.below(left)]);
  }
}

}  // namespace epmnet
