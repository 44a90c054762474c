#include "wsn/detail/proof/tile_judge.h"

#include "wsn/detail/proof/area_judge.h"

namespace picket::wsn {
namespace {

class CentreJudge final : public TileJudge {
public:
    explicit CentreJudge(const TileCase& tile) : m_tile(tile) {}

    TileFindings intact() override { return judge({}); }
    TileFindings afterWorstLoss() override { return judge({.worstLoss = true}); }
    void missWithoutEach(Lanes<double>* out) override { m_tile.rule.missWithoutEach(m_tile.centres, 0, out); }

private:
    [[nodiscard]] TileFindings judge(TallyMode mode) const {
        static const PointLanes<double> centres = inEachCell<double>({0.5, 0.5});
        Tally<double> tally;
        m_tile.rule.tally(m_tile.centres, mode, tally);
        return {tally.miss, tally.miss, centres, tally.voters};
    }

    const TileCase& m_tile;
};

/// Takes the worst of a square lattice of points in each cell.
class LatticeJudge final : public TileJudge {
public:
    /// The points along a side are `first` + i × `step`.
    LatticeJudge(const TileCase& tile, int side, double first, double step)
        : m_tile(tile), m_group(tile.model, tile.tile, tile.sensors, tile.members, tile.centres),
          m_side(side), m_first(first), m_step(step) {}

    TileFindings intact() override { return judge(false); }
    TileFindings afterWorstLoss() override { return judge(true); }

    void missWithoutEach(Lanes<double>* out) override {
        std::fill_n(out, m_group.size(), Lanes<double>{});
        std::vector<Lanes<double>> here(m_group.size());
        forEachPoint([&](const PointLanes<double>&, Group<double> group) {
            m_tile.rule.missWithoutEach(group, 1, here.data());
            for (std::size_t i = 0; i < here.size(); ++i)
                std::ranges::transform(here[i], out[i], out[i].begin(), std::ranges::max);
        });
    }

private:
    template <class Visit>
    void forEachPoint(const Visit& visit) {
        for (int row = 0; row < m_side; ++row) {
            for (int column = 0; column < m_side; ++column) {
                const std::array points{
                    inEachCell<double>({m_first + column * m_step, m_first + row * m_step})};
                visit(points[0], m_group.sampledAt(points));
            }
        }
    }

    [[nodiscard]] TileFindings judge(bool worstLoss) {
        TileFindings worst;
        worst.miss.fill(-1);
        forEachPoint([&](const PointLanes<double>& points, Group<double> group) {
            Tally<double> tally;
            m_tile.rule.tally(group, {.worstLoss = worstLoss, .layer = 1}, tally);
            worst.voters = tally.voters;
            for (int lane = 0; lane < tileCells; ++lane)
                if (tally.miss[lane] > worst.miss[lane])
                    std::tie(worst.miss[lane], worst.points.x[lane], worst.points.y[lane]) =
                        std::tuple(tally.miss[lane], points.x[lane], points.y[lane]);
        });
        worst.evaluated = worst.miss;
        return worst;
    }

    const TileCase& m_tile;
    InstalledGroup<double> m_group;
    int m_side;
    double m_first, m_step;
};

} // namespace

LaneMask TileCase::failing(const Lanes<double>& miss) const {
    unsigned lanes = 0;
    for (unsigned lane = 0; lane < tileCells; ++lane)
        lanes |= (fallsShort(1 - miss[lane], required[lane]) ? 1U : 0U) << lane;
    return static_cast<LaneMask>(lanes);
}

std::unique_ptr<TileJudge> judgeOf(const TileCase& tile, const Scrutiny& scrutiny) {
    if (tile.model.site().guaranteesArea() && scrutiny.depth == Scrutiny::Depth::Estimate)
        return std::make_unique<LatticeJudge>(tile, 2, cornerInset, 1 - 2 * cornerInset);
    if (tile.model.site().guaranteesArea())
        return std::make_unique<AreaJudge>(tile, scrutiny.depth == Scrutiny::Depth::Figures);
    if (scrutiny.refine > 1)
        return std::make_unique<LatticeJudge>(tile, scrutiny.refine, 0.5 / scrutiny.refine,
                                              1.0 / scrutiny.refine);
    return std::make_unique<CentreJudge>(tile);
}

Lanes<double> requiredOn(const Site& site, int tile) {
    Lanes<double> required{};
    const int first = site.cellOf(tile, 0);
    forEachLane(site.watched(tile), [&](int lane) {
        required[lane] =
            site.scenario().required(first + lane / tileSide * site.grid().width + lane % tileSide);
    });
    return required;
}

} // namespace picket::wsn
