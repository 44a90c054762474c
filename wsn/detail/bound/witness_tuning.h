#pragma once

/// For the bound on a search's witnesses. Chosen on offices, a clinic and a shop. They decide how high it
/// gets and how long it takes, never whether it holds.
namespace picket::wsn::bound::tuning {

inline constexpr int stationRounds = 16; ///< By then the stations offer next to nothing new.

/// Of the cheapest price. A witness whose multiplier is never above it adds little.
inline constexpr double leastMultiplier = 0.0001;
inline constexpr int stepsPerPricing = 40; ///< Of the dual, to settle after new columns.
inline constexpr double newAmount = 0.01;  ///< Of a new column, so that it does not upset the multipliers.
/// A column that is below both this amount and this tightness is dropped, until it is found again.
inline constexpr double idleAmount = 0.001;
inline constexpr double slackColumn = 0.7;
inline constexpr double columnsPerWitness = 0.5; ///< The most that a round adds.

/// The first patches are coarse, since splitting finds the few that matter.
inline constexpr double witnessPatchesPerRange = 2;
inline constexpr double fewestWitnessPatches = 100;
inline constexpr int patchRounds = 30;     ///< More add under 1%.
inline constexpr double firstExcess = 0.3; ///< Over its price, that a patch may be worth and stay whole.
inline constexpr double lastExcess = 0.01; ///< It falls to this, as the multipliers settle.
inline constexpr double finestPlace = 1.0 / 400; ///< Of a sensor's range.
inline constexpr double patchesPerWitness = 400; ///< Splitting ends there, to limit the time.
inline constexpr double mostPatches = 6e5;       ///< About 150 MB.

} // namespace picket::wsn::bound::tuning
