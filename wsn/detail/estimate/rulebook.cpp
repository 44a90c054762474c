#include "wsn/detail/estimate/rulebook.h"

namespace picket::wsn {

bool fitsInRulebook(const Census& census) {
    constexpr std::int64_t mostVoters = 50'000'000;
    return census.voters() <= mostVoters;
}

std::vector<RulebookEntry> rulebookOf(const SensingModel& model, std::span<const Pose> sensors,
                                      const Census& census, const std::stop_token& stop) {
    const auto rule = makeRule(model.scenario(), census.level());
    std::vector<RulebookEntry> entries(census.firstPieces().size());
    forEachTest(model, sensors, census, stop, [&](int index, const Test& test) {
        entries[index] = {{test.voters.begin(), test.voters.end()},
                          {test.amplitudes.begin(), test.amplitudes.end()},
                          rule->decisionFor(test)};
    });
    return entries;
}

} // namespace picket::wsn
