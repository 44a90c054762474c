#include "wsn/detail/constraints/sampled_footprint.h"

#include "wsn/detail/sensing/worst_kernels.h"

namespace picket::wsn {
namespace {

// What tracing costs, in units of about the time for one tile. Imported plans have hundreds of pieces of wall
// in reach, and would take minutes if those came free.
constexpr std::size_t workPerTrace = 10;
constexpr std::size_t freeWalls = 16; ///< As many as a drawn office has in reach.
constexpr std::size_t wallsGatheredPerUnit = 2;
constexpr std::size_t wallsClippedPerUnit = 12; ///< On each tile.

std::int64_t workOf(const Footprint<float>& footprint) {
    const std::size_t extra = std::max(footprint.walls, freeWalls) - freeWalls;
    return static_cast<std::int64_t>(workPerTrace + extra / wallsGatheredPerUnit +
                                     footprint.tiles.size() * (1 + extra / wallsClippedPerUnit));
}

} // namespace

std::int64_t SampledFootprint::trace(const SensingModel& model, const Pose& pose, const TileRegion& region,
                                     std::span<const SamplePoints> samples) {
    model.trace(pose, region.squares(), m_centres);
    for (int& tile : m_centres.tiles)
        tile = region.ownTileOf(tile);
    if (samples.empty())
        return workOf(m_centres);
    const Site& site = model.site();
    Box events{site.toCells(pose.position), site.toCells(pose.position)};
    const auto placeOf = [&](int tile) { return TilePlace(site.tiling(), region.siteTileOf(tile)); };
    for (const int tile : tiles())
        events = events.joined(placeOf(tile).shape.boxOf(everyLane).shifted(placeOf(tile).corner));
    model.install(pose, events, m_installation);
    m_layers.resize(std::max(m_layers.size(), tiles().size()));
    std::int64_t layers = 0;
    for (std::size_t i = 0; i < tiles().size(); ++i) {
        resample(i, placeOf(tiles()[i]), samples[tiles()[i]]);
        layers += std::ssize(m_layers[i]);
    }
    return workOf(m_centres) * layers / std::max<std::int64_t>(1, std::ssize(tiles()));
}

void SampledFootprint::resample(std::size_t index, const TilePlace& tile, const SamplePoints& samples) {
    std::vector<Lanes<float>>& layers = m_layers[index];
    layers.resize(1 + samples.layers().size());
    layers[0] = m_centres.amplitudes[index];
    simd::sampleWorst(m_installation, tile, samples.layers(), layers[0], &layers[1]);
}

} // namespace picket::wsn
