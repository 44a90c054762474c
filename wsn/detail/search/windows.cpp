#include "wsn/detail/search/windows.h"

#include "core/detail/threads.h"

namespace picket::wsn {
namespace {

/// A window holds a few dozen sensors, which is what one search handles best.
constexpr double sideInReaches = 6;
constexpr double leastSideInCells =
    3 * tileSide; ///< Or most of the tiles that it judges would lie outside it.

struct Window {
    Region region;
    Layout before;
    Attempt after;
};

double sideOf(const Task& task) {
    return std::max(sideInReaches * task.scale(), leastSideInCells * task.site().grid().cellSize);
}

double gapOf(const Task& task) {
    return 1.001 * std::max(2 * task.sensing().reach(), task.scenario().minSpacing);
}

std::vector<Window> cutWindows(const Task& task, const Layout& layout, core::Random& random) {
    const Box site = task.site().bounds();
    const double period = sideOf(task) + gapOf(task);
    const Point corner{site.low.x - random.uniform(0, period), site.low.y - random.uniform(0, period)};
    const Layout sensors = task.withPins(layout);
    const PointIndex index(site, period / 2, positionsOf(sensors));
    // Routes can pass anywhere, so with a network every other sensor takes part.
    const double halo = task.scenario().network ? std::numeric_limits<double>::infinity()
                                                : gapOf(task) + tileSide * task.site().grid().cellSize;

    std::vector<Window> windows;
    for (int row = 0; corner.y + row * period < site.high.y; ++row) {
        for (int column = 0; corner.x + column * period < site.high.x; ++column) {
            const Point low{corner.x + column * period, corner.y + row * period};
            Window window{
                {.box = {site.clamped(low), site.clamped({low.x + sideOf(task), low.y + sideOf(task)})}},
                {},
                {}};
            index.forEach(window.region.box.grown(halo), [&](std::size_t id, Point at) {
                (id >= task.pins().size() && window.region.box.holds(at) ? window.before
                                                                         : window.region.fixed)
                    .push_back(sensors[id]);
            });
            if (!window.before.empty())
                windows.push_back(std::move(window));
        }
    }
    std::ranges::stable_sort(windows, std::greater(),
                             [](const Window& window) { return window.before.size(); });
    return windows;
}

int shortCells(const Criteria& criteria, Region region, const Layout& layout) {
    region.allowance = criteria.task().site().watchedCount();
    Arrangement arrangement(criteria, region, layout);
    std::ignore = arrangement.coverage().confirm();
    return arrangement.coverage().shortCells();
}

int shareOf(int total, int window, int windows) {
    return total / windows + (window < total % windows ? 1 : 0);
}

/// What a window has already, and its share of what is left.
std::vector<int> stockFor(std::vector<int> spare, const Layout& own, int window, int windows) {
    for (int& count : spare)
        count = shareOf(count, window, windows);
    for (const Pose& pose : own)
        ++spare[pose.type];
    return spare;
}

void thin(const Criteria& criteria, Window& window, std::int64_t workPerSensor, core::Random random) {
    Attempt& best = window.after;
    best.layout = window.before;
    std::int64_t work = workPerSensor * std::ssize(best.layout);
    while (criteria.task().prices().of(best.layout) > 0 && !criteria.task().stopped()) {
        const double cost = criteria.task().prices().of(best.layout);
        Attempt attempt = searchByMoves(criteria, window.region, {best.layout, cost - 1, work, random()});
        best.multipliers = std::move(attempt.multipliers);
        if (attempt.met) {
            best.layout = std::move(attempt.layout);
            continue;
        }
        // The near miss, mended with the sensor that it lacked, is a looser layout for later passes to work
        // on.
        attempt = searchByMoves(criteria, window.region, {attempt.layout, cost, work, random()});
        if (attempt.met)
            best.layout = std::move(attempt.layout);
        return;
    }
}

} // namespace

bool hasRoomForWindows(const Task& task) {
    const Box site = task.site().bounds();
    const double period = sideOf(task) + gapOf(task);
    const double windows = std::max(1.0, (site.high.x - site.low.x) / period) *
                           std::max(1.0, (site.high.y - site.low.y) / period);
    return windows > 2;
}

Attempt thinWindows(const Criteria& criteria, const Layout& layout, std::int64_t workPerSensor,
                    std::uint64_t seed) {
    const Task& task = criteria.task();
    core::Random random(seed);
    std::vector<Window> windows = cutWindows(task, layout, random);
    const Region whole = Region::whole(task);
    const int spare =
        task.allowance() > 0 ? std::max(0, task.allowance() - shortCells(criteria, whole, layout)) : 0;
    std::vector<int> spareStock = task.prices().stock();
    for (const Pose& pose : layout)
        --spareStock[pose.type];
    const auto count = static_cast<int>(windows.size());
    core::parallelFor(windows.size(), [&](std::size_t i) {
        Window& window = windows[i];
        window.region.stock = stockFor(spareStock, window.before, static_cast<int>(i), count);
        if (task.allowance() > 0)
            window.region.allowance = shortCells(criteria, window.region, window.before) +
                                      shareOf(spare, static_cast<int>(i), count);
        thin(criteria, window, workPerSensor, core::Random(seed, i + 1));
    });

    Attempt merged{.layout = layout, .met = true};
    for (const Window& window : windows) {
        Layout next = merged.layout;
        std::erase_if(next, [&](const Pose& pose) { return window.region.box.holds(pose.position); });
        next.insert(next.end(), window.after.layout.begin(), window.after.layout.end());
        // Two windows may each have dropped a relay, trusting the route through the other.
        if (const auto& network = task.scenario().network) {
            const Routes routes = findRoutes(task.site(), *network, positionsOf(task.withPins(next)));
            if (std::ranges::count(routes.hops, 0) > 0 || (criteria.aim().afterLoss && routes.cutSensor >= 0))
                continue;
        }
        merged.layout = std::move(next);
        merged.multipliers.insert(merged.multipliers.end(), window.after.multipliers.begin(),
                                  window.after.multipliers.end());
    }
    return merged;
}

} // namespace picket::wsn
