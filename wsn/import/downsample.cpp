#include "wsn/detail/site/site.h"
#include "wsn/editing/off_site.h"
#include "wsn/import/starter.h"

#include <fmt/core.h>

#include <algorithm>

namespace picket::wsn {
namespace {

constexpr std::size_t grounds = 7;
constexpr double solidLoss = 12;
constexpr double solidRadioLoss = 6;
/// Shares of a cell that a wall may fill. Each is within about a fifth of any share that it stands for.
constexpr std::array<double, 13> wallShares{1,    0.7,    0.5,   0.35, 0.25, 0.18, 0.125,
                                            0.09, 0.0625, 0.045, 0.03, 0.02, 0.01};

using Census = std::array<int, grounds>;

int countOf(const Census& census, Ground ground) {
    return census[static_cast<std::size_t>(ground)];
}

CellKind wallKind(double share) {
    const auto* const nearest = std::ranges::min_element(
        wallShares, {}, [share](double step) { return std::abs(std::log(step / share)); });
    if (nearest == wallShares.begin())
        return standardKinds()[2];
    const auto rounded = [](double value) { return std::round(value * 1e3) / 1e3; };
    return {std::string(1, static_cast<char>('a' + (nearest - wallShares.begin()) - 1)),
            fmt::format("wall, {:g}% solid", *nearest * 100),
            false,
            false,
            rounded(solidLoss * *nearest),
            rounded(solidRadioLoss * *nearest)};
}

/// `side` is the number of samples across the cell.
CellKind kindOf(const Census& census, int side) {
    const int walls = countOf(census, Ground::Wall);
    const int unknown = countOf(census, Ground::Unknown);
    if (unknown > 0 &&
        2 * unknown >=
            side * side -
                countOf(census,
                        Ground::OffSite)) // Robots often record walls as unknown, so it blocks like one.
        return {"?", "unknown", false, false, solidLoss, solidRadioLoss};
    if (walls > 0 || unknown >= side)
        return wallKind(static_cast<double>(walls + unknown) / (side * side));
    switch (static_cast<Ground>(std::ranges::max_element(census) - census.begin())) {
    case Ground::OffSite:
        return offSiteKind();
    case Ground::Trees:
        return {"t", "trees", true, false, 0.25, 0.1};
    case Ground::Swamp:
        return {"s", "swamp", true, false};
    case Ground::Water:
        return {"w", "water", false, false};
    default:
        return {};
    }
}

Box extentOf(const Raster& raster) {
    Box box{raster.origin, raster.origin};
    const double width = raster.width * raster.pixelWidth;
    const double height = raster.height * raster.pixelHeight;
    for (const Point corner : {Point{width, 0}, Point{0, height}, Point{width, height}}) {
        const double x = raster.origin.x + corner.x * std::cos(raster.yaw) - corner.y * std::sin(raster.yaw);
        const double y = raster.origin.y + corner.x * std::sin(raster.yaw) + corner.y * std::cos(raster.yaw);
        box = {{std::min(box.low.x, x), std::min(box.low.y, y)},
               {std::max(box.high.x, x), std::max(box.high.y, y)}};
    }
    return box;
}

Census sample(const Raster& raster, Point corner, double cellSize, int side) {
    const double cosine = std::cos(raster.yaw);
    const double sine = std::sin(raster.yaw);
    Census census{};
    for (int j = 0; j < side; ++j) {
        for (int i = 0; i < side; ++i) {
            const double x = corner.x - raster.origin.x + (i + 0.5) * cellSize / side;
            const double y = corner.y - raster.origin.y + (j + 0.5) * cellSize / side;
            const double column = (x * cosine + y * sine) / raster.pixelWidth;
            const double row = raster.height - (y * cosine - x * sine) / raster.pixelHeight;
            const bool inside = column >= 0 && column < raster.width && row >= 0 && row < raster.height;
            ++census[static_cast<std::size_t>(
                inside ? raster.pixels[static_cast<std::size_t>(row) * raster.width +
                                       static_cast<std::size_t>(column)]
                       : Ground::OffSite)];
        }
    }
    return census;
}

} // namespace

Scenario scenarioOfRaster(const Raster& raster, const std::string& file, std::optional<double> cellSize) {
    const Box box = extentOf(raster);
    const double pixel = std::min(raster.pixelWidth, raster.pixelHeight);
    const double longest = std::max(box.high.x - box.low.x, box.high.y - box.low.y);
    const double fitting =
        raster.isGrid ? longest / 1000 : std::max(longest / 400, std::min(0.5, longest / 40));
    const Grid grid =
        gridOver(box.low, box.high, cellSize.value_or(fitting <= pixel ? pixel : roundedUp(fitting)), file);
    Scenario scenario = starterScenario(grid);
    validate(scenario, file);

    // Enough samples to meet every pixel, however the map is turned, and no more than it has.
    const double most =
        std::max(1.0, std::sqrt(4.0 * static_cast<double>(raster.pixels.size()) / grid.cellCount()));
    const int side = static_cast<int>(
        std::ceil(std::clamp(grid.cellSize / pixel * (raster.yaw == 0 ? 1 : 1.5) - 1e-6, 1.0, most)));
    scenario.cells.resize(grid.cellCount());
    for (int cell = 0; cell < grid.cellCount(); ++cell) {
        const CellKind kind = kindOf(
            sample(raster, Box::around(grid.centre(cell), grid.cellSize / 2).low, grid.cellSize, side), side);
        const auto index =
            std::ranges::find(scenario.kinds, kind.symbol, &CellKind::symbol) - scenario.kinds.begin();
        if (index == std::ssize(scenario.kinds))
            scenario.kinds.push_back(kind);
        scenario.cells[cell] = static_cast<std::uint8_t>(index);
    }
    return scenario;
}

} // namespace picket::wsn
