#include "wsn/detail/sensing/sensing_model.h"

#include "wsn/detail/sensing/trace_kernel.h"
#include "wsn/detail/site/mounting.h"
#include "wsn/model/catalogue.h"

namespace picket::wsn {
namespace {

/// Lists the tiles of `box` that have a watched cell within `radius` of `sensor`, as the crow flies.
std::size_t aimRays(const Site& site, Point sensor, double radius, const TileBox& box, const TileBox& region,
                    std::vector<simd::TileRay>& rays, std::vector<int>& tiles) {
    rays.resize(box.count());
    tiles.resize(box.count());
    std::size_t count = 0;
    for (int row = box.bottom; row < box.top; ++row) {
        const double y = row * tileSide + 0.5 - sensor.y;
        for (int column = box.left; column < box.right; ++column) {
            const double x = column * tileSide + 0.5 - sensor.x;
            const LaneMask cells = site.watched(site.tiles().indexOf(column, row));
            rays[count] = {x, y, cells};
            tiles[count] = region.indexOf(column, row);
            count += static_cast<std::size_t>(cells != 0) &
                     static_cast<std::size_t>(reachesTile(sensor, radius, column, row));
        }
    }
    return count;
}

/// A box round all that a sensor could vote on.
Box boundsOfView(const SensorModel& type, const View& view, Point sensor) {
    if (view.allRound || view.wide || std::isinf(type.reach()))
        return Box::around(sensor, type.reach());
    Box box = Box::around(sensor, type.signal().referenceDistance);
    const Point leftEdge{-view.left.y, view.left.x};
    const Point rightEdge{view.right.y, -view.right.x};
    const auto include = [&](Point way) {
        box = box.joined(Box::around({sensor.x + type.reach() * way.x, sensor.y + type.reach() * way.y}, 0));
    };
    include(leftEdge);
    include(rightEdge);
    for (const Point way : {Point{1, 0}, {-1, 0}, {0, 1}, {0, -1}})
        if (view.holds(way))
            include(way);
    return box;
}

/// Traces one tile in doubles, and returns whether the sensor votes there.
bool retrace(const SensingModel& model, const Pose& sensor, int column, int row, Lanes<float>& amplitudes) {
    Footprint<double> exact;
    model.trace(sensor, {column, row, column + 1, row + 1}, exact);
    for (int lane = 0; lane < tileCells && !exact.tiles.empty(); ++lane)
        amplitudes[lane] = static_cast<float>(exact.amplitudes[0][lane]);
    return !exact.tiles.empty();
}

} // namespace

SensingModel::SensingModel(Scenario scenario)
    : m_site(std::move(scenario)), m_everyoneVotes(wsn::everyoneVotes(m_site.scenario())) {
    for (const SensorType& type : typesOf(m_site.scenario())) {
        const SensorModel& model = m_types.emplace_back(m_site.scenario(), type);
        m_reach = std::max(m_reach, model.reach());
        m_hasLifts |= model.law().lift > 0;
    }
}

TileBox SensingModel::tilesInView(const Pose& sensor, const View& view) const {
    return m_site.tilesIn(boundsOfView(typeOf(sensor), view, sensor.position));
}

template <class T>
void SensingModel::wallsToward(const SignalLaw& law, Point sensor, const TileBox& region,
                               std::vector<Wall<T>>& out) const {

    const Box span{{std::min(sensor.x, std::max(region.left * tileSide + 0.5, sensor.x - law.radius)),
                    std::min(sensor.y, std::max(region.bottom * tileSide + 0.5, sensor.y - law.radius))},
                   {std::max(sensor.x, std::min(region.right * tileSide - 0.5, sensor.x + law.radius)),
                    std::max(sensor.y, std::min(region.top * tileSide - 0.5, sensor.y + law.radius))}};
    wallsIn(law, span, sensor, out);
}

template <class T>
void SensingModel::wallsIn(const SignalLaw& law, const Box& span, Point sensor,
                           std::vector<Wall<T>>& out) const {
    out.clear();
    if (!m_site.hasWalls() || law.perDecibel == 0)
        return;
    const Point owned = insideOwner(m_site.grid(), sensor);
    m_site.forEachBlockIn(
        m_site.thinWalls().empty() ? span : span.grown(2 * onGridLine),
        [&](const LossyBlock& block) { out.push_back(wallOf<T>(block, law, sensor, owned)); });
}

template <class T>
void SensingModel::mount(const Pose& sensor, Installation<T>& out) const {
    out.law = typeOf(sensor).law();
    out.view = typeOf(sensor).sureView(sensor.heading);
    out.mark = m_site.toCells(sensor.position);
    mountingOf(m_site, sensor.position, out.mounting);
    for (Box& piece : out.mounting) {
        piece = piece.shifted({-out.mark.x, -out.mark.y});
        if constexpr (std::is_same_v<T, float>) // Or it would be rounded onto the wall that it stands at.
            piece = piece.grown(
                -std::min({cornerInset, (piece.high.x - piece.low.x) / 2, (piece.high.y - piece.low.y) / 2}));
    }
}

template <class T>
void SensingModel::install(const Pose& sensor, const Box& events, Installation<T>& out) const {
    mount(sensor, out);
    Box span = events;
    for (const Box& piece : out.mounting)
        span = span.joined(piece.shifted(out.mark));
    wallsIn(out.law, span, out.mark, out.walls);
    if constexpr (std::is_same_v<T, double>) // Only bounds need the order.
        std::ranges::stable_sort(out.walls, std::greater(), &Wall<T>::loss);
}

template <class T>
void SensingModel::trace(const Pose& sensor, const TileBox& region, Footprint<T>& out) const {
    struct Scratch {
        std::vector<Wall<T>> walls;
        std::vector<simd::TileRay> rays;
    };
    thread_local Scratch scratch;
    auto& [walls, rays] = scratch;
    const SensorModel& type = typeOf(sensor);
    const SignalLaw& law = type.law();
    const View view = type.view(sensor.heading);
    const Point at = m_site.toCells(sensor.position);
    const TileBox box = tilesInView(sensor, view).within(region);
    const std::size_t count = aimRays(m_site, at, law.radius, box, region, rays, out.tiles);
    if (out.amplitudes.size() < count)
        out.amplitudes.resize(count);
    wallsToward(law, at, box, walls);
    out.walls = walls.size();
    simd::trace(law, view, walls, {rays.data(), count}, out.amplitudes.data());

    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const int tile = out.tiles[i];
        bool votes = rays[i].cells != 0;
        if constexpr (std::is_same_v<T, float>)
            if (rays[i].close) // Who votes must agree with the verdict, so doubles decide.
                votes = retrace(*this, sensor, region.columnOf(tile), region.rowOf(tile), out.amplitudes[i]);
        out.tiles[kept] = tile;
        out.amplitudes[kept] = out.amplitudes[i];
        kept += votes ? 1 : 0;
    }
    out.tiles.resize(kept);
}

template void SensingModel::trace(const Pose&, const TileBox&, Footprint<float>&) const;
template void SensingModel::trace(const Pose&, const TileBox&, Footprint<double>&) const;
template void SensingModel::mount(const Pose&, Installation<float>&) const;
template void SensingModel::install(const Pose&, const Box&, Installation<float>&) const;
template void SensingModel::install(const Pose&, const Box&, Installation<double>&) const;
template void SensingModel::wallsToward(const SignalLaw&, Point, const TileBox&,
                                        std::vector<Wall<float>>&) const;

} // namespace picket::wsn
