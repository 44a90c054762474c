#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

namespace picket::core {

/// SplitMix64. The standard distributions differ between libraries and the standard engines are slow to
/// seed, while searches here need many short streams that repeat exactly.
class Random {
public:
    using result_type = std::uint64_t;

    /// Different streams of one seed are independent.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : m_state(mix(mix(seed + step) + stream)) {}

    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return ~result_type{0}; }
    result_type operator()() { return mix(m_state += step); }

    /// In [0, 1).
    double uniform() { return static_cast<double>((*this)() >> 11U) * 0x1p-53; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }
    /// Evenly spread over the orders of magnitude between two positive numbers.
    double logUniform(double low, double high) { return low * std::exp(std::log(high / low) * uniform()); }
    std::size_t below(std::size_t count) {
        return static_cast<std::size_t>(uniform() * static_cast<double>(count));
    }
    bool chance(double probability) { return uniform() < probability; }
    double normal() {
        const double length = std::sqrt(-2 * std::log(1 - uniform()));
        return length * std::cos(2 * std::numbers::pi * uniform());
    }
    template <class Container>
    const auto& pick(const Container& items) {
        return items[below(items.size())];
    }

private:
    static constexpr std::uint64_t step = 0x9E3779B97F4A7C15;
    static constexpr std::uint64_t mix(std::uint64_t z) {
        z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27U)) * 0x94D049BB133111EB;
        return z ^ (z >> 31U);
    }

    std::uint64_t m_state;
};

} // namespace picket::core
