#pragma once

#include "wsn/detail/sensing/neighbourhoods.h"

namespace picket::wsn {

/// Tries one pose after another for a search, and works out only the tiles that it is asked for. Most poses
/// are given up after a few tiles.
/// Its floats may misjudge a cell on the very edge of reach, so it serves to rank moves and not for verdicts.
class PoseEvaluator {
public:
    explicit PoseEvaluator(const SensingModel& model) : m_model(model), m_neighbourhoods(model) {}

    /// Returns the squares of `region` on which the sensor might vote.
    TileBox setPose(const Pose& pose, const TileBox& region);
    /// Whether a square has a piece within reach, as the crow flies.
    [[nodiscard]] bool reaches(int column, int row) const {
        return reachesSquare(m_model.site().tiling(), m_sensor.mark, m_sensor.law.radius, column, row);
    }
    /// Writes the amplitudes from the centres in some `lanes` of a tile, and returns those where the sensor
    /// votes.
    LaneMask traceCentres(int tile, LaneMask lanes, Lanes<float>& out);
    /// Then those from each layer of points on that tile, at the worst corner of the mounting.
    void tracePoints(std::span<const PointLanes<float>> layers, const Lanes<float>& centres,
                     Lanes<float>* out);

    /// Since the last call, in units of about the time to trace one tile.
    [[nodiscard]] std::int64_t takeWork();

private:
    void mount();
    /// Lists in `m_sensor` the walls between a box round the sensor and some cells of the tile.
    void pickWalls(const Box& from, const Box& cells);

    const SensingModel& m_model;
    Pose m_pose;
    View m_view;
    Viewpoint m_viewpoint;
    Installation<float> m_sensor;
    bool m_mounted = false;
    Box m_mounting; ///< Round all its pieces.
    Point m_corner; ///< Of the last tile.
    const TileShape* m_shape = nullptr;
    LaneMask m_voting = 0;

    Neighbourhoods m_neighbourhoods;
    const Neighbourhood* m_near = nullptr; ///< Null where no wall matters.
    std::vector<int> m_picked;
    std::size_t m_steps = 0;
};

} // namespace picket::wsn
