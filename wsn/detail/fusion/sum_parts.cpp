#include "wsn/detail/fusion/sum_parts.h"

#include "wsn/detail/fusion/sum_kernels.h"
#include "wsn/detail/fusion/sum_rule.h"
#include "wsn/model/normal.h"

#include <utility>

namespace picket::wsn {
namespace {

class SumTrials final : public TileTrials {
public:
    SumTrials(Group<float> group, double threshold, TallyMode mode) : m_shares(group.size()) {
        for (int lane = 0; lane < tileCells; ++lane) {
            std::vector<Term> terms;
            for (const Lanes<float>* member : group)
                terms.push_back({std::max(0.0F, member[0][lane]), member[mode.layer][lane]});
            if (mode.worstLoss)
                dropWorst(terms);
            const double deviation = deviationOf(terms);
            for (std::size_t i = 0; i < terms.size(); ++i)
                m_shares[i][lane] = deviation > 0 ? static_cast<float>(terms[i].weight / deviation) : 0;
            m_cuts[lane] = deviation > 0 ? static_cast<float>((threshold - scoreOf(terms)) * noiseSteps) : 1;
        }
    }

    void count(std::span<const NoiseBlock* const> noise, std::int64_t, Lanes<std::int32_t>& alarms,
               TrialMask& fired) const override {
        simd::countSumAlarms(noise, m_shares, m_cuts, alarms, fired);
    }

private:
    struct Term {
        double weight, amplitude;
    };

    static double deviationOf(const std::vector<Term>& terms) {
        double variance = 0;
        for (const Term& term : terms)
            variance += term.weight * term.weight;
        return std::sqrt(variance);
    }

    static double scoreOf(const std::vector<Term>& terms) {
        double signal = 0;
        for (const Term& term : terms)
            signal += term.weight * term.amplitude;
        return signal > 0 ? signal / deviationOf(terms) : 0;
    }

    static void dropWorst(std::vector<Term>& terms) {
        Term* worst = nullptr;
        double lowest = std::numeric_limits<double>::infinity();
        for (Term& term : terms) {
            const double weight = std::exchange(term.weight, 0);
            if (const double score = scoreOf(terms); weight > 0 && score < lowest)
                std::tie(worst, lowest) = std::pair(&term, score);
            term.weight = weight;
        }
        if (worst != nullptr)
            worst->weight = 0;
    }

    std::vector<Lanes<float>> m_shares;
    Lanes<float> m_cuts;
};

} // namespace

LaneMask SumMoveGains::violations(const Demand& demand, const Tally<float>& intact,
                                  const Tally<float>* afterLoss, Lanes<float>& out) const {
    return simd::sumViolations(demand, m_rule.threshold(), intact, afterLoss, out);
}

void SumMoveGains::gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                         const Lanes<float>& current, MoveGain& out) const {
    simd::sumGains(demand, m_rule.threshold(), intact, afterLoss, current, out);
}

float SumMoveGains::changeByAdding(const AddedVoter& voter) const {
    return simd::changeByAddingToSums(voter);
}

float SumSlopes::score(const SmoothField&, float miss) const {
    return simd::sumScoreScale * static_cast<float>(probit(std::clamp<double>(miss, 1e-12, 1 - 1e-6)));
}

Lanes<float> SumSlopes::scores(const SmoothField&, const Tally<float>& tally) const {
    Lanes<float> lanes;
    for (int lane = 0; lane < tileCells; ++lane) {
        const float own = tally.variance[lane] > 0 ? tally.signal[lane] / std::sqrt(tally.variance[lane]) : 0;
        lanes[lane] = simd::sumScoreScale * (static_cast<float>(m_rule.threshold()) - own);
    }
    return lanes;
}

void SumSlopes::softSum(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                        Lanes<float>* measures) const {
    simd::softSumOfSums(field, packs, out, measures);
}

std::unique_ptr<TileTrials> SumSimulator::trials(Group<float> group, TallyMode mode,
                                                 Tally<float>& tally) const {
    m_rule.tally(group, mode, tally);
    return std::make_unique<SumTrials>(group, m_rule.threshold(), mode);
}

} // namespace picket::wsn
