#pragma once

#include "wsn/readings.h"

#include <numbers>
#include <optional>

/// Least squares for the signal law, which is the line ln s = level − (decay / 2) ln d.
namespace picket::wsn::fitting {

inline constexpr double decibelsPerNeper = 20 / std::numbers::ln10;

[[nodiscard]] double amplitudeOfDecibels(double decibels);

/// What a sensor reads with no event.
struct Offset {
    double value = 0;
    double variance = 0;
};

class LawFit {
public:
    /// The readings must be at two or more distances.
    LawFit(const Readings& readings, Offset offset);

    /// Whether the readings fall with distance as a scenario's constants can describe.
    [[nodiscard]] bool usable() const;
    [[nodiscard]] double decay() const { return m_decay; }
    [[nodiscard]] double logAmplitude(double logDistance) const {
        return m_level - m_decay / 2 * logDistance;
    }
    /// The reading that a log amplitude stands for, on the table's scale.
    [[nodiscard]] double readingOf(double logOfAmplitude) const;

    /// These are absent for two readings, which any line fits. A margin is half of a 95% interval.
    [[nodiscard]] std::optional<double> scatter() const;
    [[nodiscard]] std::optional<double> decayMargin() const;
    [[nodiscard]] std::optional<double> logAmplitudeMargin(double logDistance) const;

    /// In normal deviations: how surely amplitudes scatter more where the signal is stronger.
    [[nodiscard]] double growthScore() const;
    /// In normal deviations: how surely the readings bend away from the line.
    [[nodiscard]] double bendScore() const;

private:
    struct Sample {
        double x = 0; ///< ln d.
        double reading = 0;
        double residual = 0;
        double gain = 0; ///< The slope of the fitted reading against ln s.
    };

    void fitDecibels();
    void fitAmplitudes();
    void linearise();
    /// Of `atCentre` × the line's height at `m_centre`, plus `ofSlope` × its slope.
    [[nodiscard]] std::optional<double> margin(double atCentre, double ofSlope) const;
    [[nodiscard]] bool showsScatter() const;

    std::vector<Sample> m_samples;
    bool m_decibels;
    Offset m_offset;
    double m_level = 0, m_decay = 0;
    // With weights gain², height and slope are uncorrelated about the weighted mean of x.
    double m_weight = 0, m_centre = 0, m_spread = 0;
    double m_squares = 0; ///< Of the residuals.
    double m_heightPerOffset = 0, m_slopePerOffset = 0;
};

} // namespace picket::wsn::fitting
