#include "wsn/import/starter_jobs.h"

#include "wsn/editing/datasheet.h"
#include "wsn/editing/type_editing.h"
#include "wsn/model/limits.h"
#include "wsn/model/materials.h"

#include <algorithm>

namespace picket::wsn {
namespace {

SensorType exampleNamed(std::string_view name) {
    const std::vector<SensorType> examples = exampleTypes();
    return *std::ranges::find(examples, name, &SensorType::name);
}

/// An import takes a line of no known material for drywall. Outdoors it is more likely a building's wall.
void useOutdoorMaterials(Scenario& scenario) {
    const std::vector<Material> outdoor = outdoorMaterials();
    for (WallLine& wall : scenario.walls)
        if (wall.material == "drywall")
            wall.material = outdoor.front().name;
    std::erase_if(scenario.materials, [&scenario](const Material& material) {
        return std::ranges::count(scenario.walls, material.name, &WallLine::material) == 0;
    });
    for (const Material& material : outdoor)
        if (std::ranges::count(scenario.materials, material.name, &Material::name) == 0)
            scenario.materials.push_back(material);
}

} // namespace

void startWithDetectors(Scenario& scenario) {
    addType(scenario, exampleNamed("wall motion detector"));
    addType(scenario, exampleNamed("ceiling motion detector"));
    setTarget(scenario, usualTargets().front());
}

void startOutdoors(Scenario& scenario, const OutdoorSensor& sensor) {
    constexpr double handheldError = 5;  // Metres, which is usual for a phone's or a handheld's position.
    constexpr double shareOfRange = 0.1; // With more, a sensor of short range is placed with a tape.
    useOutdoorMaterials(scenario);
    SensorType type = exampleNamed("outdoor sound recorder");
    type.name = sensor.recordsOnly ? "recorder" : "outdoor sensor";
    type.range = sensor.range;
    type.note = "Its height and its chance of detection are starting values.";
    addType(scenario, type);
    scenario.tolerance.position =
        std::min({handheldError, shareOfRange * sensor.range, maxToleranceCells * scenario.grid.cellSize});
    scenario.recordsOnly = sensor.recordsOnly;
    for (CellKind& kind : scenario.kinds)
        if (kind.name == "floor")
            kind.name = "ground";
}

} // namespace picket::wsn
