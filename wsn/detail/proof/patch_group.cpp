#include "wsn/detail/proof/patch_group.h"

#include "wsn/detail/site/mounting.h"

namespace picket::wsn {

Patch patchOfTile(Point corner) {
    const auto at = [corner](double offset) {
        return inEachCell<double>({corner.x + offset, corner.y + offset});
    };
    return {at(onGridLine), at(1 - onGridLine), at(0.5), tileBox.shifted(corner), 1};
}

Patch patchOfSquare(const Box& square) {
    Patch patch;
    patch.extent = square;
    patch.side = (square.high.x - square.low.x) / tileSide;
    const Box inside =
        square.grown(-1e-6); // So that no rounding takes a reported point for one on a grid line.
    const auto place = [](const Box& box, PointLanes<double>& points, int lane, double across, double up) {
        points.x[lane] = box.low.x + across * (box.high.x - box.low.x);
        points.y[lane] = box.low.y + up * (box.high.y - box.low.y);
    };
    for (int row = 0, lane = 0; row < tileSide; ++row) {
        for (int column = 0; column < tileSide; ++column, ++lane) {
            place(square, patch.low, lane, 1.0 * column / tileSide, 1.0 * row / tileSide);
            place(square, patch.high, lane, (column + 1.0) / tileSide, (row + 1.0) / tileSide);
            place(inside, patch.points, lane, column / (tileSide - 1.0), row / (tileSide - 1.0));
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
    return {points, points, points, patchOfTile(corner).extent, side};
}

Box squareOf(const Patch& patch, int lane) {
    return {{patch.low.x[lane], patch.low.y[lane]}, {patch.high.x[lane], patch.high.y[lane]}};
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

Group<double> PatchGroup::on(const Patch& patch) {
    // As measured, in units of about the time to trace one tile.
    constexpr int workInTheOpen = 3;
    constexpr int workPerBeam = 5;
    m_group.clear();
    for (std::size_t i = 0; i < m_members.size(); ++i) {
        auto& [centres, bound, evaluated] = m_layers[i];
        const Installation<double>& sensor = m_installed.sensor(m_members[i]);
        m_work += workInTheOpen + workPerBeam * simd::boundWorst(sensor, patch, centres, bound, evaluated);
        m_group.push_back(m_layers[i].data());
    }
    return m_group;
}

} // namespace picket::wsn
