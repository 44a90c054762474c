#pragma once

#include "wsn/detail/cover/station.h"
#include "wsn/detail/fusion/fusion_rule.h"

namespace picket::wsn::cover {

/// Holds one layout after another against the proof, on the pieces of a room. A piece that has passed is
/// proved again only when it loses a voter.
class RoomProof {
public:
    /// `pieces` are in rising order. The rule must outlive it.
    RoomProof(const Task& task, const FusionRule& rule, std::span<const int> pieces);

    /// A point in each of some pieces that fall short. There is none only if they all pass, or the task is
    /// stopped. `sensors` includes the pinned ones.
    [[nodiscard]] std::vector<Witness> refute(Layout sensors, core::Random& random);
    /// Takes a layout as proved, because copies of this proof have passed each change that led to it.
    void accept(Layout sensors);
    /// The pieces on which a sensor of the last layout votes.
    [[nodiscard]] std::vector<int> piecesOf(const Pose& sensor) const;
    /// Asks nothing more of a piece.
    void giveUp(int piece);
    /// Of all its proofs so far, as a `TileJudge` counts it.
    [[nodiscard]] std::int64_t work() const { return m_work; }

private:
    struct Voter {
        Pose pose;
        std::vector<int> tiles{}; ///< The room's own numbers, in rising order.
        std::vector<Lanes<double>> amplitudes{};
    };
    struct Tile {
        int siteTile;
        LaneMask sought = 0, unproved = 0;
        std::int64_t work = 0; ///< Of its last proof.
    };

    /// Absent if the room has no piece there.
    [[nodiscard]] std::optional<int> ownTileOf(int siteTile) const;
    [[nodiscard]] Voter traced(const Pose& pose) const;
    /// It sorts them into the order of the voters.
    void replaceVoters(Layout& sensors);
    void unsettle(const Voter& gone);
    void judge(int tile, const Layout& sensors, std::vector<Witness>& shortfalls);

    const Task& m_task;
    const FusionRule& m_rule;
    std::vector<Tile> m_tiles;
    std::vector<Voter> m_voters;
    std::int64_t m_work = 0;
};

} // namespace picket::wsn::cover
