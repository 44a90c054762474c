#pragma once

#include "wsn/detail/calibrate/survey_rays.h"

#include <Eigen/Core>

namespace picket::wsn::fitting {

/// Fits a ray's level in dB as: the level at 1 m − 10 × decay × log₁₀ of its length − its walls' losses.
///
/// Where noise is negligible that is least squares on the levels. Otherwise an amplitude may even be
/// negative, and it is fitted by quasi-likelihood, with the variance that noise and fading give it together.
class LossFit {
public:
    /// The unknowns are these two, and then the losses.
    enum Unknown { Level, Decay, FirstLoss };

    /// There must be more rays than unknowns, and they must outlive the fit. What they leave open stays
    /// nearest to the scenario's losses.
    LossFit(const SurveyRays& traced, bool withNoise);

    [[nodiscard]] const Eigen::VectorXd& values() const { return m_values; }
    /// Half the 95% interval of a weighted sum of the unknowns. Readings near each other may share their
    /// fading, so it is the wider of the plain one and one that takes only whole squares as independent.
    [[nodiscard]] double margin(const Eigen::VectorXd& weights) const;
    [[nodiscard]] FittedConstant fadingDb() const;
    /// How many times larger an unknown's variance is than if the others were known.
    [[nodiscard]] double inflation(int unknown) const {
        return m_information(unknown, unknown) * m_inverse(unknown, unknown);
    }
    [[nodiscard]] double correlation(int a, int b) const;
    /// Whether a loss would have come out below the least that a wall has.
    [[nodiscard]] bool isHeld(int unknown) const { return m_held[unknown]; }
    [[nodiscard]] int squaresUsed() const { return m_squaresUsed; }
    /// In dB, by walls and cells.
    [[nodiscard]] double lossOn(const Ray& ray) const;

private:
    /// A ray's misfit and the part of its variance that is noise, both as shares of the fitted amplitude.
    struct Misfit {
        double residual = 0;
        double noise = 0;
    };

    void converge();
    void measureMisfits();
    /// Returns the largest change of an unknown.
    double step();
    /// The fading's part of the variance, at which the squared misfits over their variances add up to
    /// `total`.
    [[nodiscard]] double varianceFor(double total) const;
    [[nodiscard]] double decibelsOf(double variance) const;
    [[nodiscard]] double freedom() const;
    void measureSquares();

    const SurveyRays& m_traced;
    bool m_withNoise;
    bool m_started = false; ///< Until then the misfits are those of levels, which need no starting point.
    Eigen::VectorXd m_values;
    std::vector<bool> m_held;
    std::vector<Misfit> m_misfits;
    double m_variance = 1;
    Eigen::MatrixXd m_information, m_inverse;
    Eigen::MatrixXd m_pulls; ///< For each square, how far its rays move the unknowns.
    int m_squaresUsed = 0;
    double m_misfitMargin = 0; ///< Of the logarithm of the sum in `varianceFor`.
    double m_levelMargin = 0;  ///< What the fading's uncertainty adds to the level's.
};

} // namespace picket::wsn::fitting
