#include "wsn/handover/walk_test.h"

#include "wsn/model/measures.h"

#include <algorithm>

namespace picket::wsn {
namespace {

/// Of the side of each spot's share of the floor. Discs of this radius cannot cover the floor before the
/// last spot has a place.
constexpr double spotSpacing = 0.56;

std::vector<int> hardestServedCells(const Scenario& scenario, const Assessment& assessment, int most) {
    const Grid& grid = scenario.grid;
    const std::vector<double>& detection = assessment.cells.detection;
    std::vector<int> cells;
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        if (scenario.kindOf(cell).watch && !fallsShort(detection[cell], scenario.required(cell)))
            cells.push_back(cell);
    const auto missesUsed = [&](int cell) {
        return (1 - detection[cell]) / std::max(probabilityTolerance, 1 - scenario.required(cell));
    };
    const double apart = spotSpacing * grid.cellSize * std::sqrt(static_cast<double>(cells.size()) / most);
    std::vector<int> hardest;
    while (!cells.empty() && std::ssize(hardest) < most) {
        hardest.push_back(std::ranges::max(cells, {}, missesUsed));
        const Point taken = grid.centre(hardest.back());
        std::erase_if(cells, [&](int cell) { return distance(grid.centre(cell), taken) <= apart; });
    }
    return hardest;
}

} // namespace

double chanceOfFewer(int hits, int tries, double detection) {
    double chance = 0;
    double ways = 1;
    for (int count = 0; count < std::min(hits, tries + 1); ++count) {
        chance += ways * std::pow(detection, count) * std::pow(1 - detection, tries - count);
        ways *= (tries - count) / (count + 1.0);
    }
    return chance;
}

WalkTest walkTestOf(const Scenario& scenario, const Assessment& assessment, const WalkTestOptions& options) {
    const std::vector<int> cells = hardestServedCells(scenario, assessment, options.spots);
    WalkTest test;
    for (const int cell : cells) {
        WalkSpot spot{scenario.grid.centre(cell), assessment.cells.detection[cell], options.tries};
        const auto fails = [&] { return chanceOfFewer(spot.passMark, options.tries, spot.detection); };
        while (fails() > options.risk / static_cast<double>(cells.size()))
            --spot.passMark;
        test.soundFails += (1 - test.soundFails) * fails();
        test.poorPasses =
            std::max(test.poorPasses, 1 - chanceOfFewer(spot.passMark, options.tries, options.poorDetection));
        test.spots.push_back(spot);
    }
    return test;
}

} // namespace picket::wsn
