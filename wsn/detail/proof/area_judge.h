#pragma once

#include "wsn/detail/proof/cell_proof.h"
#include "wsn/detail/proof/tile_judge.h"

namespace picket::wsn {

/// Proves a bound on the detection at every point of each cell, for every mounting. Detection rises with
/// every amplitude, so a bound on each voter's gives one on the cell's.
class AreaJudge final : public TileJudge {
public:
    /// With `figures`, bounds are tightened until they are worth showing. No cell passes without that and not
    /// with it.
    AreaJudge(const TileCase& tile, bool figures);

    [[nodiscard]] TileFindings intact() override { return judge(false, m_figures); }
    [[nodiscard]] TileFindings afterWorstLoss() override { return judge(true, false); }
    void missWithoutEach(Lanes<double>* out) override;
    [[nodiscard]] std::int64_t work() const override { return m_work + m_everyone.work(); }

private:
    [[nodiscard]] TileFindings judge(bool worstLoss, bool figures);
    [[nodiscard]] Enclosure prove(int lane, int without, const Enclosure& known, const ProofGoal& goal);
    void settleLosses(int lane, Lanes<double>* out);

    const TileCase& m_tile;
    bool m_figures;
    InstalledGroup<double> m_installed;
    std::vector<Patch> m_pieces;
    PatchGroup m_everyone;
    Group<double> m_wholeCells; ///< Each voter at its own worst point of each cell, which is the first bound.
    std::int64_t m_work = 0;
};

} // namespace picket::wsn
