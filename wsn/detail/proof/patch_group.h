#pragma once

#include "wsn/detail/sensing/installed_group.h"

namespace picket::wsn {

/// The quadrilaterals that make up a piece.
[[nodiscard]] std::vector<Quad> quadsOfPiece(const Tiling& tiling, int tile, int lane);
/// The pieces of a tile, each with a point inside. It takes as many patches as a piece has quadrilaterals.
[[nodiscard]] std::vector<Patch> patchesOfTile(const Tiling& tiling, int tile);
/// A quadrilateral cut into 4 × 4. The points include its corners, where the worst mostly is.
[[nodiscard]] Patch patchOfQuad(const Quad& quad);
/// One point of each piece of a tile, to find the worst mountings for them.
[[nodiscard]] Patch patchOfPoints(Point corner, PointLanes<double> points);
[[nodiscard]] Quad quadOf(const Patch& patch, int lane);

/// Some members of an installed group, with their bounds and evaluated amplitudes on a patch.
class PatchGroup {
public:
    static constexpr int boundLayer = 1;
    static constexpr int evaluatedLayer = 2;

    /// Each lane has the test of its own cell.
    explicit PatchGroup(const InstalledGroup<double>& group);
    /// Every lane has the test of one cell, less the member `without`, if that is one.
    PatchGroup(const InstalledGroup<double>& group, int lane, int without = -1);

    /// Their indices in the installed group.
    [[nodiscard]] const std::vector<int>& members() const { return m_members; }
    /// It lasts until the next call.
    [[nodiscard]] Group<double> on(const Patch& patch) { return on({&patch, 1}); }
    /// Each bound holds on all the patches. The points are the first one's.
    [[nodiscard]] Group<double> on(std::span<const Patch> patches);
    /// The same with each mounting taken whole, which is far cheaper where walls are in the way.
    [[nodiscard]] Group<double> roughlyOn(const Patch& patch);
    /// Cuts the mounting of one more member, to tighten the last rough group in some `lanes`. It takes the
    /// member whose bound there is loosest, and returns false if none is left.
    bool sharpen(const Patch& patch, LaneMask lanes);
    [[nodiscard]] std::int64_t work() const { return m_work; }

private:
    void bound(std::size_t member, const Patch& patch, std::array<Lanes<double>, 3>& layers, int halvings);

    const InstalledGroup<double>& m_installed;
    std::vector<int> m_members;
    std::vector<std::array<Lanes<double>, 3>> m_layers;
    std::vector<const Lanes<double>*> m_group;
    std::vector<std::size_t> m_rough; ///< The members that have not been sharpened.
    std::int64_t m_work = 0;
};

} // namespace picket::wsn
