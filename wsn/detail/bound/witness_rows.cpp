#include "wsn/detail/bound/witness_rows.h"

#include "wsn/detail/bound/amplitude_upper_bound.h"
#include "wsn/detail/bound/conditions.h"
#include "wsn/detail/bound/relaxation.h"

namespace picket::wsn::bound {

using cover::Headings;

WitnessRows::WitnessRows(const Task& task, std::vector<Checkpoint> checkpoints)
    : m_checkpoints(std::move(checkpoints)) {
    const std::vector<SensorModel>& types = task.sensing().types();
    for (int type = 0; type < std::ssize(types); ++type)
        m_kinds.push_back({task.prices().of(type), std::max(0.0, 1.0 * task.prices().stock()[type])});
    const Condition misses(task.sensing(), Condition::Measure::Misses);
    std::vector<AmplitudeUpperBound> pins;
    pins.reserve(task.pins().size());
    for (const Pose& pin : task.pins())
        pins.emplace_back(task.sensing(), patchAt(task.site(), pin));
    for (const Checkpoint& own : m_checkpoints) {
        const Condition::Demand demand = misses.demandOf(own.required, own.strict);
        const auto wholeShareOf = [&](int type) {
            return misses.shareOf(type, types[type].amplitudeAt(types[type].signal().referenceDistance),
                                  demand);
        };
        double left = demand.need > 0 ? 1 : 0;
        for (std::size_t i = 0; i < pins.size() && left >= leastLeft; ++i)
            left -= pins[i].amplitudeAt(own) ? wholeShareOf(task.pins()[i].type) : 0;
        for (int type = 0; type < std::ssize(types); ++type)
            m_shares.push_back(left < leastLeft ? 0 : core::roundedUpShare(wholeShareOf(type) / left, 1));
    }
}

WitnessRows::Aimed WitnessRows::bestAim(int type, const Outlook& outlook, std::span<const double> multipliers,
                                        double least) const {
    double total = 0;
    bool turns = false;
    for (const auto [row, headings] : outlook) {
        total += shareOf(row, type) * multipliers[row];
        turns = turns || headings.count < Headings::all;
    }
    if (total <= least || !turns)
        return {0, total <= least ? 0 : total};
    std::array<double, Headings::all> changes{};
    for (const auto [row, headings] : outlook) {
        const double worth = shareOf(row, type) * multipliers[row];
        const int end = headings.first + headings.count;
        changes[headings.first] += worth;
        changes[end % Headings::all] -= worth;
        changes[0] += end >= Headings::all ? worth : 0;
    }
    Aimed best;
    double worth = 0;
    for (int heading = 0; heading < Headings::all; ++heading)
        if (worth += changes[heading]; worth > best.worth)
            best = {heading, worth};
    return best;
}

core::Covering::Column WitnessRows::columnOf(int type, const Outlook& outlook, int heading) const {
    core::Covering::Column column{type};
    for (const auto [row, headings] : outlook)
        if (headings.hold(heading) && shareOf(row, type) > 0)
            column.entries.push_back({row, shareOf(row, type)});
    return column;
}

// Turning back to where the last row came into view loses none. Turning on to the next such heading is better
// still, unless a row goes out of view on the way.
std::vector<int> fullestHeadings(const Outlook& outlook) {
    std::vector<int> starts(outlook.size());
    std::ranges::transform(outlook, starts.begin(), [](cover::Sighting seen) { return seen.headings.first; });
    std::ranges::sort(starts);
    starts.erase(std::ranges::unique(starts).begin(), starts.end());
    std::vector<int> fullest;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const auto isLost = [&](cover::Sighting seen) {
            return seen.headings.hold(starts[i]) && !seen.headings.hold(starts[(i + 1) % starts.size()]);
        };
        if (std::ranges::any_of(outlook, isLost) || (fullest.empty() && i + 1 == starts.size()))
            fullest.push_back(starts[i]);
    }
    return fullest;
}

} // namespace picket::wsn::bound
