#pragma once

#include "wsn/detail/bound/vote_counts.h"
#include "wsn/detail/sensing/sensing_model.h"

namespace picket::wsn::bound {

/// Something that the voters of every served cell meet, in the form Σ gain ≥ need.
class Condition {
public:
    enum class Measure {
        Energy, ///< Amplitudes squared. No test beats the one that weighs the readings by their amplitudes.
        Misses, ///< Minus the logarithm of each voter's miss chance, since one at least must say yes.
        Voters, ///< One for each.
        Sways   ///< Each voter's chance of being swayed, as `swayedVotersFor` has it.
    };

    /// What a cell asks for. The need holds even without its `spare` strongest voters.
    struct Demand {
        double need = 0;
        int spare = 0;
    };

    Condition(const SensingModel& model, Measure measure);
    /// The sways that a group needs if its size is among `counts`. No share of them is capped, so that a
    /// group that needs more has shares that add up to that much more.
    Condition(const SensingModel& model, const VoteCounts& counts);

    /// `strict` if partial coverage cannot excuse the cell.
    [[nodiscard]] Demand demandOf(double required, bool strict) const;
    /// The shares of a served cell's voters add up to 1 or more. `amplitude` is in deviations, without a
    /// lift.
    [[nodiscard]] double shareOf(int type, double amplitude, const Demand& demand) const {
        const double share = std::min(mostShare(), gainOf(type, amplitude) / demand.need);
        // If the others have at most s each, they bring 1 / (1 + spare × s), and the spare ones the rest.
        return demand.spare == 0 ? share : share / (1 + demand.spare * share);
    }
    [[nodiscard]] double mostShare() const {
        return m_measure == Measure::Sways ? std::numeric_limits<float>::max() : 1;
    }

private:
    void setThresholds(const SensingModel& model, double automatic);
    [[nodiscard]] double gainOf(int type, double amplitude) const {
        return m_measure == Measure::Energy   ? amplitude * amplitude
               : m_measure == Measure::Voters ? 1
               : m_measure == Measure::Misses ? missGain(excessOf(type, amplitude))
                                              : swayChance(excessOf(type, amplitude));
    }
    /// Of the steady amplitude over the threshold.
    [[nodiscard]] double excessOf(int type, double amplitude) const {
        return (m_fadings[type] ? m_fadings[type]->steadyAmplitude(amplitude) : amplitude) -
               m_thresholds[type];
    }
    [[nodiscard]] double swayChance(double excess) const;
    [[nodiscard]] static double missGain(double excess);

    const Site& m_site;
    Measure m_measure;
    double m_level;                   ///< No test of a feasible layout raises false alarms more often.
    std::vector<double> m_thresholds; ///< By type, in deviations. If they are automatic, the lowest.
    std::vector<std::shared_ptr<const Fading>>
        m_fadings;                        ///< By type, unless its amplitudes are steady already.
    double m_quietNo = 1;                 ///< For sways, the chance of a no from noise alone.
    std::map<double, double> m_swayNeeds; ///< By chance of detection.
};

/// A little less than the exact check lets pass.
[[nodiscard]] double leastDetectionFor(double required);

/// Those that say something under the scenario's rule.
[[nodiscard]] std::vector<Condition> conditionsOf(const SensingModel& model);

} // namespace picket::wsn::bound
