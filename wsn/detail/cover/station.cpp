#include "wsn/detail/cover/station.h"

#include "wsn/detail/site/mounting.h"

#include <numbers>

namespace picket::wsn::cover {
namespace {

/// Cells, and degrees. Held back at the edges of view, so that the proof can tell which side a witness is on.
constexpr double edgeMargin = 1e-3;

} // namespace

Station::Station(const SensingModel& model, int type, const Candidate& place)
    : m_model(&model), m_type(type), m_place(place), m_corners{model.site().toCells(place.position)} {
    const SensorType& own = typesOf(model.scenario())[type];
    const View view = model.types()[type].sureView(0);
    m_turns = isDirectional(own) && !place.heading;
    m_nearest = view.nearest > 0 ? view.nearest + edgeMargin : 0;
    m_furthest = view.furthest - (model.site().guaranteesArea() ? edgeMargin : 0);
    m_halfView = isDirectional(own) ? own.fieldOfViewDegrees / 2 - model.scenario().tolerance.aimDegrees
                                    : Headings::all;
    thread_local std::vector<Quad> mounting;
    mountingOf<float>(model.site(), {place.position, type}, mounting);
    for (const Quad& part : mounting) {
        for (const Point corner : part.corners) {
            if (std::ranges::count(m_corners, corner) == 0)
                m_corners.push_back(corner);
            m_spread = std::max(m_spread, distance(mark(), corner));
        }
    }
}

bool Station::maySee(const SensingModel& model, int type, Point position, const Witness& witness) {
    const Point mark = model.site().toCells(position);
    const SensorModel& own = model.types()[type];
    return distance(mark, witness.at) <= own.law().radius &&
           model.site().obstacles().seemsClear({&mark, 1}, 0, witness.at, own.exposure());
}

bool Station::isInRange(Point event) const {
    const double length = distance(mark(), event);
    if (length > m_furthest || length < m_nearest || (m_nearest > 0 && length < m_spread))
        return false;
    const auto isInRing = [&](Point corner) {
        const double own = distance(corner, event);
        return own >= m_nearest && own <= m_furthest;
    };
    return (length + m_spread <= m_furthest && length - m_spread >= m_nearest) ||
           std::ranges::all_of(m_corners, isInRing);
}

// A sensor that sees only a strip through the middle of a piece is not in its test.
bool Station::votesOn(const Witness& witness) const {
    const Site& site = m_model->site();
    const SensorModel& type = m_model->types()[m_type];
    const int tile = witness.piece / tileCells;
    const int lane = witness.piece % tileCells;
    const auto reaches = [&](const PointLanes<double>& points) {
        const Point at = site.tiling().cornerOf(tile) + Point{points.x[lane], points.y[lane]};
        const double length = distance(mark(), at);
        return distance(at, witness.at) < edgeMargin ||
               (length >= m_nearest && length <= m_furthest &&
                site.obstacles().seemsClear({m_corners.data(), 1}, 0, at, type.exposure()));
    };
    const TilePoints<double>& points = site.tiling().shapeOf(tile).doubles;
    return reaches(points.anchors) ||
           (type.law().sharesPieces && std::ranges::any_of(points.corners, reaches));
}

std::optional<Headings> Station::headingsToward(Point event) const {
    const Point ahead = event - mark();
    double leftmost = 0; // These two are tangents of the angle, as other corners see the event.
    double rightmost = 0;
    for (const Point corner : m_corners) {
        const double along = dot(ahead, event - corner);
        if (along <= 0)
            return std::nullopt;
        leftmost = std::min(leftmost, cross(event - corner, ahead) / along);
        rightmost = std::max(rightmost, cross(event - corner, ahead) / along);
    }
    constexpr double degrees = 180 / std::numbers::pi;
    const double middle = bearing(mark(), event);
    const double first = middle + degrees * std::atan(rightmost) - m_halfView + edgeMargin;
    const double last = middle + degrees * std::atan(leftmost) + m_halfView - edgeMargin;
    if (!m_turns)
        return normalisedHeading(*m_place.heading - first) <= last - first ? std::optional(Headings{})
                                                                           : std::nullopt;
    const double count = std::floor(last) - std::ceil(first) + 1;
    if (count < 1)
        return std::nullopt;
    return Headings{static_cast<std::int16_t>(normalisedHeading(std::ceil(first))),
                    static_cast<std::int16_t>(count)};
}

std::optional<Headings> Station::sightOf(const Witness& witness) const {
    const std::span<const Point> corners(m_corners.data(), m_corners.size());
    if (!isInRange(witness.at) ||
        !m_model->site().obstacles().seemsClear(corners, m_spread, witness.at,
                                                m_model->types()[m_type].exposure()) ||
        !votesOn(witness))
        return std::nullopt;
    return m_halfView < Headings::all ? headingsToward(witness.at) : Headings{};
}

} // namespace picket::wsn::cover
