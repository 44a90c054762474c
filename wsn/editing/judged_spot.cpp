#include "wsn/editing/judged_spot.h"

#include "wsn/detail/sensing/sensing_model.h"

namespace picket::wsn {
namespace {

/// Metres. The parts of a cell have gaps of rounding size between them.
constexpr double pieceSlack = 1e-4;

bool convexHolds(const std::vector<Point>& outline, Point at) {
    for (std::size_t corner = 0; corner < outline.size(); ++corner)
        if (const Segment edge{outline[corner], outline[(corner + 1) % outline.size()]};
            edge.length() > pieceSlack && dot(edge.normal(), at - edge.from) < -pieceSlack)
            return false;
    return true;
}

bool carriesSignalsAlike(const Scenario& a, const Scenario& b) {
    const auto parts = [](const Scenario& s) {
        return std::tie(s.grid, s.signal, s.fusion, s.requirements, s.kinds, s.cells, s.tolerance, s.types,
                        s.materials, s.walls, s.geometry);
    };
    return parts(a) == parts(b);
}

} // namespace

std::optional<JudgedSpot> judgedSpotAt(const Scenario& scenario, const CellFigures& cells, Point at) {
    const std::optional<int> cell = scenario.grid.cellAt(at);
    if (!cell)
        return std::nullopt;
    const Point centre = scenario.grid.centre(*cell);
    if (cells.detection.empty()) {
        const CellKind& kind = scenario.kindAt(at);
        const double required = kind.minDetection.value_or(scenario.requirements.minDetection);
        return kind.watch ? std::optional(JudgedSpot{*cell, centre, required}) : std::nullopt;
    }
    bool isCut = false;
    for (std::size_t i = 0; i < cells.pieceDetection.size(); ++i) {
        const FloorPiece& piece = (*cells.pieces)[i];
        if (piece.cell != *cell)
            continue;
        for (const std::vector<Point>& outline : piece.outlines) {
            isCut = true;
            if (convexHolds(outline, at))
                return JudgedSpot{
                    *cell,  piece.anchor, piece.required, cells.pieceDetection[i], cells.pieceVoters[i],
                    outline};
        }
    }
    const double required = cells.requiredIn(scenario, *cell);
    if (isCut || required == 0)
        return std::nullopt;
    return JudgedSpot{*cell, centre, required, cells.detection[*cell], cells.voters[*cell]};
}

Point worstAnchorIn(const Grid& grid, const CellFigures& cells, int cell) {
    for (std::size_t i = 0; i < cells.pieceDetection.size(); ++i)
        if (const FloorPiece& piece = (*cells.pieces)[i]; piece.cell == cell &&
                                                          piece.required == cells.required[cell] &&
                                                          cells.pieceDetection[i] == cells.detection[cell])
            return piece.anchor;
    return grid.centre(cell);
}

std::vector<int> VoterFinder::at(const Scenario& scenario, Point event) {
    std::vector<int> voters;
    if (scenario.sensors.empty())
        return voters;
    if (!m_model || !carriesSignalsAlike(m_model->scenario(), scenario))
        m_model = std::make_shared<const SensingModel>(scenario);
    const Layout poses = posesOf(scenario, scenario.sensors);
    for (int i = 0; i < std::ssize(scenario.sensors); ++i)
        if (scenario.sensors[i].enabled &&
            m_model->typeOf(poses[i]).votesOn(m_model->site(), poses[i], event))
            voters.push_back(i);
    return voters;
}

} // namespace picket::wsn
