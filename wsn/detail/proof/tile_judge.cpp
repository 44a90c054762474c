#include "wsn/detail/proof/tile_judge.h"

#include "wsn/detail/proof/area_judge.h"

#include <functional>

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
        Tally<double> tally;
        m_tile.rule.tally(m_tile.centres, mode, tally);
        return {tally.miss, tally.miss, m_tile.shape().doubles.anchors, tally.voters};
    }

    const TileCase& m_tile;
};

/// Takes the worst of some points in each piece.
class SampleJudge final : public TileJudge {
public:
    using Sampler = std::function<PointLanes<double>(int index)>;

    SampleJudge(const TileCase& tile, int count, Sampler sampler)
        : m_tile(tile), m_group(tile.model, tile.tile, tile.sensors, tile.members, tile.centres),
          m_count(count), m_sampler(std::move(sampler)) {}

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
        for (int index = 0; index < m_count; ++index) {
            const std::array points{m_sampler(index)};
            visit(points[0], m_group.sampledAt(points));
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
    int m_count;
    Sampler m_sampler;
};

} // namespace

LaneMask TileCase::failing(const Lanes<double>& miss) const {
    unsigned lanes = 0;
    for (unsigned lane = 0; lane < tileCells; ++lane)
        lanes |= (fallsShort(1 - miss[lane], required[lane]) ? 1U : 0U) << lane;
    return static_cast<LaneMask>(lanes);
}

std::unique_ptr<TileJudge> judgeOf(const TileCase& tile, const Scrutiny& scrutiny) {
    const auto& corners = tile.shape().doubles.corners;
    if (tile.model.site().guaranteesArea() && scrutiny.depth == Scrutiny::Depth::Estimate)
        return std::make_unique<SampleJudge>(tile, corners.size(),
                                             [&corners](int index) { return corners[index]; });
    if (tile.model.site().guaranteesArea())
        return std::make_unique<AreaJudge>(tile, scrutiny.depth == Scrutiny::Depth::Figures);
    const auto lattice = [side = scrutiny.refine](int index) {
        const int row = index / side;
        return inEachCell<double>({(index % side + 0.5) / side, (row + 0.5) / side});
    };
    if (scrutiny.refine > 1)
        return std::make_unique<SampleJudge>(tile, scrutiny.refine * scrutiny.refine, lattice);
    return std::make_unique<CentreJudge>(tile);
}

Lanes<double> requiredOn(const Site& site, int tile) {
    Lanes<double> required{};
    forEachLane(site.tiling().watched(tile),
                [&](int lane) { required[lane] = site.tiling().required(tile, lane); });
    return required;
}

} // namespace picket::wsn
