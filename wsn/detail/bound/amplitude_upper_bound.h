#pragma once

#include "wsn/detail/bound/checkpoints.h"
#include "wsn/detail/bound/patches.h"

namespace picket::wsn::bound {

/// The most that a sensor marked anywhere in a patch can be counted on to hear.
class AmplitudeUpperBound {
public:
    AmplitudeUpperBound(const SensingModel& model, const PosePatch& patch);

    /// Holds every centre on which it could vote, in cells.
    [[nodiscard]] Box reach() const { return m_box.grown(m_law.radius); }
    /// At least the amplitude from the checkpoint's event, however badly the sensor is installed within the
    /// tolerances. Absent if no pose of the patch votes there.
    [[nodiscard]] std::optional<double> amplitudeAt(const Checkpoint& checkpoint) const;

private:
    void gatherWalls(const Site& site);
    [[nodiscard]] bool maySee(const View& view, const Box& box, Point event) const;
    [[nodiscard]] double leastEffectiveDistance(const Box& box, Point event) const;
    /// Where the patch's sensors are if each is installed as far from `event` as it may be.
    [[nodiscard]] Box pushedFrom(Point event) const;

    const SignalLaw& m_law;
    Box m_box;
    View m_view, m_sureView;
    double m_amplitude;     ///< At a distance of one cell.
    double m_tolerance = 0; ///< In cells.
    Box m_room;             ///< Floor round the patch, with no wall in it.
    std::vector<LossyBlock> m_walls;
};

} // namespace picket::wsn::bound
