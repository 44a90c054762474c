#pragma once

#include "wsn/import.h"
#include "wsn/upgrade.h"

#include <span>

namespace picket::wsn {

/// The smallest of 1, 2, 2.5 and 5 times a power of ten that is at least `value`.
[[nodiscard]] double roundedUp(double value);
/// The grid of `cellSize` that covers a rectangle. @throws core::InputError past a limit.
[[nodiscard]] Grid gridOver(Point low, Point high, double cellSize, const std::string& file);

/// A fixed threshold that keeps the limit on false alarms, in deviations of the noise.
[[nodiscard]] double startingThreshold(const Scenario& scenario);
/// What an edit has changed is the user's own value from then on.
void clearEditedStartingValues(const Scenario& before, Scenario& after);

/// `upgrade` for a site whose sensor is only a starting value, and so keeps its range and not its energy.
/// A sensor that sends no readings gets one vote, and a threshold that keeps the promise.
void upgradeStarter(Scenario& scenario, bool sendsReadings = true);
/// The same for a site round a list of positions. Their range was chosen to reach every cell's centre, so it
/// grows to reach the corners from off the mark.
void upgradeStarterOfPositions(Scenario& scenario, bool sendsReadings = true);

/// The longest distance between any two of the points, or of a map's open pixels.
[[nodiscard]] double spanOf(std::span<const Point> points);
[[nodiscard]] double spanOf(const Raster& raster);
/// Gives a starter drawn geometry, and a sensor and a spacing that suit a site of that span. So neither
/// depends on how the site is turned, or on its cells.
void makeStarterDrawn(Scenario& scenario, double span);

/// Gives the sensor that range, and a fusion radius to suit it.
void setStarterRange(Scenario& scenario, double range);

} // namespace picket::wsn
