#include "wsn/detail/planner/distance_proof.h"

#include "wsn/detail/bound/least_loss.h"
#include "wsn/detail/sensing/signal_law.h"
#include "wsn/model/catalogue.h"

namespace picket::wsn {
namespace {

/// Each makes the bound on a box about twice as tight, for up to four times the work. A cell that a sixteenth
/// of a side does not decide is left to the search.
constexpr int mostHalvings = 4;
/// Added to the limit, so that rounding never rules out a position that the exact check would count.
constexpr double distanceRounding = 1e-6;

Box unitBoxOf(const Grid& grid, int cell) {
    const int column = cell % grid.width;
    const int row = cell / grid.width;
    return {{1.0 * column, 1.0 * row}, {column + 1.0, row + 1.0}};
}

} // namespace

DistanceProof::DistanceProof(const Site& site, const SensorType& type, int cell, double limit)
    : m_site(site), m_signal(signalOf(site.scenario(), type)), m_lossFactor(type.lossFactor),
      m_limit(limit * (1 + distanceRounding)), m_centre(unitBoxOf(site.grid(), cell).middle()),
      m_losses(site, cell, limit, &CellKind::lossDbPerM, &Material::lossDb) {
    const Grid& grid = site.grid();
    const double cells = std::min<double>(limit / grid.cellSize + 1, grid.width + grid.height);
    site.forEachBlockIn(Box::around(m_centre, cells),
                        [this](const LossyBlock& block) { m_walls.push_back(block); });
}

bool DistanceProof::isBeyond(int cell) const {
    return isBeyond(unitBoxOf(m_site.grid(), cell), m_losses.to(cell), mostHalvings);
}

bool DistanceProof::isBeyond(const Box& box, double decibels, int halvings) const {
    const double cellSize = m_site.grid().cellSize;
    const double metres = cellSize * distance(box.clamped(m_centre), m_centre);
    const auto beyondWith = [&](double loss) {
        return effectiveDistance(m_signal, metres, m_lossFactor * loss) > m_limit;
    };
    if (beyondWith(decibels) || beyondWith(cellSize * bound::leastLoss(m_walls, box, m_centre)))
        return true;
    const Point middle = box.middle();
    const auto quarterIsBeyond = [&](Point corner) {
        return isBeyond(Box{middle, middle}.joined({corner, corner}), decibels, halvings - 1);
    };
    return halvings > 0 && std::ranges::all_of(box.corners(), quarterIsBeyond);
}

} // namespace picket::wsn
