#include "wsn/detail/fusion/fading_vote_rule.h"

#include "wsn/detail/sensing/signal_law.h"

namespace picket::wsn {

FadingVoteRule::FadingVoteRule(const Scenario& scenario, double level)
    : m_steady(scenario, level), m_decibels(fadingsIn(scenario)), m_fadings(maxVoters + 1),
      m_known(m_fadings.size()) {}

const FadingVoteRule::Fadings& FadingVoteRule::fadingsFor(int voters) const {
    const int size = std::clamp<int>(voters, 0, maxVoters);
    std::call_once(m_known[size], [this, size] {
        for (const double decibels : m_decibels)
            m_fadings[size].push_back(canFire(size) ? Fading::of(m_steady.threshold(size), decibels)
                                                    : nullptr);
    });
    return m_fadings[size];
}

double FadingVoteRule::steadyAmplitude(int voters, double amplitude) const {
    if (amplitude <= 0) // It has no vote, or hears nothing.
        return amplitude;
    double least = std::numeric_limits<double>::infinity();
    for (const std::shared_ptr<const Fading>& fading : fadingsFor(voters))
        least = std::min(least, fading ? fading->steadyAmplitude(amplitude) : amplitude);
    return least;
}

template <class T>
Group<T> FadingVoteRule::steadied(Group<T> group, TallyMode mode) const {
    thread_local std::vector<Lanes<T>> amplitudes;
    thread_local std::vector<const Lanes<T>*> members;
    amplitudes.resize(group.size());
    for (int lane = 0; lane < tileCells; ++lane) {
        const auto voters = std::ranges::count_if(
            group, [&](const Lanes<T>* member) { return member[mode.layer][lane] >= 0; });
        const int size = std::max(0, static_cast<int>(voters) - (mode.worstLoss ? 1 : 0)) + mode.extra;
        for (std::size_t i = 0; i < group.size(); ++i)
            amplitudes[i][lane] = static_cast<T>(steadyAmplitude(size, group[i][mode.layer][lane]));
    }
    members.clear();
    for (const Lanes<T>& member : amplitudes)
        members.push_back(&member);
    return members;
}

void FadingVoteRule::tally(Group<float> group, TallyMode mode, Tally<float>& out) const {
    m_steady.tally(steadied(group, mode), {mode.extra, mode.worstLoss}, out);
}

void FadingVoteRule::tally(Group<double> group, TallyMode mode, Tally<double>& out) const {
    m_steady.tally(steadied(group, mode), {mode.extra, mode.worstLoss}, out);
}

std::int64_t FadingVoteRule::tallyWork(std::size_t members) const {
    constexpr int perMember = 3; // Sixteen logarithms, one at a time.
    return m_steady.tallyWork(members) + perMember * static_cast<std::int64_t>(members);
}

void FadingVoteRule::missWithoutEach(Group<double> group, int layer, Lanes<double>* out) const {
    m_steady.missWithoutEach(steadied(group, {.extra = -1, .layer = layer}), 0, out);
}

Lanes<double> FadingVoteRule::missWith(const Tally<double>& others, const Lanes<double>& amplitudes) const {
    Lanes<double> steady;
    for (int lane = 0; lane < tileCells; ++lane)
        steady[lane] = steadyAmplitude(static_cast<int>(others.voters[lane]) + 1, amplitudes[lane]);
    return m_steady.missWith(others, steady);
}

// A newcomer is offered with the law's amplitude, so the knee of the broken line is moved to that scale.
void FadingVoteRule::gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                           const Lanes<float>& current, MoveGain& out) const {
    m_steady.moveGains().gains(demand, intact, afterLoss, current, out);
    for (int lane = 0; lane < tileCells; ++lane) {
        const float steady = out[simd::Knee][lane];
        double knee = 0;
        for (const std::shared_ptr<const Fading>& fading :
             fadingsFor(static_cast<int>(intact.voters[lane]) + 1))
            knee = std::max<double>(knee, fading ? fading->amplitudeFor(steady) : steady);
        out[simd::Knee][lane] = static_cast<float>(knee);
        out[simd::Slope][lane] *= knee > 0 ? static_cast<float>(steady / knee) : 0;
    }
}

std::unique_ptr<TileTrials> FadingVoteRule::trials(Group<float> group, TallyMode mode,
                                                   Tally<float>& tally) const {
    return m_steady.simulator().trials(steadied(group, mode), {mode.extra, mode.worstLoss}, tally);
}

} // namespace picket::wsn
