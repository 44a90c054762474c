#pragma once

#include "wsn/scenario.h"

/// What a new or imported site starts with for each kind of job. Both functions take a starter that has been
/// through `upgradeStarter`.
namespace picket::wsn {

/// Motion detectors for walls and ceilings, any one of which raises the alarm for a person walking.
void startWithDetectors(Scenario& scenario);

struct OutdoorSensor {
    double range = 50; ///< Metres. A recorder hears a loud call about this far in still air.
    bool recordsOnly = true;
};
/// One type that senses all round and is placed by satellite positioning, and the barriers of open country.
void startOutdoors(Scenario& scenario, const OutdoorSensor& sensor);

} // namespace picket::wsn
