#pragma once

#include "wsn/import/drawing.h"

/// Changes to a site that has just been imported. These throw core::InputError.
namespace picket::wsn {

/// Gives `site` the catalogue, the requirements, the alarm rule, the materials and the title block of
/// `design`. The radio network comes too if its gateways are on the new site, and otherwise a note says so.
void carryOverDesign(const Scenario& design, Scenario& site, std::vector<std::string>& notes);

/// Puts the cells whose centres are outside `crop` off site, and drops the positions there. It is for maps
/// and lists, which have no lines to cut.
void cropCells(Scenario& site, const Extent& crop);

} // namespace picket::wsn
