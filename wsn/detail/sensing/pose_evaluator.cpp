#include "wsn/detail/sensing/pose_evaluator.h"

#include "wsn/detail/sensing/worst_kernels.h"

#include <utility>

namespace picket::wsn {
namespace {

/// Cells. A wall along a cell's edge is not in the way of events inside it.
constexpr double eventInset = 1e-3;

// What the parts cost, as measured, in steps of a unit of work.
constexpr std::size_t stepsPerUnit = 12;
constexpr std::size_t stepsPerPose = 24;
constexpr std::size_t stepsToClipMounting = 100;
constexpr std::size_t stepsPerLayer = 10;
constexpr std::size_t stepsPerWall = 2;
constexpr std::size_t stepsPerMountedWall = 3;

} // namespace

TileBox PoseEvaluator::setPose(const Pose& pose, const TileBox& region) {
    const Site& site = m_model.site();
    const SensorModel& type = m_model.typeOf(pose);
    m_pose = pose;
    m_view = type.view(pose.heading);
    m_sensor.law = type.law();
    m_sensor.mark = site.toCells(pose.position);
    m_viewpoint = {site.obstacles(), type.exposure(), m_sensor.mark, type.law().perDecibel};
    m_mounted = false;
    m_steps += stepsPerPose;
    m_near = site.hasWalls() && type.law().perDecibel > 0 ? &m_neighbourhoods.of(pose.type, m_sensor.mark)
                                                          : nullptr;
    if (m_near != nullptr && m_picked.size() < m_near->obstacles.size())
        m_picked.resize(m_near->obstacles.size());
    return m_model.squaresInView(pose, m_view).within(region);
}

void PoseEvaluator::pickWalls(const Box& from, const Box& cells) {
    m_sensor.near.clear();
    if (m_near == nullptr)
        return;
    const Point origin = m_near->origin;
    const std::size_t count = simd::wallsInBeam(
        m_near->packs, from.shifted({m_sensor.mark.x - origin.x, m_sensor.mark.y - origin.y}),
        cells.shifted({m_corner.x - origin.x, m_corner.y - origin.y}), m_picked.data());
    for (const int index : std::span(m_picked).first(count)) {
        if (const auto* block = std::get_if<LossyBlock>(&m_near->obstacles[index]))
            m_viewpoint.add(*block, m_sensor.near);
        else
            m_viewpoint.add(*std::get<const SiteWall*>(m_near->obstacles[index]), m_sensor.near);
    }
    m_steps += m_near->packs.walls.packs().size();
}

LaneMask PoseEvaluator::traceCentres(int tile, LaneMask lanes, Lanes<float>& out) {
    if (lanes == 0)
        return 0;
    m_corner = m_model.site().tiling().cornerOf(tile);
    m_shape = &m_model.site().tiling().shapeOf(tile);
    pickWalls({}, m_sensor.law.sharesPieces ? m_shape->boxOf(lanes) : m_shape->anchorBoxOf(lanes));
    m_steps += stepsPerLayer + stepsPerWall * m_sensor.near.size();
    m_voting = simd::traceQuickly(
        m_sensor.law, m_view, m_sensor.near,
        {m_corner.x + 0.5 - m_sensor.mark.x, m_corner.y + 0.5 - m_sensor.mark.y, m_shape, lanes}, out);
    return m_voting;
}

void PoseEvaluator::mount() {
    m_model.mount(m_pose, m_sensor);
    m_mounting = m_sensor.mountingBox();
    m_mounted = true;
    m_steps += stepsPerPose + (m_model.site().isDrawn() ? stepsToClipMounting : 0);
}

void PoseEvaluator::tracePoints(std::span<const PointLanes<float>> layers, const Lanes<float>& centres,
                                Lanes<float>* out) {
    if (!m_mounted)
        mount();
    pickWalls(m_mounting, m_shape->boxOf(m_voting).grown(-eventInset));
    m_steps += layers.size() * (stepsPerLayer + stepsPerMountedWall * m_sensor.near.size());
    simd::sampleThrough(m_sensor, m_corner, layers, centres, out);
}

std::int64_t PoseEvaluator::takeWork() {
    return static_cast<std::int64_t>(std::exchange(m_steps, m_steps % stepsPerUnit) / stepsPerUnit);
}

} // namespace picket::wsn
