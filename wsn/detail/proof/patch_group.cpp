#include "wsn/detail/proof/patch_group.h"

#include "wsn/detail/sensing/worst_kernels.h"

namespace picket::wsn {
namespace {

void put(Point point, PointLanes<double>& lanes, int lane) {
    lanes.x[lane] = point.x;
    lanes.y[lane] = point.y;
}

void put(const Quad& quad, Patch& patch, int lane) {
    for (std::size_t i = 0; i < quad.corners.size(); ++i)
        put(quad.corners[i], patch.corners[i], lane);
}

Quad wholeCellOf(const Tiling& tiling, int tile, int lane) {
    return Quad::of(Box::around(tiling.anchorOf(tile, lane), 0.5).grown(-onGridLine));
}

} // namespace

std::vector<Quad> quadsOfPiece(const Tiling& tiling, int tile, int lane) {
    const int index = tiling.listIndexOf(tile, lane);
    return index < 0 ? std::vector{wholeCellOf(tiling, tile, lane)} : tiling.listedPieces()[index].quads;
}

std::vector<Patch> patchesOfTile(const Tiling& tiling, int tile) {
    std::vector<Patch> patches(1);
    patches[0].extent = tileBox.shifted(tiling.cornerOf(tile));
    if (tiling.shapeOf(tile).isPlain) {
        for (int lane = 0; lane < tileCells; ++lane) {
            put(wholeCellOf(tiling, tile, lane), patches[0], lane);
            put(tiling.anchorOf(tile, lane), patches[0].points, lane);
        }
        return patches;
    }
    const std::span pieces = std::span(tiling.listedPieces())
                                 .subspan(tiling.listIndexOf(tile, 0), std::popcount(tiling.watched(tile)));
    for (const Piece& piece : pieces)
        patches.resize(std::max(patches.size(), piece.quads.size()), Patch(patches[0]));
    for (std::size_t i = 0; i < patches.size(); ++i) {
        for (int lane = 0; lane < tileCells; ++lane) { // Whatever is spare repeats the last.
            const Piece& piece = pieces[std::min<std::size_t>(lane, pieces.size() - 1)];
            put(piece.quads[std::min(i, piece.quads.size() - 1)], patches[i], lane);
            put(piece.inside, patches[i].points, lane);
        }
    }
    return patches;
}

Patch patchOfQuad(const Quad& quad) {
    constexpr double pointInset =
        1e-6; // Cells. So that no rounding takes a reported point for one on a wall.
    Patch patch;
    patch.extent = quad.box();
    patch.side = std::max(quad.width(), quad.height()) / tileSide;
    const auto inside = [](int step, double extent) {
        const double inset = extent > 4 * pointInset ? pointInset / extent : 0.25;
        return inset + (1 - 2 * inset) * step / (tileSide - 1);
    };
    constexpr double share = 1.0 / tileSide;
    for (int row = 0, lane = 0; row < tileSide; ++row) {
        for (int column = 0; column < tileSide; ++column, ++lane) {
            const auto at = [&](int right, int up) {
                return quad.at((column + right) * share, (row + up) * share);
            };
            put(Quad{{at(0, 0), at(1, 0), at(0, 1), at(1, 1)}}, patch, lane);
            put(quad.at(inside(column, quad.width()), inside(row, quad.height())), patch.points, lane);
        }
    }
    return patch;
}

Patch patchOfPoints(Point corner, PointLanes<double> points) {
    constexpr double side = 1e-3; // How finely mountings are told apart.
    for (int lane = 0; lane < tileCells; ++lane) {
        points.x[lane] += corner.x;
        points.y[lane] += corner.y;
    }
    return {{points, points, points, points}, points, tileBox.shifted(corner), side};
}

Quad quadOf(const Patch& patch, int lane) {
    Quad quad;
    for (std::size_t i = 0; i < quad.corners.size(); ++i)
        quad.corners[i] = {patch.corners[i].x[lane], patch.corners[i].y[lane]};
    return quad;
}

PatchGroup::PatchGroup(const InstalledGroup<double>& group) : m_installed(group), m_layers(group.size()) {
    for (int member = 0; member < std::ssize(m_layers); ++member) {
        m_members.push_back(member);
        m_layers[member][0] = group.centres(member);
    }
}

PatchGroup::PatchGroup(const InstalledGroup<double>& group, int lane, int without) : m_installed(group) {
    for (int member = 0; member < static_cast<int>(group.size()); ++member)
        if (member != without && group.centres(member)[lane] >= 0)
            m_members.push_back(member);
    m_layers.resize(m_members.size());
    for (std::size_t i = 0; i < m_members.size(); ++i)
        m_layers[i][0].fill(group.centres(m_members[i])[lane]);
}

void PatchGroup::bound(std::size_t member, const Patch& patch, std::array<Lanes<double>, 3>& layers,
                       int halvings) {
    // As measured, in units of about the time to trace one tile.
    constexpr int workInTheOpen = 3;
    constexpr int workPerBeam = 5;
    auto& [centres, bounds, evaluated] = layers;
    const Installation<double>& sensor = m_installed.sensor(m_members[member]);
    m_work +=
        workInTheOpen + workPerBeam * simd::boundWorst(sensor, patch, centres, bounds, evaluated, halvings);
}

Group<double> PatchGroup::on(std::span<const Patch> patches) {
    m_group.clear();
    for (std::size_t i = 0; i < m_members.size(); ++i) {
        bound(i, patches[0], m_layers[i], simd::mostHalvings);
        for (const Patch& patch : patches.subspan(1)) {
            std::array<Lanes<double>, 3> more = m_layers[i];
            bound(i, patch, more, simd::mostHalvings);
            Lanes<double>& bounds = m_layers[i][boundLayer];
            std::ranges::transform(bounds, more[boundLayer], bounds.begin(), std::ranges::min);
        }
        m_group.push_back(m_layers[i].data());
    }
    return m_group;
}

Group<double> PatchGroup::roughlyOn(const Patch& patch) {
    m_group.clear();
    m_rough.clear();
    for (std::size_t i = 0; i < m_members.size(); ++i) {
        bound(i, patch, m_layers[i], 0);
        m_group.push_back(m_layers[i].data());
        if (const auto& sensor = m_installed.sensor(m_members[i]);
            !sensor.near.empty() || !sensor.view.isUnlimited())
            m_rough.push_back(i);
    }
    return m_group;
}

bool PatchGroup::sharpen(const Patch& patch, LaneMask lanes) {
    const auto looseness = [&](std::size_t member) {
        const Lanes<double>& low = m_layers[member][boundLayer];
        const Lanes<double>& high = m_layers[member][evaluatedLayer];
        double most = 0;
        forEachLane(lanes, [&](int lane) { most = std::max(most, (high[lane] - low[lane]) * high[lane]); });
        return most;
    };
    const auto loosest = std::ranges::max_element(m_rough, {}, looseness);
    if (loosest == m_rough.end())
        return false;
    std::array<Lanes<double>, 3>& layers = m_layers[*loosest];
    std::array<Lanes<double>, 3> sharp = layers;
    forEachLane(static_cast<LaneMask>(~lanes), [&](int lane) { sharp[0][lane] = -1; });
    bound(*loosest, patch, sharp, simd::mostHalvings);
    forEachLane(lanes, [&](int lane) {
        layers[boundLayer][lane] = std::max(layers[boundLayer][lane], sharp[boundLayer][lane]);
        layers[evaluatedLayer][lane] = sharp[evaluatedLayer][lane];
    });
    m_rough.erase(loosest);
    return true;
}

} // namespace picket::wsn
