#include "wsn/detail/sensing/fading.h"

#include "wsn/model/normal.h"
#include "wsn/model/reading.h"

#include <algorithm>
#include <map>
#include <mutex>

namespace picket::wsn {
namespace {

constexpr double surest = 7;          ///< Deviations from the threshold. Beyond them chances change by 1e-12.
constexpr double faintest = 1e-9;     ///< A mean amplitude that is as good as none.
constexpr std::size_t mostKept = 256; ///< About 12 MB.

double exactSteadyAmplitude(double amplitude, double threshold, double fadingDb) {
    constexpr double leastChance = 1e-300;
    const double yes = yesChance(amplitude, threshold, fadingDb);
    return yes < 0.5 ? threshold + probit(std::max(yes, leastChance))
                     : threshold - probit(std::max(noChance(amplitude, threshold, fadingDb), leastChance));
}

} // namespace

std::shared_ptr<const Fading> Fading::of(double threshold, double fadingDb) {
    if (fadingDb == 0)
        return nullptr;
    static std::mutex mutex;
    static std::map<std::pair<double, double>, std::shared_ptr<const Fading>> kept;
    const std::scoped_lock lock(mutex);
    if (kept.size() >= mostKept)
        kept.clear();
    std::shared_ptr<const Fading>& fading = kept[{threshold, fadingDb}];
    if (!fading)
        fading = std::make_shared<Fading>(threshold, fadingDb);
    return fading;
}

Fading::Fading(double threshold, double fadingDb) {
    const double meanGain = std::exp(std::pow(fadingDb * nepersPerDecibel, 2) / 2);
    const double lowest =
        std::max(faintest / meanGain, amplitudeForChance(normalCdf(-surest), threshold, fadingDb));
    const double highest = std::max(lowest + 1, amplitudeForChance(normalCdf(surest), threshold, fadingDb));
    m_logLowest = std::log(lowest);
    m_perNeper = intervals / (std::log(highest) - m_logLowest);
    std::vector<double> knots(intervals + 3); // With one more at each end, for the cubics there.
    for (int i = 0; i < std::ssize(knots); ++i)
        knots[i] = exactSteadyAmplitude(std::exp(m_logLowest + (i - 1) / m_perNeper), threshold, fadingDb);
    for (int i = 0; i < intervals; ++i) {
        const auto [before, from, to, after] = std::array{knots[i], knots[i + 1], knots[i + 2], knots[i + 3]};
        const std::array terms{from, to - before / 3 - from / 2 - after / 6, (before + to) / 2 - from,
                               (after - before) / 6 + (from - to) / 2};
        for (std::size_t power = 0; power < terms.size(); ++power) {
            m_cubics.first[power].push_back(static_cast<float>(terms[power]));
            m_cubics.second[power].push_back(terms[power]);
        }
    }
}

double Fading::steadyAmplitude(double amplitude) const {
    const double place = std::clamp<double>((std::log(amplitude) - m_logLowest) * m_perNeper, 0, intervals);
    const int i = std::min(static_cast<int>(place), intervals - 1);
    const double share = place - i;
    const Cubics<double>& terms = cubics<double>();
    return std::max(0.0, terms[0][i] + share * (terms[1][i] + share * (terms[2][i] + share * terms[3][i])));
}

double Fading::amplitudeFor(double steady) const {
    const std::vector<double>& knots = cubics<double>()[0];
    const auto below = std::ranges::lower_bound(knots, steady) - knots.begin() - 1;
    return below < 0 ? 0 : std::exp(m_logLowest + static_cast<double>(below) / m_perNeper);
}

} // namespace picket::wsn
