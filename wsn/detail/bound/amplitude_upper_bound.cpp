#include "wsn/detail/bound/amplitude_upper_bound.h"

#include "wsn/detail/bound/least_loss.h"
#include "wsn/detail/bound/tuning.h"

namespace picket::wsn::bound {
namespace {

/// Taken off distances, losses and angles, so that rounding never favours the verdict over the bound.
constexpr double benefitOfDoubt = 1e-6;

/// What a sensor may see, if its heading is up to `spread` degrees more favourable.
View widened(const SensingModel& model, const PosePatch& patch, double spread) {
    const double degrees =
        typesOf(model.scenario())[patch.type].fieldOfViewDegrees + 2 * (spread + benefitOfDoubt);
    return degrees >= 360 ? View{} : model.types()[patch.type].view(patch.heading, -spread - benefitOfDoubt);
}

bool isOpenFloor(const Site& site, const TileBox& cells) {
    const Grid& grid = site.grid();
    if (cells.left < 0 || cells.bottom < 0 || cells.right > grid.width || cells.top > grid.height)
        return false;
    const auto parted = [&site](int column, int row, int dx, int dy) {
        const Material* wall =
            site.thinWalls().empty() ? nullptr : site.thinWalls().between(column, row, dx, dy);
        return wall != nullptr && wall->lossDb > 0;
    };
    for (int row = cells.bottom; row < cells.top; ++row)
        for (int column = cells.left; column < cells.right; ++column)
            if (!site.scenario().kindOf(row * grid.width + column).mount ||
                (column > cells.left && parted(column, row, -1, 0)) ||
                (row > cells.bottom && parted(column, row, 0, -1)))
                return false;
    return true;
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

} // namespace

AmplitudeUpperBound::AmplitudeUpperBound(const SensingModel& model, const PosePatch& patch)
    : m_law(model.types()[patch.type].law()), m_box(patch.box), m_view(widened(model, patch, patch.spread)),
      m_sureView(widened(model, patch, patch.spread - model.scenario().tolerance.aimDegrees)),
      m_amplitude(std::exp(m_law.logAmplitude)), m_room(patch.box) {
    const double tolerance = model.scenario().tolerance.position / model.site().grid().cellSize;
    if (const std::optional<Box> room =
            tolerance > 0 ? roomRound(model.site(), m_box, tolerance) : std::nullopt) {
        m_room = *room;
        m_tolerance = tolerance;
    }
    if (model.site().hasWalls() && m_law.perDecibel > 0)
        gatherWalls(model.site());
}

void AmplitudeUpperBound::gatherWalls(const Site& site) {
    const Box near = reach().grown(1 + m_tolerance);
    const Box grid{{0, 0}, {1.0 * site.grid().width, 1.0 * site.grid().height}};
    site.forEachBlockIn(near, [&](const LossyBlock& block) { m_walls.push_back(block); });
    if (m_walls.size() > tuning::mostWalls) {
        const auto shadow = [&](const LossyBlock& block) {
            const double size = distance(grid.clamped(block.cells.low), grid.clamped(block.cells.high));
            return block.decibelsPerMetre * size /
                   (1 + distance(m_box.middle(), block.cells.clamped(m_box.middle())));
        };
        std::ranges::nth_element(m_walls, m_walls.begin() + tuning::mostWalls, std::greater(), shadow);
        m_walls.resize(tuning::mostWalls);
    }
}

bool AmplitudeUpperBound::maySee(const View& view, const Box& box, Point event) const {
    if (view.allRound)
        return true;
    const auto mayHold = [&](Point normal) {
        return normal.x * (event.x - (normal.x > 0 ? box.low.x : box.high.x)) +
                   normal.y * (event.y - (normal.y > 0 ? box.low.y : box.high.y)) >=
               view.least - benefitOfDoubt;
    };
    return (view.wide ? mayHold(view.left) || mayHold(view.right)
                      : mayHold(view.left) && mayHold(view.right) && mayHold(view.ahead)) ||
           distance(box.clamped(event), event) <= m_law.reference * (1 + benefitOfDoubt);
}

double AmplitudeUpperBound::leastEffectiveDistance(const Box& box, Point event) const {
    const double open = std::max(distance(box.clamped(event), event), m_law.reference) * (1 - benefitOfDoubt);
    const double loss = m_walls.empty() ? 0 : leastLoss(m_walls, box, event) * (1 - benefitOfDoubt);
    constexpr double mostStretch = 50; // In logarithms. The kernels stop somewhat later.
    return loss > 0 ? open * std::exp(std::min(loss * m_law.perDecibel, mostStretch)) : open;
}

Box AmplitudeUpperBound::pushedFrom(Point event) const {
    const Point middle = m_box.middle();
    const Box pushed = m_box.shifted(
        {std::copysign(m_tolerance, middle.x - event.x), std::copysign(m_tolerance, middle.y - event.y)});
    return {m_room.clamped(pushed.low), m_room.clamped(pushed.high)};
}

std::optional<double> AmplitudeUpperBound::amplitudeAt(const Checkpoint& checkpoint) const {
    const auto& [cell, strict, centre, event] = checkpoint;
    if (distance(m_box.clamped(centre), centre) * (1 - benefitOfDoubt) > m_law.radius ||
        !maySee(m_view, m_box, centre))
        return std::nullopt;
    double length = leastEffectiveDistance(m_box, centre);
    if (length > m_law.radius)
        return std::nullopt;
    if (event != centre) {
        const Box installed = pushedFrom(event);
        if (!maySee(m_sureView, installed, event))
            return 0;
        length = leastEffectiveDistance(installed, event);
    }
    return m_law.halfDecay == 1 ? m_amplitude / length
                                : std::exp(m_law.logAmplitude - m_law.halfDecay * std::log(length));
}

} // namespace picket::wsn::bound
