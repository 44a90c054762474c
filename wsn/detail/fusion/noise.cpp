#include "wsn/detail/fusion/noise.h"

#include "core/detail/random.h"

#include <boost/random/normal_distribution.hpp>

#include <algorithm>

namespace picket::wsn {

void drawNoise(std::uint64_t seed, std::size_t sensor, std::int64_t block, std::int64_t trials,
               NoiseBlock& out) {
    core::Random random(seed, (static_cast<std::uint64_t>(block + 1) << 32U) + sensor);
    boost::random::normal_distribution<double> normal;
    const std::int64_t used = trials - block * blockTrials;
    for (int trial = 0; trial < blockTrials; ++trial) {
        // Shifted above zero, where a cast rounds down.
        const double steps = std::clamp(normal(random) * noiseSteps, -32000.0, 32000.0) + 32768;
        out[trial] = trial < used ? static_cast<std::int16_t>(static_cast<int>(steps) - 32768) : unusedTrial;
    }
}

} // namespace picket::wsn
