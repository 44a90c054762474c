#include "wsn/detail/sensing/neighbourhoods.h"

namespace picket::wsn {
namespace {

constexpr double squaresPerReach = 2; ///< A square then has about half as many walls again as one pose.
constexpr int keptAcross = 16;        ///< Squares. Enough for a window of a large site.

using Entry = std::variant<LossyBlock, const SiteWall*>;

Box boxOf(const Entry& entry) {
    const auto* block = std::get_if<LossyBlock>(&entry);
    return block != nullptr ? block->cells : Box::of(std::get<const SiteWall*>(entry)->line);
}

/// As `BoxPacks` takes it.
float slopeOf(const Entry& entry) {
    const auto* wall = std::get_if<const SiteWall*>(&entry);
    return wall == nullptr ? 0.0F : (*wall)->normal.x * (*wall)->normal.y <= 0 ? 1.0F : -1.0F;
}

/// Orders obstacles so that each pack of them lies close together.
void groupByPlace(std::span<Entry> entries, bool acrossX) {
    if (entries.size() <= tileCells)
        return;
    const std::size_t half = (entries.size() / 2 + tileCells - 1) / tileCells * tileCells;
    std::ranges::stable_sort(entries, {}, [acrossX](const Entry& entry) {
        return acrossX ? boxOf(entry).middle().x : boxOf(entry).middle().y;
    });
    groupByPlace(entries.first(half), !acrossX);
    groupByPlace(entries.subspan(half), !acrossX);
}

} // namespace

const Neighbourhood& Neighbourhoods::of(int type, Point mark) {
    const Site& site = m_model.site();
    const Grid& grid = site.grid();
    const double reach = std::min<double>(m_model.types()[type].law().radius, grid.width + grid.height);
    const double side = std::max<double>(tileSide, reach / squaresPerReach);
    const std::array square{static_cast<int>(std::clamp<double>(mark.x, 0, grid.width) / side),
                            static_cast<int>(std::clamp<double>(mark.y, 0, grid.height) / side)};
    m_kept.resize(m_model.types().size() * keptAcross * keptAcross);
    Neighbourhood& kept =
        m_kept[(type * keptAcross + square[1] % keptAcross) * keptAcross + square[0] % keptAcross];
    if (kept.square != square) {
        kept.square = square;
        const double tolerance = site.scenario().tolerance.position / grid.cellSize;
        gather(Box::around({(square[0] + 0.5) * side, (square[1] + 0.5) * side},
                           side / 2 + reach + tolerance + 1),
               kept);
    }
    return kept;
}

void Neighbourhoods::gather(const Box& box, Neighbourhood& out) const {
    out.origin = box.middle();
    out.obstacles.clear();
    const Obstacles& obstacles = m_model.site().obstacles();
    obstacles.forEachBlockIn(box, [&](const LossyBlock& block) { out.obstacles.emplace_back(block); });
    for (const SiteWall* wall : obstacles.wallsIn(box))
        out.obstacles.emplace_back(wall);
    groupByPlace(out.obstacles, true);
    out.packs.walls.clear();
    out.packs.groups.clear();
    Box group;
    for (std::size_t i = 0; i < out.obstacles.size(); ++i) {
        const Box whole = boxOf(out.obstacles[i]);
        const float slope = slopeOf(out.obstacles[i]);
        const Box own =
            (slope != 0 ? whole : Box{box.clamped(whole.low), box.clamped(whole.high)}).shifted(-out.origin);
        out.packs.walls.add(own, slope);
        group = i % tileCells == 0 ? own : group.joined(own);
        if ((i + 1) % tileCells == 0 || i + 1 == out.obstacles.size())
            out.packs.groups.add(group);
    }
}

} // namespace picket::wsn
