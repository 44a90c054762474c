#pragma once

#include "wsn/scenario.h"

#include <span>
#include <string_view>

/// Types as their datasheets describe them, and what a design needs in order to use them.
namespace picket::wsn {

/// What is to be detected.
struct Target {
    std::string_view name;
    double height = 0;    ///< Of the part that a sensor must see, in metres.
    double clearance = 0; ///< How near to a wall its middle comes.
};
[[nodiscard]] std::span<const Target> usualTargets();
/// The index of the one that the scenario describes. One that describes none yet gets the first.
[[nodiscard]] std::optional<int> targetOf(const Scenario& scenario);
/// The scenario needs drawn geometry. Its clearance is set only under the area guarantee.
void setTarget(Scenario& scenario, const Target& target);

/// Whether there is a catalogue, and none of its types has a signal, noise or threshold.
[[nodiscard]] bool allRated(const Scenario& scenario);
/// Gives a rated type that mounting, and the view and height that are usual with it.
void mountAsUsual(SensorType& type, Mount mount);
/// Rated types of ordinary classes. Each has a note that its figures are typical, and not a product's.
[[nodiscard]] std::vector<SensorType> exampleTypes();

/// Gives a design what rated types need: drawn geometry, a count of votes, and fixed thresholds for its
/// types.
void prepareForRatedTypes(Scenario& scenario);
/// The same, and adds the type. Without a catalogue the design's sensors become this type, except pinned
/// ones, which are installed already.
void addFirstRatedType(Scenario& scenario, const SensorType& type);

} // namespace picket::wsn
