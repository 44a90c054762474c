#include "wsn/import/adjust.h"

#include "wsn/detail/base/box.h"
#include "wsn/editing/off_site.h"

#include <algorithm>

namespace picket::wsn {

void carryOverDesign(const Scenario& design, Scenario& site, std::vector<std::string>& notes) {
    site.signal = design.signal;
    site.fusion = design.fusion;
    site.requirements = design.requirements;
    site.tolerance = design.tolerance;
    site.minSpacing = design.minSpacing;
    site.types = design.types;
    site.startingValues = design.startingValues;
    site.levelUnit = design.levelUnit;
    site.units = design.units;
    site.currency = design.currency;
    site.recordsOnly = design.recordsOnly;
    site.titleBlock = design.titleBlock;
    for (const Material& material : design.materials) {
        if (const auto same = std::ranges::find(site.materials, material.name, &Material::name);
            same != site.materials.end())
            *same = material;
        else
            site.materials.push_back(material);
    }
    const auto isGone = [&site](const std::string& name) {
        return std::ranges::count(site.materials, name, &Material::name) == 0 &&
               std::ranges::count(site.kinds, name, &CellKind::name) == 0;
    };
    for (SensorType& type : site.types)
        std::erase_if(type.passes, isGone);
    const auto isOnSite = [&site](Point gateway) {
        return site.grid.cellAt(gateway) && site.mountable(gateway);
    };
    if (design.network && std::ranges::all_of(design.network->gateways, isOnSite))
        site.network = design.network;
    else if (design.network)
        notes.emplace_back("The design's gateways are not on this site, so its radio network was left out");
    validate(site);
}

void cropCells(Scenario& site, const Extent& crop) {
    const Box kept{crop.low, crop.high};
    const CellKind off = offSiteKind();
    const auto kind = static_cast<std::size_t>(std::ranges::find(site.kinds, off.symbol, &CellKind::symbol) -
                                               site.kinds.begin());
    if (kind == site.kinds.size())
        site.kinds.push_back(off);
    site.cells.resize(site.grid.cellCount());
    for (int cell = 0; cell < site.grid.cellCount(); ++cell)
        if (!kept.holds(site.grid.centre(cell)))
            site.cells[cell] = static_cast<std::uint8_t>(kind);
    for (std::vector<Sensor>* list : {&site.sensors, &site.candidates})
        std::erase_if(*list, [&site, &kept](const Sensor& sensor) {
            return !kept.holds(sensor.position) ||
                   !kept.holds(site.grid.centre(site.grid.nearestCell(sensor.position)));
        });
    validate(site);
}

} // namespace picket::wsn
