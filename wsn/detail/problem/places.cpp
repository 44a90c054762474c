#include "wsn/detail/problem/places.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/estimate/hard_rules.h"
#include "wsn/detail/site/ground_map.h"
#include "wsn/detail/site/mounting.h"
#include "wsn/model/model_version.h"

#include <numbers>

namespace picket::wsn {
namespace {

constexpr int positionTries = 4; ///< Before a box is taken to have no mountable place.
constexpr int entryGuesses = 6;  ///< Before every candidate or wall in a box is looked at.
/// The spiral on which a sensor looks for a legal place, which reaches four spacings or cells out.
constexpr int spiralTurns = 400;
constexpr double spiralStep = 0.01;
constexpr double aimSpread = 0.45; ///< Of the field of view, to each side. The target stays just inside it.
constexpr double turnChance = 0.5; ///< Of turning a directional sensor rather than moving it.

/// One of the entries in a box that pass `test`; -1 if there is none.
template <class Test>
int randomEntry(const PointIndex& index, const Box& box, core::Random& random, const Test& test) {
    for (int guess = 0; guess < entryGuesses; ++guess) {
        const Point at{random.uniform(box.low.x, box.high.x), random.uniform(box.low.y, box.high.y)};
        if (const auto entry = index.beside(at, random.uniform());
            entry && box.holds(entry->second) && test(entry->first))
            return entry->first;
    }
    int chosen = -1;
    std::size_t seen = 0;
    index.forEach(box, [&](int id, Point) {
        if (test(id) && random.below(++seen) == 0)
            chosen = id;
    });
    return chosen;
}

} // namespace

Places::Places(const SensingModel& model, const Layout& pins, double scale, std::function<bool()> stopped)
    : m_site(model.site()), m_pins(pins), m_scale(scale),
      m_perStep(std::pow(
          10.0, std::max(m_site.isDrawn() ? 3.0 : 0.0, 3 - std::floor(std::log10(m_site.grid().cellSize))))),
      m_shunsGridLines(modelVersion(scenario()) > 1),
      m_candidateIndex(m_site.bounds(), scale / 2,
                       1 + static_cast<int>(std::sqrt(scenario().candidates.size()))),
      m_faceIndex(m_site.bounds(), scale / 2, 64), m_stopped(std::move(stopped)) {
    double highest = 0; // The fewest walls are in its way.
    for (int type = 0; type < std::ssize(typesOf(scenario())); ++type)
        highest = std::max(highest, m_site.heightOf(type));
    for (const Sensor& candidate : vacantCandidates(m_site)) {
        if (!m_site.mayMountAt(candidate.position, highest))
            continue;
        m_candidateIndex.insert(static_cast<int>(m_candidates.size()), candidate.position);
        m_candidates.push_back(
            {candidate.position, candidate.type.empty() ? std::nullopt : findType(scenario(), candidate.type),
             candidate.heading ? std::optional(normalisedHeading(*candidate.heading)) : std::nullopt});
    }
    for (int cell = 0; cell < m_site.grid().cellCount(); ++cell)
        if (m_site.ground().anyMountable(cell))
            m_mountable.push_back(cell);
    if (std::ranges::count(scenario().types, Mount::Wall, &SensorType::mount) > 0)
        m_faces = wallFacesIn(m_site, m_site.bounds());
    for (int face = 0; face < std::ssize(m_faces); ++face)
        m_faceIndex.insert(face, m_faces[face].at(0.5, 0));
}

bool Places::accepts(const Candidate& candidate, int type) const {
    return candidate.type.value_or(type) == type &&
           (!m_site.isDrawn() || m_site.isClearOfWalls(candidate.position, m_site.heightOf(type))) &&
           (typeOf(type).mount != Mount::Wall || isOnWall(m_site, candidate.position, m_site.heightOf(type)));
}

// A mark on a line is in one cell or the other by its last bit, and another program may round it the other
// way.
bool Places::isMountable(Point point, int type) const {
    const Point cells = m_site.toCells(point);
    const auto onLine = [](double at) { return std::abs(at - std::rint(at)) < 2 * onGridLine; };
    return m_site.mayMountAt(point, m_site.heightOf(type)) &&
           !(m_shunsGridLines && !choosesCandidates() && (onLine(cells.x) || onLine(cells.y)));
}

Pose Places::facing(int type, const Candidate& place, double heading) const {
    return {place.position, type,
            isDirectional(typeOf(type)) ? place.heading.value_or(normalisedHeading(std::round(heading))) : 0};
}

std::optional<Point> Places::randomFloor(const Box& box, core::Random& random) const {
    const Grid& grid = m_site.grid();
    for (int attempt = 0; attempt < positionTries; ++attempt) {
        const Point point =
            rounded({random.uniform(box.low.x, box.high.x), random.uniform(box.low.y, box.high.y)});
        if (m_site.isMountable(point))
            return point;
        // Mountable cells may be a few poles on a wide site, so look along the whole row.
        const auto first = std::ranges::lower_bound(m_mountable, grid.nearestCell({box.low.x, point.y}));
        const auto last = std::ranges::upper_bound(m_mountable, grid.nearestCell({box.high.x, point.y}));
        if (first < last) {
            const Box cell =
                Box::around(grid.centre(random.pick(std::span(first, last))), 0.499 * grid.cellSize);
            return rounded(box.clamped(
                {random.uniform(cell.low.x, cell.high.x), random.uniform(cell.low.y, cell.high.y)}));
        }
    }
    return std::nullopt;
}

std::optional<Candidate> Places::randomPlace(int type, const Box& box, core::Random& random) const {
    if (choosesCandidates()) {
        const int chosen = randomEntry(m_candidateIndex, box, random,
                                       [&](int id) { return accepts(m_candidates[id], type); });
        return chosen < 0 ? std::nullopt : std::optional(m_candidates[chosen]);
    }
    if (typeOf(type).mount == Mount::Wall) {
        const int face = randomEntry(m_faceIndex, box.grown(m_site.grid().cellSize / 2), random,
                                     [&](int id) { return m_faces[id].top >= m_site.heightOf(type); });
        if (face < 0)
            return std::nullopt;
        const double off = m_site.isDrawn() ? wallTypeGap : wallReach * random.uniform();
        return Candidate{rounded(m_faces[face].at(random.uniform(), off))};
    }
    const std::optional<Point> point = randomFloor(box, random);
    return point ? std::optional(Candidate{*point}) : std::nullopt;
}

Pose Places::aimedAt(int type, const Candidate& place, Point target, core::Random& random) const {
    if (!isDirectional(typeOf(type)))
        return {place.position, type};
    return facing(type, place,
                  bearing(place.position, target) +
                      typeOf(type).fieldOfViewDegrees * random.uniform(-aimSpread, aimSpread));
}

std::optional<Pose> Places::randomPose(int type, const Box& box, Point target, core::Random& random) const {
    const std::optional<Candidate> place = randomPlace(type, box, random);
    return place ? std::optional(aimedAt(type, *place, target, random)) : std::nullopt;
}

Point Places::ontoWall(int type, Point point, double reach) const {
    Point place = point;
    double nearest = std::numeric_limits<double>::infinity();
    m_faceIndex.forEach(Box::around(point, reach + m_site.grid().cellSize), [&](int id, Point) {
        const WallFace& face = m_faces[id];
        const Point here = Segment{face.at(0, wallTypeGap), face.at(1, wallTypeGap)}.nearest(point);
        if (distance(here, point) < nearest && face.top >= m_site.heightOf(type))
            std::tie(place, nearest) = std::pair(here, distance(here, point));
    });
    return rounded(place);
}

Point Places::mountablePointIn(int cell, int type) const {
    if (m_site.ground().isCut(cell))
        for (const GroundPart& part : m_site.ground().partsOf(cell))
            if (const Point middle = rounded(m_site.toMetres(centroidOf(part.shape)));
                isMountable(middle, type))
                return middle;
    return m_site.grid().centre(cell);
}

Pose Places::nudged(const Pose& pose, double step, double reach, core::Random& random) const {
    const SensorType& type = typeOf(pose.type);
    if (isDirectional(type) && (choosesCandidates() || random.chance(turnChance))) {
        const double degrees = std::ceil(random.uniform() * 2 * step / reach * 180 / std::numbers::pi);
        return facing(pose.type, {pose.position}, pose.heading + (random.chance(0.5) ? degrees : -degrees));
    }
    return pose.movedTo(shifted(pose.type, pose.position, step, random));
}

Pose Places::mirrored(const Pose& pose, const Pose& centre) const {
    const Point position = pose.position == centre.position
                               ? centre.position
                               : rounded(centre.position + (centre.position - pose.position));
    return facing(centre.type, {position}, 2 * centre.heading - pose.heading);
}

Point Places::shifted(int type, Point position, double step, core::Random& random) const {
    Point by{random.uniform(-step, step), random.uniform(-step, step)};
    if (typeOf(type).mount == Mount::Wall && m_site.isDrawn())
        return ontoWall(type, position + by, 2 * step);
    if (typeOf(type).mount == Mount::Wall) // Along its wall, whichever way that runs.
        (isOnWall(m_site, {position.x + by.x, position.y}) ? by.y : by.x) = 0;
    return rounded(position + by);
}

bool Places::allows(const Pose& pose, const PointIndex& placed) const {
    const Point point = pose.position;
    if (!isMountable(point, pose.type) ||
        placed.anyCloserThan(scenario().minSpacing * (1 - lengthTolerance / 2), point))
        return false;
    if (!choosesCandidates())
        return typeOf(pose.type).mount != Mount::Wall || isOnWall(m_site, point, m_site.heightOf(pose.type));
    int vacancies = 0; // Two installed nodes can share a position.
    bool suited = false;
    m_candidateIndex.forEach({point, point}, [&](int id, Point) {
        ++vacancies;
        suited = suited || (accepts(m_candidates[id], pose.type) &&
                            (!isDirectional(typeOf(pose.type)) ||
                             m_candidates[id].heading.value_or(pose.heading) == pose.heading));
    });
    placed.forEach({point, point}, [&](int, Point) { --vacancies; });
    return suited && vacancies > 0;
}

std::optional<Pose> Places::nearestAllowed(int type, Point point, const PointIndex& placed,
                                           double limit) const {
    const Grid& grid = m_site.grid();
    std::optional<Pose> best;
    double nearest =
        std::min(limit, distance(m_site.bounds().low, m_site.bounds().high)) * (1 + lengthTolerance);
    const auto consider = [&](const Candidate& place) {
        const double length = distance(place.position, point);
        if (!(length < nearest))
            return;
        if (const Pose pose = facing(type, place, bearing(place.position, point)); allows(pose, placed))
            std::tie(best, nearest) = std::pair(pose, length);
    };
    for (double reach = grid.cellSize; !m_stopped(); reach *= 2) {
        const Box box = Box::around(point, reach);
        if (choosesCandidates())
            m_candidateIndex.forEach(box, [&](int id, Point) { consider(m_candidates[id]); });
        else if (typeOf(type).mount == Mount::Wall)
            m_faceIndex.forEach(box, [&](int id, Point) {
                consider({rounded(m_faces[id].at(
                    0.5, m_site.isDrawn() ? wallTypeGap : std::min(wallReach, grid.cellSize) / 2))});
            });
        else
            forEachCellIn(grid, box, [&](int cell) { consider({mountablePointIn(cell, type)}); });
        if (nearest <= reach)
            break;
    }
    return best;
}

PointIndex Places::indexOfPins() const {
    PointIndex index(m_site.bounds(), std::max(scenario().minSpacing, m_scale / 2), 128);
    for (const Pose& pin : m_pins)
        index.insert(-1, pin.position);
    return index;
}

Layout Places::legalised(const Layout& layout) const {
    const double step = std::max(scenario().minSpacing, m_site.grid().cellSize) * spiralStep;
    PointIndex placed = indexOfPins();
    Layout legal;
    for (const Pose& pose : layout) {
        const Point wanted = pose.position;
        std::optional<Pose> at =
            choosesCandidates() ? pose : pose.movedTo(rounded(m_site.bounds().clamped(wanted)));
        // A sunflower spiral, which meets nearer places first and covers the ground evenly.
        for (int turn = 1; turn < spiralTurns && !choosesCandidates() && !allows(*at, placed); ++turn)
            at->position = rounded({wanted.x + step * turn * std::cos(goldenAngle * turn),
                                    wanted.y + step * turn * std::sin(goldenAngle * turn)});
        if (!allows(*at, placed))
            at = nearestAllowed(pose.type, wanted, placed, std::numeric_limits<double>::infinity());
        if (!at)
            break;
        placed.insert(0, at->position);
        legal.push_back(*at);
    }
    return legal;
}

} // namespace picket::wsn
