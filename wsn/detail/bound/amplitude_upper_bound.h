#pragma once

#include "wsn/detail/bound/checkpoints.h"
#include "wsn/detail/bound/patches.h"
#include "wsn/detail/geometry/least_loss.h"

namespace picket::wsn::bound {

/// The most that a sensor marked anywhere in a patch can be counted on to hear.
class AmplitudeUpperBound {
public:
    AmplitudeUpperBound(const SensingModel& model, const PosePatch& patch);

    /// Holds every centre on which it could vote, in cells.
    [[nodiscard]] Box reach() const { return m_places.box().grown(m_reach); }
    /// At least the amplitude from the checkpoint's event, however badly the sensor is installed within the
    /// tolerances. Absent if no pose of the patch votes there.
    [[nodiscard]] std::optional<double> amplitudeAt(const Checkpoint& checkpoint) const;

    /// Shifts that any sensor of the patch may suffer, in cells.
    [[nodiscard]] std::span<const Point> misplacements() const { return m_misplacements; }

private:
    [[nodiscard]] bool maySee(const View& view, const Quad& places, Point event) const;
    [[nodiscard]] bool mayHaveInSight(const Quad& places, Point event) const;
    /// In metres.
    [[nodiscard]] double leastEffectiveDistance(const Quad& places, Point event) const;

    const SensorModel& m_type;
    double m_cellSize;
    Quad m_places;
    double m_reach; ///< In cells, to the anchor of a piece on which it votes.
    View m_view, m_sureView;
    double m_tolerance; ///< In cells.
    std::vector<Point> m_misplacements;
    std::vector<Quad>
        m_misplaced; ///< Where the patch's sensors are after each of some errors of installation.
    LeastLoss m_leastLoss;
};

} // namespace picket::wsn::bound
