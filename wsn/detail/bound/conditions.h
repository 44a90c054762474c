#pragma once

#include "wsn/detail/sensing/sensing_model.h"

namespace picket::wsn::bound {

/// Something that the voters of every served cell meet, in the form Σ gain ≥ need.
class Condition {
public:
    enum class Measure {
        Energy, ///< Amplitudes squared. No test beats the one that weighs the readings by their amplitudes.
        Misses, ///< Minus the logarithm of each voter's miss chance, since one at least must say yes.
        Voters  ///< One for each.
    };

    /// What a cell asks for. The need holds even without its `spare` strongest voters.
    struct Demand {
        double need = 0;
        int spare = 0;
    };

    Condition(const SensingModel& model, Measure measure);

    /// `strict` if partial coverage cannot excuse the cell.
    [[nodiscard]] Demand demandOf(double required, bool strict) const;
    /// The shares of a served cell's voters add up to 1 or more. `amplitude` is in deviations, without a
    /// lift.
    [[nodiscard]] double shareOf(int type, double amplitude, const Demand& demand) const {
        const double share = std::min(1.0, gainOf(type, amplitude) / demand.need);
        // If the others have at most s each, they bring 1 / (1 + spare × s), and the spare ones the rest.
        return demand.spare == 0 ? share : share / (1 + demand.spare * share);
    }

private:
    [[nodiscard]] double gainOf(int type, double amplitude) const {
        return m_measure == Measure::Energy ? amplitude * amplitude
               : m_measure == Measure::Misses
                   ? missGain(steadyAmplitude(type, amplitude) - m_thresholds[type])
                   : 1;
    }
    [[nodiscard]] double steadyAmplitude(int type, double amplitude) const {
        return m_fadings[type] ? m_fadings[type]->steadyAmplitude(amplitude) : amplitude;
    }
    [[nodiscard]] static double missGain(double excess);

    const Site& m_site;
    Measure m_measure;
    double m_level;                   ///< No test of a feasible layout raises false alarms more often.
    std::vector<double> m_thresholds; ///< By type, in deviations. If they are automatic, the lowest.
    std::vector<std::shared_ptr<const Fading>>
        m_fadings; ///< By type, unless its amplitudes are steady already.
};

/// Those that say something under the scenario's rule.
[[nodiscard]] std::vector<Condition> conditionsOf(const SensingModel& model);

} // namespace picket::wsn::bound
