#pragma once

#include <array>
#include <memory>
#include <vector>

namespace picket::wsn {

/// Turns the amplitude that the signal law gives into the *steady* one: that at which a sensor without fading
/// would say yes just as often. It rises with the law's, so whatever holds for Gaussian noise alone then
/// holds with fading. It is a cubic spline over the logarithm of the amplitude, and its chances are within
/// 1e-6.
class Fading {
public:
    /// Null without fading. The threshold is in deviations. Those last asked for are kept, since each takes
    /// milliseconds to work out.
    [[nodiscard]] static std::shared_ptr<const Fading> of(double threshold, double fadingDb);
    Fading(double threshold, double fadingDb);

    [[nodiscard]] double steadyAmplitude(double amplitude) const;
    /// The inverse, erring low.
    [[nodiscard]] double amplitudeFor(double steady) const;

    /// For the kernels: the cubic in the share of each interval, by power and then by interval.
    template <class T>
    using Cubics = std::array<std::vector<T>, 4>;
    static constexpr int intervals = 1024;
    template <class T>
    [[nodiscard]] const Cubics<T>& cubics() const {
        return std::get<Cubics<T>>(m_cubics);
    }
    [[nodiscard]] double logLowest() const { return m_logLowest; }
    [[nodiscard]] double intervalsPerNeper() const { return m_perNeper; }

private:
    double m_logLowest, m_perNeper;
    std::pair<Cubics<float>, Cubics<double>> m_cubics;
};

} // namespace picket::wsn
