#include "wsn/editing/live_map.h"

#include "wsn/detail/estimate/exact.h"
#include "wsn/detail/network/routes.h"
#include "wsn/model/catalogue.h"

#include <algorithm>

namespace picket::wsn {

/// Where every sensor votes on every cell, moving one changes only its own vote. So the chances that the
/// others leave are kept, and each further move costs one step for each cell.
class OtherVoters {
public:
    /// Updates `cells` for the sensors `others` and one more at `moved`.
    void apply(const SensingModel& model, const FusionRule& rule, Layout others, const Pose& moved,
               CellFigures& cells, const std::stop_token& stop) {
        const Site& site = model.site();
        if (others != m_others) {
            m_others.reset();
            m_tallies.resize(site.tiling().tileCount());
            sweepGroups<double>(model, others, {}, stop,
                                [&](int tile, std::span<const int>, Group<double> group) {
                                    rule.tally(group, {.extra = 1}, m_tallies[tile]);
                                });
            m_others = std::move(others);
        }
        model.trace(moved, site.tiling().squares(), m_footprint);
        for (std::size_t i = 0; i < m_footprint.tiles.size(); ++i) {
            const int tile = m_footprint.tiles[i];
            const Lanes<double> miss = rule.missWith(m_tallies[tile], m_footprint.amplitudes[i]);
            forEachLane(site.tiling().watched(tile), [&](int lane) {
                cells.detection[site.tiling().cellOf(tile, lane)] = 1 - miss[lane];
            });
        }
    }

private:
    std::optional<Layout> m_others;
    std::vector<Tally<double>> m_tallies;
    Footprint<double> m_footprint;
};

namespace {

/// Counting the tests would take a pass over the whole site for each change. This is a power of two, so that
/// most changes leave it as it is; being twice too many moves a threshold by only 0.1 σ.
int likelyTests(const Scenario& scenario) {
    constexpr std::size_t testsPerSensor = 3; // As planned buildings have, with the rounding up.
    if (!scenario.requirements.maxFalseAlarmsPerDay)
        return 1;
    if (scenario.fusion.combine == Combine::Sum)
        return static_cast<int>(std::bit_ceil(static_cast<unsigned>(watchedCellsOf(scenario))));
    return !everyoneVotes(scenario)
               ? static_cast<int>(std::bit_ceil(testsPerSensor * scenario.sensors.size()))
               : 1;
}

bool sameModel(const Scenario& a, const Scenario& b) {
    return a.grid == b.grid && a.signal == b.signal && a.fusion == b.fusion &&
           a.requirements == b.requirements && a.kinds == b.kinds && a.tolerance == b.tolerance &&
           a.types == b.types && a.materials == b.materials && a.walls == b.walls &&
           a.geometry == b.geometry && a.zones == b.zones &&
           (a.geometry == Geometry::Snapped || a.cells == b.cells);
}

} // namespace

struct LiveMap::State {
    SensingModel model;
    std::unique_ptr<const FusionRule> rule;
    Layout sensors;
    CellFigures cells;
    TileFlags stale;
    OtherVoters others;

    double level;

    State(const Scenario& scenario, double likelyLevel)
        : model(scenario), rule(makeRule(scenario, likelyLevel)), stale(model.site().tiling().tileCount(), 1),
          level(likelyLevel) {}

    void markAround(const Box& changed) {
        const TileBox box =
            model.site().squaresIn(changed.grown(model.reach() + model.site().grid().cellSize));
        const TileRegion region(model.site().tiling(), box);
        for (int tile = 0; tile < region.count(); ++tile)
            stale[region.siteTileOf(tile)] = 1;
    }

    void adoptCells(const Scenario& scenario) {
        const Scenario& known = model.scenario();
        if (known.cells == scenario.cells && known.network == scenario.network)
            return;
        std::optional<Box> changed;
        for (int cell = 0, count = known.grid.cellCount(); cell < count; ++cell) {
            if (&known.kindOf(cell) - known.kinds.data() == &scenario.kindOf(cell) - scenario.kinds.data())
                continue;
            if (!cells.voters.empty()) // It may no longer be watched, and then nothing overwrites these.
                std::tie(cells.voters[cell], cells.detection[cell]) = std::pair(0, 0.0);
            const Point at = known.grid.centre(cell);
            const Box box = changed.value_or(Box{at, at});
            changed = {{std::min(box.low.x, at.x), box.low.y}, {std::max(box.high.x, at.x), at.y}};
        }
        model = SensingModel(scenario);
        if (cells.pieces) // Only the network has changed, so the pieces are the same.
            cells.pieces = model.site().tiling().floorPieces();
        others = {};
        if (changed)
            markAround(*changed);
    }

    void adoptSensors(Layout next, const std::stop_token& stop) {
        const auto order = [](const Pose& a, const Pose& b) {
            return std::tie(a.position.x, a.position.y, a.type, a.heading) <
                   std::tie(b.position.x, b.position.y, b.type, b.heading);
        };
        std::ranges::sort(next, order);
        Layout moved;
        std::ranges::set_symmetric_difference(sensors, next, std::back_inserter(moved), order);
        if (model.everyoneVotes() && !model.site().guaranteesArea() && moved.size() == 2 &&
            next.size() == sensors.size() && std::ranges::count(stale, 1) == 0) {
            const auto arrived = std::ranges::count(next, moved[0]) > std::ranges::count(sensors, moved[0])
                                     ? moved[0]
                                     : moved[1];
            Layout rest = next;
            rest.erase(std::ranges::find(rest, arrived));
            others.apply(model, *rule, std::move(rest), arrived, cells, stop);
            moved.clear();
        } else if (std::isinf(model.reach()) && moved.size() > 1) {
            moved.resize(1); // One already reaches every cell.
        }
        for (const Pose& pose : moved)
            markAround({pose.position, pose.position});
        sensors = std::move(next);
    }
};

LiveMap::LiveMap() = default;
LiveMap::~LiveMap() = default;

LiveMap::Frame LiveMap::update(const Scenario& scenario, const std::stop_token& stop) {
    const double level = falseAlarmLevel(scenario, likelyTests(scenario));
    if (!m_state || !sameModel(m_state->model.scenario(), scenario) || m_state->level != level)
        m_state = std::make_unique<State>(scenario, level);
    State& state = *m_state;
    const Layout sensors = posesOf(scenario, scenario.enabledSensors());
    state.adoptCells(scenario);
    state.adoptSensors(sensors, stop);
    updateCells({state.model, *state.rule, state.sensors, {Scrutiny::Depth::Estimate}, stop}, state.stale,
                state.cells);
    std::ranges::fill(state.stale, 0);

    Frame frame{scenario.grid, state.cells, worstCell(state.model.site(), state.cells)};
    frame.estimated = state.model.site().guaranteesArea() || likelyTests(scenario) > 1;
    if (scenario.network) {
        const Routes routes = findRoutes(state.model.site(), *scenario.network, positionsOf(sensors), stop);
        for (std::size_t i = 0; i < sensors.size(); ++i)
            frame.routes.push_back({.hops = routes.hops[i], .nextHop = routes.nextHop[i]});
    }
    return frame;
}

} // namespace picket::wsn
