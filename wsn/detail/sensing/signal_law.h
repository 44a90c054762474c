#pragma once

#include "wsn/detail/geometry/nearby.h"
#include "wsn/detail/sensing/fading.h"
#include "wsn/detail/site/site.h"
#include "wsn/model/catalogue.h"

#include <limits>

/// How a signal weakens on its way to a sensor. `signal_law-inl.h` is the vector twin.
namespace picket::wsn {

/// In units of the noise deviation, like every amplitude and threshold in the estimators.
[[nodiscard]] double amplitudeAt(const Signal& signal, double effectiveDistance);
/// The inverses of `amplitudeAt`, for the effective distance and for the energy.
[[nodiscard]] double distanceForAmplitude(const Signal& signal, double amplitude);
[[nodiscard]] double energyForAmplitude(const Signal& signal, double amplitude, double effectiveDistance);

/// The distance over open ground that weakens a signal as much as `metres` on the plan, the difference in
/// height and a loss of `decibels` do.
[[nodiscard]] double effectiveDistance(const Signal& signal, double metres, double decibels = 0);

/// The law as the kernels take it, with lengths in cells.
struct SignalLaw {
    double logAmplitude = 0; ///< At a distance of one cell.
    double amplitude = 1;    ///< The same, held well within what a float holds.
    double halfDecay = 1;
    double reference = 1;
    double drop = 0;   ///< From the sensor down to the events, which lengthens every path.
    double radius = 0; ///< Infinite if every sensor votes everywhere.
    /// What a cell's length at 1 dB a metre adds to the logarithm of the effective distance.
    double perDecibel = 0;
    /// Added to every amplitude. A type whose fixed threshold is below the highest is lifted by the
    /// difference, so that one threshold serves all.
    double lift = 0;
    /// Whether it votes on a piece if it reaches the anchor or any corner, so that two sensors can share one.
    /// Otherwise the anchor decides.
    bool sharesPieces = false;
    /// With a fixed threshold and fading, the kernels give steady amplitudes. With automatic thresholds that
    /// is left to the rule, which alone knows them.
    const Fading* fading = nullptr;
};

/// A field of view on the plan, in cells: a ring round the sensor, and two half-planes through it. An event
/// at an offset d is in one if d · normal ≥ `least`.
struct View {
    bool allRound = true;
    bool wide = false;     ///< More than half a turn, so either half-plane will do. Otherwise it takes both.
    Point left{}, right{}; ///< The normals.
    Point ahead{};
    double least = 0;   ///< Infinite if nothing is in view.
    double nearest = 0; ///< The radius of the blind spot.
    double furthest = std::numeric_limits<double>::infinity();
    double closeBy = -1; ///< Within this it sees everything all the same; negative if there is no such zone.

    [[nodiscard]] bool hasRing() const { return nearest > 0 || std::isfinite(furthest); }
    [[nodiscard]] bool isUnlimited() const { return allRound && !hasRing(); }
    /// Only the half-planes.
    [[nodiscard]] bool holds(Point offset) const;
    /// Only the ring, or else the zone close by.
    [[nodiscard]] bool reaches(double length) const {
        return length <= closeBy || (length >= nearest && length <= furthest);
    }
};

/// One type of sensor on one site.
class SensorModel {
public:
    SensorModel(const Scenario& scenario, const SensorType& type);

    [[nodiscard]] const Signal& signal() const { return m_signal; }
    [[nodiscard]] const SignalLaw& law() const { return m_law; }
    /// The greatest effective distance at which it has a vote, in metres; infinite without a radius.
    [[nodiscard]] double reach() const { return m_reach; }
    [[nodiscard]] const Exposure& exposure() const { return m_exposure; }
    [[nodiscard]] bool isRated() const { return m_isRated; }
    [[nodiscard]] double height() const { return m_height; }
    /// As the fusion centre is to use it; absent for automatic ones.
    [[nodiscard]] std::optional<double> fixedThreshold() const {
        return m_isRated ? ratedThreshold : m_signal.threshold;
    }
    /// The amplitude at which Gaussian noise alone would say yes as often as the sensor does when nothing
    /// happens. Without nuisance it is the lift, and for a rated type that never errs it is negative.
    [[nodiscard]] double quiet() const { return m_quiet; }

    [[nodiscard]] View view(double heading) const { return viewOf(heading, m_edge, m_band); }
    /// What it is sure to see when it may be off its heading and its tilt by the scenario's tolerance.
    [[nodiscard]] View sureView(double heading) const { return viewOf(heading, m_sureEdge, m_sureBand); }
    /// The same two, if its heading may also be turned by up to `spread` degrees in its favour.
    [[nodiscard]] View widerView(double heading, double spread) const;
    [[nodiscard]] View widerSureView(double heading, double spread) const;

    /// What the kernels give at an effective distance, without the lift; and the inverse, erring high.
    [[nodiscard]] double amplitudeAt(double effective) const {
        const double amplitude = wsn::amplitudeAt(m_signal, effective);
        return m_fading ? m_fading->steadyAmplitude(amplitude) : amplitude;
    }
    [[nodiscard]] double distanceFor(double amplitude) const {
        return distanceForAmplitude(m_signal, m_fading ? m_fading->amplitudeFor(amplitude) : amplitude);
    }
    /// From now on it gives the law's own amplitudes, for a simulation that draws the fading itself.
    void leaveOutFading() {
        m_fading.reset();
        m_law.fading = nullptr;
    }

    /// The effective distance of a path of that length and loss.
    [[nodiscard]] double effectiveDistance(double metres, double decibels) const {
        return wsn::effectiveDistance(m_signal, metres, m_lossFactor * decibels);
    }
    /// From a sensor to an event, through whatever lies between them, and whichever way it faces.
    [[nodiscard]] double effectiveDistance(const Site& site, Point sensor, Point event) const;
    [[nodiscard]] bool reaches(const Site& site, Point sensor, Point centre) const;
    [[nodiscard]] bool sees(const Pose& sensor, Point event) const;
    [[nodiscard]] bool votesOn(const Site& site, const Pose& sensor, Point centre) const;

private:
    [[nodiscard]] View viewOf(double heading, Point edge, ViewBand band) const;
    [[nodiscard]] View widened(double heading, double spread, ViewBand band) const;

    Signal m_signal; ///< A rated type's has no difference in height, since its range is on the plan.
    Exposure m_exposure;
    bool m_isRated;
    double m_height, m_reach, m_lossFactor, m_fieldOfView, m_aimTolerance, m_cellSize;
    double m_quiet = 0, m_closeBy = -1;
    Point m_edge, m_sureEdge;
    ViewBand m_band, m_sureBand;
    std::shared_ptr<const Fading> m_fading;
    SignalLaw m_law;
};

/// Null unless the threshold is fixed and the signal fades.
[[nodiscard]] std::shared_ptr<const Fading> fadingOf(const Signal& signal);
/// The different values that the types have, in rising order.
[[nodiscard]] std::vector<double> fadingsIn(const Scenario& scenario);
[[nodiscard]] inline bool anyFading(const Scenario& scenario) {
    return fadingsIn(scenario).back() > 0;
}

/// In deviations of each type's own noise; absent for automatic thresholds.
[[nodiscard]] std::optional<double> highestThreshold(const Scenario& scenario);

} // namespace picket::wsn
