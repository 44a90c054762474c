#pragma once

#include "wsn/plan.h"

/// Picket's text formats. All text is UTF-8, `file` names the source in messages, and every reader throws
/// core::InputError with the place, the cause and a remedy.
namespace picket::wsn {

[[nodiscard]] Scenario parseScenario(std::string_view text, const std::string& file);
[[nodiscard]] std::string writeScenario(const Scenario& scenario);

/// A file of sensor types to share between scenarios. Each is written with the values that it takes from its
/// scenario.
[[nodiscard]] std::vector<SensorType> parseTypeLibrary(std::string_view text, const std::string& file);
[[nodiscard]] std::string writeTypeLibrary(const Scenario& scenario);

struct PositionList {
    std::vector<Sensor> sensors{};
    bool hasIds = false; ///< If not, the sensors were numbered.
    /// Set if the list held degrees: the scenario's own reference, or else a new one that it should keep.
    std::optional<GeoPoint> geoOrigin{};
    /// What the user should know: units converted, columns assumed, duplicates, points off the grid.
    std::vector<std::string> notes{};
};
/// Reads a table of positions, in metres of `scenario`'s site. Without a scenario, degrees are projected
/// about the south-west corner of the list.
[[nodiscard]] PositionList parsePositions(std::string_view text, const std::string& file,
                                          const Scenario* scenario = nullptr);

/// With `semicolons`, fields are separated by ";" and numbers have decimal commas.
[[nodiscard]] std::string placementAsCsv(const Scenario& scenario, const std::vector<Sensor>& sensors,
                                         const Assessment& assessment, bool semicolons = false);
/// Gives the simulated figures if the assessment has them for each cell. `multipliers` may be empty.
[[nodiscard]] std::string cellsAsCsv(const Scenario& scenario, const Assessment& assessment,
                                     const std::vector<double>& multipliers = {}, bool semicolons = false);
/// How many of each type, and what they cost.
[[nodiscard]] std::string billAsCsv(const Scenario& scenario, const std::vector<Sensor>& sensors,
                                    bool semicolons = false);
/// The scenario needs a `geoOrigin`.
[[nodiscard]] std::string placementAsGeoJson(const Scenario& scenario, const std::vector<Sensor>& sensors,
                                             const Assessment& assessment);

/// Every test that the fusion centre must run for these sensors, which need ids of their own.
/// @throws Cancelled as well.
[[nodiscard]] std::string rulesAsJson(const Scenario& scenario, const std::vector<Sensor>& sensors,
                                      const std::stop_token& stop = {});

/// What `picket check --json` and `picket plan --json` print.
[[nodiscard]] std::string checkAsJson(const Scenario& scenario, const Assessment& assessment,
                                      std::uint64_t seed, double seconds);
[[nodiscard]] std::string planAsJson(const Scenario& scenario, const Plan& plan, std::uint64_t seed);

} // namespace picket::wsn
