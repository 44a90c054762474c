#include "wsn/detail/fusion/test.h"

#include "wsn/model/normal.h"

#include <algorithm>
#include <numeric>

namespace picket::wsn {
namespace {

double drawAbove(double limit, core::Random& random) {
    return -probit((1 - random.uniform()) * normalCdf(-limit));
}

// Each voter in turn says yes with its chance given that enough of it and those after it do.
void drawVotes(const Decision& vote, std::span<const int> voters, core::Random& random,
               std::span<double> readings) {
    const std::size_t columns = vote.k + 1;
    std::vector<double> enough((voters.size() + 1) *
                               columns); // The chance of at least j votes from voter i on.
    enough[voters.size() * columns] = 1;
    for (std::size_t i = voters.size(); i-- > 0;) {
        const double yes = normalCdf(-vote.thresholds[i]);
        enough[i * columns] = 1;
        for (std::size_t j = 1; j < columns; ++j)
            enough[i * columns + j] =
                yes * enough[(i + 1) * columns + j - 1] + (1 - yes) * enough[(i + 1) * columns + j];
    }
    for (std::size_t i = 0, lacking = vote.k; i < voters.size() && lacking > 0; ++i) {
        const double limit = vote.thresholds[i];
        const bool yes = random.uniform() * enough[i * columns + lacking] <
                         normalCdf(-limit) * enough[(i + 1) * columns + lacking - 1];
        readings[voters[i]] = yes ? drawAbove(limit, random) : -drawAbove(-limit, random);
        lacking -= yes ? 1 : 0;
    }
}

double weightedSum(const Decision& sum, std::span<const int> voters, std::span<const double> readings) {
    double total = 0;
    for (std::size_t i = 0; i < voters.size(); ++i)
        total += sum.weights[i] * readings[voters[i]];
    return total;
}

// Only the readings' part along the weights bears on the sum, so only that is drawn again.
void drawSum(const Decision& sum, std::span<const int> voters, core::Random& random,
             std::span<double> readings) {
    const double deviation =
        std::sqrt(std::inner_product(sum.weights.begin(), sum.weights.end(), sum.weights.begin(), 0.0));
    const double rise =
        drawAbove(sum.threshold / deviation, random) - weightedSum(sum, voters, readings) / deviation;
    for (std::size_t i = 0; i < voters.size(); ++i)
        readings[voters[i]] += rise * sum.weights[i] / deviation;
}

} // namespace

bool fires(const Decision& decision, std::span<const int> voters, std::span<const double> readings) {
    if (decision.k == 0)
        return weightedSum(decision, voters, readings) > decision.threshold;
    int votes = 0;
    for (std::size_t i = 0; i < voters.size(); ++i)
        votes += readings[voters[i]] > decision.thresholds[i] ? 1 : 0;
    return votes >= decision.k;
}

double leastAlarmingReading(const Decision& decision) {
    return decision.k > 0
               ? std::ranges::min(decision.thresholds)
               : decision.threshold / std::reduce(decision.weights.begin(), decision.weights.end());
}

void drawFalseAlarm(const Decision& decision, std::span<const int> voters, core::Random& random,
                    std::span<double> readings) {
    (decision.k > 0 ? drawVotes : drawSum)(decision, voters, random, readings);
}

} // namespace picket::wsn
