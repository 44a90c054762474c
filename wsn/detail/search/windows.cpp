#include "wsn/detail/search/windows.h"

#include "core/detail/threads.h"
#include "wsn/detail/network/exchanges.h"
#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

/// A window holds a few dozen sensors, which is what one search handles best.
constexpr double sideInReaches = 6;
constexpr double leastSideInCells =
    3 * tileSide; ///< Or most of the tiles that it judges would lie outside it.

struct Window {
    SearchRegion region;
    Layout before{};
    Attempt after{};
    std::vector<int> fixed{}, movable{}; ///< The places of its sensors among all, pins first.
};

double sideOf(const Task& task) {
    return std::max(sideInReaches * task.scale(), leastSideInCells * task.site().grid().cellSize);
}

double gapOf(const Task& task) {
    return 1.001 * std::max(2 * task.sensing().reach(), task.scenario().minSpacing);
}

/// How far round a window the sensors matter to it: by sharing a tile, or by a radio link.
double haloOf(const Task& task) {
    const std::optional<Network>& network = task.scenario().network;
    return std::max(gapOf(task) + tileSide * task.site().grid().cellSize,
                    network ? network->range * (1 + 2 * lengthTolerance) : 0);
}

Window windowOn(const Task& task, const Box& box, const Layout& sensors, const PointIndex& index) {
    Window window{{.box = box}};
    index.forEach(box.grown(haloOf(task)), [&](int id, Point at) {
        const bool moves = id >= std::ssize(task.pins()) && box.holds(at);
        (moves ? window.before : window.region.fixed).push_back(sensors[id]);
        (moves ? window.movable : window.fixed).push_back(id);
    });
    return window;
}

std::vector<Window> cutWindows(const Task& task, const Layout& sensors, core::Random& random) {
    const Box site = task.site().bounds();
    const double period = sideOf(task) + gapOf(task);
    const Point corner{site.low.x - random.uniform(0, period), site.low.y - random.uniform(0, period)};
    const PointIndex index(site, period / 2, positionsOf(sensors));

    std::vector<Window> windows;
    for (int row = 0; corner.y + row * period < site.high.y; ++row) {
        for (int column = 0; corner.x + column * period < site.high.x; ++column) {
            const Point low{corner.x + column * period, corner.y + row * period};
            const Box box{site.clamped(low), site.clamped({low.x + sideOf(task), low.y + sideOf(task)})};
            Window window = windowOn(task, box, sensors, index);
            if (!window.before.empty())
                windows.push_back(std::move(window));
        }
    }
    std::ranges::stable_sort(windows, std::greater(),
                             [](const Window& window) { return window.before.size(); });
    return windows;
}

int shortUnits(const Criteria& criteria, SearchRegion region, const Layout& layout) {
    region.allowance = std::numeric_limits<int>::max();
    Arrangement arrangement(criteria, region, layout);
    std::ignore = arrangement.coverage().confirm();
    return arrangement.coverage().shortUnits();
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

void thin(const Criteria& criteria, Window& window, std::int64_t workPerSensor, std::uint64_t seed) {
    const double cost = criteria.task().prices().of(window.before);
    const std::int64_t work = workPerSensor * std::ssize(window.before);
    if (cost > 0 && !criteria.task().stopped())
        window.after = searchByMoves(criteria, window.region,
                                     {.start = window.before,
                                      .budget = cost - 1,
                                      .work = work,
                                      .seed = seed,
                                      .linger = work,
                                      .mends = true});
    if (!window.after.met)
        window.after.layout = window.before;
}

/// Two windows may each have dropped a relay, trusting the route through the other.
std::vector<bool> windowsToKeep(const Criteria& criteria, const Layout& sensors,
                                std::span<const Window> windows) {
    const Task& task = criteria.task();
    std::vector<Exchange> exchanges;
    exchanges.reserve(windows.size());
    for (const Window& window : windows)
        exchanges.push_back({window.movable, positionsOf(window.after.layout)});
    return task.scenario().network ? safeExchanges(task.site(), positionsOf(sensors), exchanges,
                                                   criteria.aim().afterLoss, task.overdue().token())
                                   : std::vector<bool>(windows.size(), true);
}

Attempt mergeWindows(const Criteria& criteria, const Layout& sensors, std::span<const Window> windows) {
    const std::vector<bool> kept = windowsToKeep(criteria, sensors, windows);
    Attempt merged{.met = true};
    std::vector<bool> replaced(sensors.size());
    Layout added;
    for (std::size_t i = 0; i < windows.size(); ++i) {
        if (!kept[i])
            continue;
        for (const int id : windows[i].movable)
            replaced[id] = true;
        const Attempt& after = windows[i].after;
        added.insert(added.end(), after.layout.begin(), after.layout.end());
        merged.multipliers.insert(merged.multipliers.end(), after.multipliers.begin(),
                                  after.multipliers.end());
    }
    for (std::size_t id = criteria.task().pins().size(); id < sensors.size(); ++id)
        if (!replaced[id])
            merged.layout.push_back(sensors[id]);
    merged.layout.insert(merged.layout.end(), added.begin(), added.end());
    return merged;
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
    const Layout sensors = task.withPins(layout);
    std::vector<Window> windows = cutWindows(task, sensors, random);
    const std::optional<Network>& network = task.scenario().network;
    const Routes routes =
        network ? findRoutes(task.site(), *network, positionsOf(sensors), task.overdue().token()) : Routes{};
    const SearchRegion whole = SearchRegion::whole(task);
    const int spare =
        task.allowance() > 0 ? std::max(0, task.allowance() - shortUnits(criteria, whole, layout)) : 0;
    std::vector<int> spareStock = task.prices().stock();
    for (const Pose& pose : layout)
        --spareStock[pose.type];
    const auto count = static_cast<int>(windows.size());
    core::parallelFor(windows.size(), [&](std::size_t i) {
        Window& window = windows[i];
        window.region.stock = stockFor(spareStock, window.before, static_cast<int>(i), count);
        if (network)
            window.region.detours = detoursRound(routes, window.fixed, window.movable);
        if (task.allowance() > 0)
            window.region.allowance = shortUnits(criteria, window.region, window.before) +
                                      shareOf(spare, static_cast<int>(i), count);
        thin(criteria, window, workPerSensor, core::Random(seed, i + 1)());
    });
    return mergeWindows(criteria, sensors, windows);
}

} // namespace picket::wsn
