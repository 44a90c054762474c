#include "wsn/editing/site_queries.h"
#include "wsn/import/drawing.h"
#include "wsn/import/drawing/stroke.h"

namespace picket::wsn {

void thickenWalls(Scenario& scenario) {
    const Grid& grid = scenario.grid;
    const std::size_t firstKind = scenario.kinds.size();
    for (std::size_t i = 0; i < scenario.materials.size(); ++i) {
        const Material& material = scenario.materials[i];
        scenario.kinds.push_back({std::string(1, static_cast<char>('A' + i)), material.name, false, false,
                                  material.lossDb / grid.cellSize, material.radioLossDb / grid.cellSize});
    }
    scenario.cells.resize(grid.cellCount());
    for (const EdgeRun& run : edgeRunsOf(scenario)) {
        const drawn::Stroke edges{run.from, run.to};
        for (int edge = 0; edge < std::lround(edges.length() / grid.cellSize); ++edge)
            scenario.cells[grid.nearestCell(edges.at((edge + 0.5) * grid.cellSize, grid.cellSize / 2))] =
                static_cast<std::uint8_t>(firstKind + run.material);
    }
    scenario.walls.clear();
    scenario.materials.clear();
    scenario.drawingUnit.reset();
}

} // namespace picket::wsn
