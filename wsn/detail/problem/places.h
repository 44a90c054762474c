#pragma once

#include "core/detail/random.h"
#include "wsn/detail/base/point_index.h"
#include "wsn/detail/sensing/sensing_model.h"
#include "wsn/detail/site/wall_faces.h"
#include "wsn/model/catalogue.h"

#include <functional>

namespace picket::wsn {

/// Radians. Turning by it again and again spreads directions evenly.
inline constexpr double goldenAngle = 2.4;

struct Candidate {
    Point position{};
    std::optional<int> type{}; ///< Absent where the plan may choose, like the heading.
    std::optional<double> heading{};
};

/// Where sensors may stand, and which way they may face.
class Places {
public:
    /// `scale` is the reach of a typical query.
    Places(const SensingModel& model, const Layout& pins, double scale, std::function<bool()> stopped);

    /// Those that can be switched on: mountable, and not at a pinned sensor.
    [[nodiscard]] const std::vector<Candidate>& candidates() const { return m_candidates; }
    [[nodiscard]] bool accepts(const Candidate& candidate, int type) const;
    [[nodiscard]] const std::vector<int>& mountableCells() const { return m_mountable; }

    /// Rounds to a thousandth of a cell or less, so that the exported figures are short.
    [[nodiscard]] Point rounded(Point point) const {
        return {std::rint(point.x * m_perStep) / m_perStep, std::rint(point.y * m_perStep) / m_perStep};
    }
    [[nodiscard]] std::optional<Candidate> randomPlace(int type, const Box& box, core::Random& random) const;
    /// A sensor at `place` with `target` somewhere in its view, unless the place fixes its heading.
    [[nodiscard]] Pose aimedAt(int type, const Candidate& place, Point target, core::Random& random) const;
    /// Both in turn, if a place turns up.
    [[nodiscard]] std::optional<Pose> randomPose(int type, const Box& box, Point target,
                                                 core::Random& random) const;
    /// Whether `nudged` can change it.
    [[nodiscard]] bool isAdjustable(const Pose& pose) const {
        return !choosesCandidates() || isDirectional(typeOf(pose.type));
    }
    /// Moved by up to `step`, or turned by about as much at the end of its `reach`. It may not be allowed.
    [[nodiscard]] Pose nudged(const Pose& pose, double step, double reach, core::Random& random) const;
    /// As far from `centre` as `pose` is, but the other way. It may not be allowed.
    [[nodiscard]] Pose mirrored(const Pose& pose, const Pose& centre) const;

    /// Moved by up to `step` in x and in y, or along its wall. It may not be allowed.
    [[nodiscard]] Point shifted(int type, Point position, double step, core::Random& random) const;

    /// Whether the hard rules allow it beside the sensors in `placed`. Stock is not looked at.
    [[nodiscard]] bool allows(const Pose& pose, const PointIndex& placed) const;
    /// At the allowed candidate, wall or cell centre nearest to `point`, no further than `limit`, and facing
    /// it.
    [[nodiscard]] std::optional<Pose> nearestAllowed(int type, Point point, const PointIndex& placed,
                                                     double limit) const;
    /// Moves sensors that break a hard rule to somewhere near that is allowed, or else drops them.
    [[nodiscard]] Layout legalised(const Layout& layout) const;
    /// To which the other sensors can be added, for `allows`.
    [[nodiscard]] PointIndex indexOfPins() const;

private:
    [[nodiscard]] const Scenario& scenario() const { return m_site.scenario(); }
    [[nodiscard]] bool choosesCandidates() const { return !scenario().candidates.empty(); }
    [[nodiscard]] const SensorType& typeOf(int type) const { return typesOf(scenario())[type]; }
    [[nodiscard]] bool isMountable(Point point, int type) const;
    [[nodiscard]] Pose facing(int type, const Candidate& place, double heading) const;
    [[nodiscard]] std::optional<Point> randomFloor(const Box& box, core::Random& random) const;

    /// The nearest place on a wall within `reach`; `point` itself if there is none.
    [[nodiscard]] Point ontoWall(int type, Point point, double reach) const;
    /// Somewhere in a cell, or else its centre.
    [[nodiscard]] Point mountablePointIn(int cell, int type) const;

    const Site& m_site;
    const Layout& m_pins;
    double m_scale, m_perStep;
    bool m_shunsGridLines;
    std::vector<Candidate> m_candidates;
    std::vector<WallFace> m_faces; ///< Only if some type needs a wall.
    PointIndex m_candidateIndex, m_faceIndex;
    std::vector<int> m_mountable;
    std::function<bool()> m_stopped;
};

} // namespace picket::wsn
