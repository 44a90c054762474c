#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

/// The noise that simulations share.
namespace picket::wsn {

/// Trials go in blocks. The length is no power of two, so that sensors' rows do not share cache sets.
inline constexpr int blockTrials = 960;
/// Noise is stored in 16 bits, in steps of 1/4096 of its deviation.
inline constexpr float noiseSteps = 4096;
inline constexpr std::int16_t unusedTrial = -32768; ///< Below any draw.
struct alignas(64) NoiseBlock : std::array<std::int16_t, blockTrials> {};
using TrialMask = std::array<std::uint8_t, blockTrials / 8>;

/// Draws one block of a sensor's noise. Trials past `trials` never vote. The draws depend only on the
/// arguments, so any thread count gives the same result, and layouts share their random numbers.
void drawNoise(std::uint64_t seed, std::size_t sensor, std::int64_t block, std::int64_t trials,
               NoiseBlock& out);

} // namespace picket::wsn
