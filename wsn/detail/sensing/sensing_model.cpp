#include "wsn/detail/sensing/sensing_model.h"

#include "wsn/detail/sensing/trace_kernel.h"
#include "wsn/detail/site/mounting.h"
#include "wsn/model/catalogue.h"

namespace picket::wsn {
namespace {

/// Lists the tiles of `box` that have a piece within `radius` of `sensor`, as the crow flies.
void aimRays(const Tiling& tiling, Point sensor, double radius, const TileBox& box,
             std::vector<simd::TileRay>& rays, std::vector<int>& tiles) {
    rays.clear();
    tiles.clear();
    for (int row = box.bottom; row < box.top; ++row) {
        const double y = row * tileSide + 0.5 - sensor.y;
        for (int column = box.left; column < box.right; ++column) {
            if (!reachesSquare(tiling, sensor, radius, column, row))
                continue;
            for (const int tile : tiling.tilesAt(column, row)) {
                if (tiling.watched(tile) == 0)
                    continue;
                rays.push_back(
                    {column * tileSide + 0.5 - sensor.x, y, &tiling.shapeOf(tile), tiling.watched(tile)});
                tiles.push_back(tile);
            }
        }
    }
}

/// A box round all that a sensor could vote on.
Box boundsOfView(const SensorModel& type, const View& view, Point sensor) {
    if (view.allRound || view.wide || std::isinf(type.reach()))
        return Box::around(sensor, type.reach());
    Box box = Box::around(sensor, view.closeBy < 0 ? 0 : type.signal().referenceDistance);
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
bool retrace(const SensingModel& model, const Pose& sensor, int tile, Lanes<float>& amplitudes) {
    const Point corner = model.site().tiling().cornerOf(tile);
    const int column = static_cast<int>(corner.x) / tileSide;
    const int row = static_cast<int>(corner.y) / tileSide;
    Footprint<double> exact;
    model.trace(sensor, {column, row, column + 1, row + 1}, exact);
    const std::size_t index = std::ranges::find(exact.tiles, tile) - exact.tiles.begin();
    if (index < exact.tiles.size())
        std::ranges::copy(exact.amplitudes[index], amplitudes.begin());
    return index < exact.tiles.size();
}

} // namespace

SensingModel::SensingModel(Scenario scenario)
    : m_site(std::move(scenario)), m_everyoneVotes(wsn::everyoneVotes(m_site.scenario())) {
    for (const SensorType& type : typesOf(m_site.scenario())) {
        const SensorModel& model = m_types.emplace_back(m_site.scenario(), type);
        m_reach = std::max(m_reach, model.reach());
        m_hasLifts |= model.quiet() != 0;
    }
}

TileBox SensingModel::squaresInView(const Pose& sensor, const View& view) const {
    return m_site.squaresIn(boundsOfView(typeOf(sensor), view, sensor.position));
}

template <class T>
void SensingModel::obstaclesToward(const SensorModel& type, Point sensor, const TileBox& squares,
                                   Nearby<T>& out) const {
    const SignalLaw& law = type.law();
    const double rim = tileSide / 2.0 - m_site.tiling().votingExtent();
    const Box span{{std::min(sensor.x, std::max(squares.left * tileSide + rim, sensor.x - law.radius)),
                    std::min(sensor.y, std::max(squares.bottom * tileSide + rim, sensor.y - law.radius))},
                   {std::max(sensor.x, std::min(squares.right * tileSide - rim, sensor.x + law.radius)),
                    std::max(sensor.y, std::min(squares.top * tileSide - rim, sensor.y + law.radius))}};
    Viewpoint(m_site.obstacles(), type.exposure(), sensor, law.perDecibel).gather(span, out);
}

template <class T>
void SensingModel::mount(const Pose& sensor, Installation<T>& out) const {
    out.law = typeOf(sensor).law();
    out.view = typeOf(sensor).sureView(sensor.heading);
    out.mark = m_site.toCells(sensor.position);
    mountingOf<T>(m_site, sensor, out.mounting);
    for (Quad& part : out.mounting)
        part = part.shifted(-out.mark);
}

template <class T>
void SensingModel::install(const Pose& sensor, const Box& events, Installation<T>& out) const {
    mount(sensor, out);
    Viewpoint(m_site.obstacles(), typeOf(sensor).exposure(), out.mark, out.law.perDecibel)
        .gather(events.joined(out.mountingBox().shifted(out.mark)), out.near);
    if constexpr (std::is_same_v<T, double>) // Only bounds need the order.
        std::ranges::stable_sort(out.near.blocks, std::greater(), &Block<T>::loss);
}

template <class T>
void SensingModel::trace(const Pose& sensor, const TileBox& squares, Footprint<T>& out) const {
    struct Scratch {
        Nearby<T> near;
        std::vector<simd::TileRay> rays;
    };
    thread_local Scratch scratch;
    auto& [near, rays] = scratch;

    const SensorModel& type = typeOf(sensor);
    const SignalLaw& law = type.law();
    const View view = type.view(sensor.heading);
    const Point at = m_site.toCells(sensor.position);
    const TileBox box = squaresInView(sensor, view).within(squares);
    aimRays(m_site.tiling(), at, law.radius, box, rays, out.tiles);
    const std::size_t count = rays.size();
    if (out.amplitudes.size() < count)
        out.amplitudes.resize(count);
    obstaclesToward(type, at, box, near);
    out.walls = near.size();
    simd::trace(law, view, near, rays, out.amplitudes.data());

    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const int tile = out.tiles[i];
        bool votes = rays[i].cells != 0;
        if constexpr (std::is_same_v<T, float>)
            if (rays[i].close) // Who votes must agree with the verdict, so doubles decide.
                votes = retrace(*this, sensor, tile, out.amplitudes[i]);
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
template void SensingModel::obstaclesToward(const SensorModel&, Point, const TileBox&, Nearby<float>&) const;

} // namespace picket::wsn
