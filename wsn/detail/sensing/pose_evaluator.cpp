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
    m_owned = site.thinWalls().empty() ? m_sensor.mark : insideOwner(site.grid(), m_sensor.mark);
    m_mounted = false;
    m_steps += stepsPerPose;
    m_near = site.hasWalls() && type.law().perDecibel > 0 ? &m_neighbourhoods.of(pose.type, m_sensor.mark)
                                                          : nullptr;
    if (m_near != nullptr && m_picked.size() < m_near->blocks.size())
        m_picked.resize(m_near->blocks.size());
    return m_model.tilesInView(pose, m_view).within(region);
}

void PoseEvaluator::pickWalls(const Box& from, const Box& cells) {
    m_sensor.walls.clear();
    if (m_near == nullptr)
        return;
    const Point origin = m_near->origin;
    const std::size_t count = simd::wallsInBeam(
        m_near->packs, from.shifted({m_sensor.mark.x - origin.x, m_sensor.mark.y - origin.y}),
        cells.shifted({m_corner.x - origin.x, m_corner.y - origin.y}), m_picked.data());
    for (const int index : std::span(m_picked).first(count))
        m_sensor.walls.push_back(wallOf<float>(m_near->blocks[index], m_sensor.law, m_sensor.mark, m_owned));
    m_steps += m_near->packs.walls.packs().size();
}

LaneMask PoseEvaluator::traceCentres(int column, int row, LaneMask lanes, Lanes<float>& out) {
    if (lanes == 0)
        return 0;
    m_corner = {1.0 * column * tileSide, 1.0 * row * tileSide};
    pickWalls({}, boxOfLanes(lanes).grown(-0.5));
    m_steps += stepsPerLayer + stepsPerWall * m_sensor.walls.size();
    m_voting = simd::traceQuickly(
        m_sensor.law, m_view, m_sensor.walls,
        {m_corner.x + 0.5 - m_sensor.mark.x, m_corner.y + 0.5 - m_sensor.mark.y, lanes}, out);
    return m_voting;
}

void PoseEvaluator::mount() {
    m_model.mount(m_pose, m_sensor);
    m_mounting = m_sensor.mounting[0];
    for (const Box& piece : m_sensor.mounting)
        m_mounting = m_mounting.joined(piece);
    m_mounted = true;
    m_steps += stepsPerPose;
}

void PoseEvaluator::tracePoints(std::span<const PointLanes<float>> layers, const Lanes<float>& centres,
                                Lanes<float>* out) {
    if (!m_mounted)
        mount();
    pickWalls(m_mounting, boxOfLanes(m_voting).grown(-eventInset));
    m_steps += layers.size() * (stepsPerLayer + stepsPerMountedWall * m_sensor.walls.size());
    simd::sampleThrough(m_sensor, m_corner, layers, centres, out);
}

std::int64_t PoseEvaluator::takeWork() {
    return static_cast<std::int64_t>(std::exchange(m_steps, m_steps % stepsPerUnit) / stepsPerUnit);
}

} // namespace picket::wsn
