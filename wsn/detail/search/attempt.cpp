#include "wsn/detail/search/attempt.h"

#include <utility>

namespace picket::wsn {
namespace {

constexpr int spreadingSweeps = 150; ///< Any crowd that is left then has no room.
/// Each of a crowded pair goes more than half the way, which settles a chain of them far sooner.
constexpr double overRelaxation = 0.8;
constexpr double leastPush = 0.002;     ///< Of the spacing, so that rounding does not undo it.
constexpr std::size_t tellingSize = 12; ///< Fewer sensors say little about where many belong.

} // namespace

std::vector<std::pair<int, double>> multipliersByCell(const Site& site, const TileRegion& region,
                                                      std::span<const double> multipliers) {
    std::vector<std::pair<int, double>> list;
    for (int tile = 0; tile < region.count(); ++tile) {
        const int siteTile = region.siteTileOf(tile);
        forEachLane(site.tiling().watched(siteTile), [&](int lane) {
            if (const double multiplier = multipliers[tile * tileCells + lane]; multiplier > 0)
                list.emplace_back(site.tiling().cellOf(siteTile, lane), multiplier);
        });
    }
    return list;
}

Layout spreadOut(const Task& task, const Layout& layout) {
    const double spacing = task.scenario().minSpacing;
    const Box site = task.site().bounds();
    const std::size_t pins = task.pins().size();
    std::vector<Point> sensors = positionsOf(task.withPins(layout));
    const auto push = [&](std::size_t sensor, Point by) {
        const Point to =
            task.places().rounded(site.clamped({sensors[sensor].x + by.x, sensors[sensor].y + by.y}));
        if (sensor >= pins && task.site().isMountable(to))
            sensors[sensor] = to;
    };
    bool crowded = spacing > 0;
    for (int sweep = 0; sweep < spreadingSweeps && std::exchange(crowded, false) && !task.stopped();
         ++sweep) {
        const PointIndex index(site, 2 * spacing, sensors);
        for (std::size_t i = pins; i < sensors.size(); ++i) {
            index.forEach(Box::around(sensors[i], spacing), [&](std::size_t other, Point) {
                const double length = distance(sensors[i], sensors[other]);
                if (other >= i || length >= spacing)
                    return;
                crowded = true;

                const double step = overRelaxation * (spacing - length) + leastPush * spacing;
                const double angle =
                    length > 0 ? std::atan2(sensors[i].y - sensors[other].y, sensors[i].x - sensors[other].x)
                               : goldenAngle * static_cast<double>(i);
                push(i, {step * std::cos(angle), step * std::sin(angle)});
                push(other, {-step * std::cos(angle), -step * std::sin(angle)});
            });
        }
    }
    Layout spread = layout;
    for (std::size_t i = 0; i < spread.size(); ++i)
        spread[i].position = sensors[pins + i];
    return spread;
}

Layout resized(const Task& task, Layout layout, int count, core::Random& random) {
    const std::size_t known = layout.size();
    for (std::size_t i = 0; i + 1 < known; ++i)
        std::swap(layout[i], layout[i + random.below(known - i)]);
    const Box site = task.site().bounds();
    while (std::ssize(layout) < count) {

        const bool beside = known >= tellingSize && layout.size() < 2 * known;
        const Box box = beside ? Box::around(layout[layout.size() - known].position, task.scale() / 3) : site;
        layout.push_back(
            {site.clamped({random.uniform(box.low.x, box.high.x), random.uniform(box.low.y, box.high.y)})});
    }
    layout.resize(count);
    return layout;
}

} // namespace picket::wsn
