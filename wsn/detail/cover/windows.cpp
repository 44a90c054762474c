#include "wsn/detail/cover/windows.h"

#include "wsn/detail/cover/tuning.h"

#include <set>

namespace picket::wsn::cover {
namespace {

/// By sensor, those with which it shares a piece.
std::vector<std::set<int>> neighboursOf(std::span<const Watch> watches) {
    std::vector<std::pair<int, int>> votes;
    for (int sensor = 0; sensor < std::ssize(watches); ++sensor)
        for (const int piece : watches[sensor].pieces)
            votes.emplace_back(piece, sensor);
    std::ranges::sort(votes);
    std::vector<std::set<int>> neighbours(watches.size());
    for (std::size_t i = 0; i < votes.size(); ++i) {
        for (std::size_t j = i + 1; j < votes.size() && votes[j].first == votes[i].first; ++j) {
            neighbours[votes[i].second].insert(votes[j].second);
            neighbours[votes[j].second].insert(votes[i].second);
        }
    }
    return neighbours;
}

/// Spreads from neighbour to neighbour, to the nearer ones first.
Window windowRound(int first, std::span<const Watch> watches, std::span<const std::set<int>> neighbours,
                   std::size_t size, core::Random& random) {
    Window window;
    std::set<int> met{first};
    std::set<std::pair<double, int>> border{{0, first}};
    while (!border.empty() && window.sensors.size() < size) {
        window.sensors.push_back(border.extract(border.begin()).value().second);
        for (const int other : neighbours[window.sensors.back()])
            if (met.insert(other).second)
                border.emplace(distance(watches[first].middle, watches[other].middle) *
                                   random.uniform(1, tuning::windowRaggedness),
                               other);
    }
    window.isClosed = border.empty();
    return window;
}

} // namespace

std::vector<Window> separateWindows(std::span<const Watch> watches, std::size_t size, core::Random& random) {
    const std::vector<std::set<int>> neighbours = neighboursOf(watches);
    std::vector<int> due;
    for (int sensor = 0; sensor < std::ssize(watches); ++sensor)
        if (watches[sensor].isDue)
            due.push_back(sensor);
    std::vector<Window> windows;
    std::vector<bool> isTaken(watches.size());
    for (; !due.empty(); due.pop_back()) {
        std::swap(due[random.below(due.size())], due.back());
        if (isTaken[due.back()])
            continue;
        Window window = windowRound(due.back(), watches, neighbours, size, random);
        if (std::ranges::any_of(window.sensors, [&](int sensor) { return isTaken[sensor]; }))
            continue;
        for (const int sensor : window.sensors) {
            isTaken[sensor] = true;
            for (const int other : neighbours[sensor])
                isTaken[other] = true;
        }
        windows.push_back(std::move(window));
    }
    return windows;
}

} // namespace picket::wsn::cover
