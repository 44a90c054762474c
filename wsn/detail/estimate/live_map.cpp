#include "wsn/detail/estimate/live_map.h"

#include "wsn/detail/estimate/exact.h"
#include "wsn/detail/estimate/radio.h"

#include <algorithm>

namespace picket::wsn {
namespace {

bool sameModel(const Scenario& a, const Scenario& b) {
    return a.grid == b.grid && a.signal == b.signal && a.fusion == b.fusion &&
           a.requirements == b.requirements && a.kinds == b.kinds;
}

} // namespace

struct LiveMap::State {
    Site site;
    VoteRule rule;
    std::vector<Point> sensors;
    CellFigures cells;
    TileFlags stale;

    explicit State(const Scenario& scenario)
        : site(scenario), rule(scenario, scenario.requirements.maxFalseAlarm),
          stale(site.tiles().count(), 1) {}

    void markAround(const Box& changed) {
        const TileBox box = site.tilesIn(changed.grown(site.reach() + site.grid().cellSize));
        for (int tile = 0; tile < box.count(); ++tile)
            stale[box.indexIn(site.tiles(), tile)] = 1;
    }

    void adoptCells(const Scenario& scenario) {
        const Scenario& known = site.scenario();
        if (known.cells == scenario.cells && known.network == scenario.network)
            return;
        std::optional<Box> changed;
        for (int cell = 0; cell < known.grid.cellCount(); ++cell) {
            if (&known.kindOf(cell) - known.kinds.data() == &scenario.kindOf(cell) - scenario.kinds.data())
                continue;
            if (!cells.voters.empty()) // It may no longer be watched, and then nothing overwrites these.
                std::tie(cells.voters[cell], cells.detection[cell]) = std::pair(0, 0.0);
            const Point at = known.grid.centre(cell);
            const Box box = changed.value_or(Box{at, at});
            changed = {{std::min(box.low.x, at.x), box.low.y}, {std::max(box.high.x, at.x), at.y}};
        }
        site = Site(scenario);
        if (changed)
            markAround(*changed);
    }

    void adoptSensors(std::vector<Point> next) {
        const auto order = [](Point a, Point b) { return std::pair(a.x, a.y) < std::pair(b.x, b.y); };
        std::ranges::sort(next, order);
        std::vector<Point> moved;
        std::ranges::set_symmetric_difference(sensors, next, std::back_inserter(moved), order);
        if (!site.scenario().fusion.radius && moved.size() > 1)
            moved.resize(1); // One already reaches every cell.
        for (const Point at : moved)
            markAround({at, at});
        sensors = std::move(next);
    }
};

LiveMap::LiveMap() = default;
LiveMap::~LiveMap() = default;

LiveMap::Frame LiveMap::update(const Scenario& scenario, const std::stop_token& stop) {
    if (!m_state || !sameModel(m_state->site.scenario(), scenario))
        m_state = std::make_unique<State>(scenario);
    State& state = *m_state;
    const std::vector<Point> sensors = positionsOf(scenario.enabledSensors());
    state.adoptCells(scenario);
    state.adoptSensors(sensors);
    updateCells(state.site, state.rule, state.sensors, state.stale, state.cells, stop);
    std::ranges::fill(state.stale, 0);

    Frame frame{scenario.grid, state.cells, worstCell(state.site, state.cells)};
    if (scenario.network) {
        const Routes routes = findRoutes(state.site, *scenario.network, sensors, stop);
        for (std::size_t i = 0; i < sensors.size(); ++i)
            frame.routes.push_back({.hops = routes.hops[i], .nextHop = routes.nextHop[i]});
    }
    return frame;
}

} // namespace picket::wsn
