#include "wsn/detail/bound/amplitude_upper_bound.h"

#include "wsn/detail/bound/misplacements.h"
#include "wsn/detail/bound/tuning.h"
#include "wsn/detail/site/ground_map.h"
#include "wsn/model/limits.h"

#include <numbers>

namespace picket::wsn::bound {
namespace {

/// Taken off distances, losses and angles, so that rounding never favours the verdict over the bound.
constexpr double benefitOfDoubt = 1e-6;
constexpr double mostReach = maxCells; ///< Cells. No site is wider.

bool isOpenFloor(const Site& site, const TileBox& cells) {
    const Grid& grid = site.grid();
    if (cells.left < 0 || cells.bottom < 0 || cells.right > grid.width || cells.top > grid.height)
        return false;
    for (int i = 0; i < cells.count(); ++i)
        if (!site.ground().allMountable(cells.rowOf(i) * grid.width + cells.columnOf(i)))
            return false;
    const Box inside =
        Box{{1.0 * cells.left, 1.0 * cells.bottom}, {1.0 * cells.right, 1.0 * cells.top}}.grown(-10 *
                                                                                                onGridLine);
    return site.obstacles().wallsIn(inside).empty();
}

/// A rectangle of open floor that holds `box`, and up to `margin` more on each side.
std::optional<Box> roomRound(const Site& site, const Box& box, double margin) {
    const auto boxOf = [](const TileBox& cells) {
        return Box{{1.0 * cells.left, 1.0 * cells.bottom}, {1.0 * cells.right, 1.0 * cells.top}};
    };
    TileBox room = cellsIn(site.grid(), box);
    if (!boxOf(room).holds(box.low) || !boxOf(room).holds(box.high) || !isOpenFloor(site, room))
        return std::nullopt;
    const TileBox wanted = cellsIn(site.grid(), box.grown(margin));
    for (int TileBox::*side : {&TileBox::left, &TileBox::right, &TileBox::bottom, &TileBox::top}) {
        TileBox wider = room;
        wider.*side = wanted.*side;
        if (wider.*side != room.*side && isOpenFloor(site, wider))
            room = wider;
    }
    return boxOf(room).grown(-100 * onGridLine); // A sensor that is pushed to a wall stays on its own side.
}

Quad pushedWithin(const Box& room, const Quad& places, Point push) {
    const Box pushed = places.box().shifted(push);
    if (room.holds(pushed.low) && room.holds(pushed.high))
        return places.shifted(push);
    return Quad::of(Box{room.clamped(pushed.low), room.clamped(pushed.high)});
}

} // namespace

AmplitudeUpperBound::AmplitudeUpperBound(const SensingModel& model, const PosePatch& patch)
    : m_type(model.types()[patch.type]), m_cellSize(model.site().grid().cellSize), m_places(patch.places),
      m_reach(m_type.law().radius +
              (m_type.law().sharesPieces ? std::numbers::sqrt2 + TileShape::outsideMargin : 0)),
      m_view(m_type.widerView(patch.heading, patch.spread + benefitOfDoubt)),
      m_sureView(m_type.widerSureView(patch.heading, patch.spread + benefitOfDoubt)),
      m_tolerance(model.scenario().tolerance.position / m_cellSize),
      m_leastLoss(model.site().obstacles(), m_type.exposure(),
                  m_places.box().grown(std::min(m_reach, mostReach) + 1 + m_tolerance), tuning::mostBlocks) {
    if (m_tolerance == 0)
        return;
    const Site& site = model.site();
    if (const std::optional<Box> room =
            m_type.isRated() ? std::nullopt : roomRound(site, m_places.box(), m_tolerance)) {
        for (const Point push : Box::around({}, m_tolerance).corners())
            m_misplaced.push_back(pushedWithin(*room, m_places, push));
    } else if (site.isDrawn() && m_places.width() * m_places.height() > 0) {
        m_misplacements = misplacementsOf(site, patch);
        for (const Point shift : m_misplacements)
            m_misplaced.push_back(m_places.shifted(shift));
    }
}

bool AmplitudeUpperBound::maySee(const View& view, const Quad& places, Point event) const {
    if (view.isUnlimited())
        return true;
    const double nearest = places.distanceTo(event) * (1 - benefitOfDoubt);
    if (nearest <= view.closeBy)
        return true;
    const auto isPastBlindSpot = [&](Point corner) {
        return distance(corner, event) * (1 + benefitOfDoubt) >= view.nearest;
    };
    if (nearest > view.furthest || std::ranges::none_of(places.corners, isPastBlindSpot))
        return false;
    const auto mayHold = [&](Point normal) {
        return std::ranges::any_of(places.corners, [&](Point corner) {
            return dot(normal, event - corner) >= view.least - benefitOfDoubt;
        });
    };
    return view.allRound || (view.wide ? mayHold(view.left) || mayHold(view.right)
                                       : mayHold(view.left) && mayHold(view.right) && mayHold(view.ahead));
}

bool AmplitudeUpperBound::mayHaveInSight(const Quad& places, Point event) const {
    return maySee(m_sureView, places, event) && m_leastLoss.between(places, event) == 0;
}

double AmplitudeUpperBound::leastEffectiveDistance(const Quad& places, Point event) const {
    constexpr double mostStretch = 5e21; // The kernels stop somewhat later.
    const double metres = places.distanceTo(event) * m_cellSize;
    const double decibels = m_leastLoss.between(places, event) * (1 - benefitOfDoubt);
    return std::min(m_type.effectiveDistance(metres, decibels),
                    m_type.effectiveDistance(metres, 0) * mostStretch) *
           (1 - benefitOfDoubt);
}

std::optional<double> AmplitudeUpperBound::amplitudeAt(const Checkpoint& checkpoint) const {
    const Point event = checkpoint.event;
    if (m_places.distanceTo(checkpoint.centre) * (1 - benefitOfDoubt) > m_reach)
        return std::nullopt;
    if (!m_type.law().sharesPieces) { // Otherwise any corner may give it a vote.
        if (!maySee(m_view, m_places, checkpoint.centre))
            return std::nullopt;
        const double toCentre = leastEffectiveDistance(m_places, checkpoint.centre);
        if (toCentre > m_type.reach())
            return std::nullopt;
        if (event == checkpoint.centre)
            return m_type.amplitudeAt(toCentre);
    }
    if (m_type.isRated()) {
        const auto keepsSight = [&](const Quad& places) { return mayHaveInSight(places, event); };
        return mayHaveInSight(m_places, event) && std::ranges::all_of(m_misplaced, keepsSight)
                   ? std::optional(m_type.amplitudeAt(m_type.signal().referenceDistance))
                   : std::nullopt;
    }
    const std::span<const Quad> installed =
        m_misplaced.empty() ? std::span(&m_places, 1) : std::span(m_misplaced);
    if (!std::ranges::all_of(installed,
                             [&](const Quad& places) { return maySee(m_sureView, places, event); }))
        return 0;
    double furthest = 0;
    for (const Quad& places : installed)
        furthest = std::max(furthest, leastEffectiveDistance(places, event));
    return m_type.amplitudeAt(furthest);
}

} // namespace picket::wsn::bound
