#include "wsn/detail/planner/distance_proof.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/site/ground_map.h"

namespace picket::wsn {
namespace {

/// Each makes the bound on a box about twice as tight, for up to four times the work. A cell that a sixteenth
/// of a side does not decide is left to the search.
constexpr int mostHalvings = 4;
/// Added to the limit, so that rounding never rules out a position that the exact check would count.
constexpr double distanceRounding = 1e-6;

} // namespace

DistanceProof::DistanceProof(const Site& site, const SensorModel& type, int piece, double limit,
                             double window)
    : m_site(site), m_type(type), m_limit(limit * (1 + distanceRounding)),
      m_anchor(site.tiling().anchorOf(piece / tileCells, piece % tileCells)),
      m_losses(site, site.tiling().cellOf(piece), window, &CellKind::lossDbPerM, &Material::lossDb),
      m_leastLoss(site.obstacles(), type.exposure(),
                  Box::around(m_anchor, window / site.grid().cellSize + 1)) {}

bool DistanceProof::isBeyond(int cell) const {
    const bool seesThroughCells = !std::ranges::equal(m_type.exposure().kinds, m_site.scenario().kinds,
                                                      std::greater_equal(), {}, &CellKind::lossDbPerM);
    const auto beyond = [&](const Quad& places) {
        return isBeyond(places, seesThroughCells ? 0 : m_losses.to(cell), mostHalvings);
    };
    if (!m_site.isDrawn())
        return beyond(Quad::of(unitBoxOf(m_site.grid(), cell)));
    return std::ranges::all_of(m_site.ground().partsOf(cell), [&](const GroundPart& part) {
        return !m_site.scenario().kinds[part.kind].mount || std::ranges::all_of(quadsOf(part.shape), beyond);
    });
}

bool DistanceProof::isBeyond(const Quad& places, double decibels, int halvings) const {
    const double metres = m_site.grid().cellSize * places.distanceTo(m_anchor);
    const auto beyondWith = [&](double loss) { return m_type.effectiveDistance(metres, loss) > m_limit; };
    if (beyondWith(decibels) || beyondWith(m_leastLoss.between(places, m_anchor)))
        return true;
    const auto quartersAreBeyond = [&](const Quad& half) {
        return std::ranges::all_of(
            half.halves(), [&](const Quad& quarter) { return isBeyond(quarter, decibels, halvings - 1); });
    };
    return halvings > 0 && std::ranges::all_of(places.halves(), quartersAreBeyond);
}

} // namespace picket::wsn
