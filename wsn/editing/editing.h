#pragma once

#include "wsn/formats.h"

#include <span>

/// The geometry and bookkeeping behind the editor's tools.
namespace picket::wsn {

/// Each cell shares a side with the next, so that no signal slips through a diagonal wall.
[[nodiscard]] std::vector<int> cellsOfLine(const Grid& grid, int from, int to);
[[nodiscard]] std::vector<int> cellsOfRectangle(const Grid& grid, int corner, int opposite, bool filled);
/// The cells of the same kind as `start` that can be reached from it through sides without a thin wall.
[[nodiscard]] std::vector<int> cellsOfArea(const Scenario& scenario, int start);

/// The scenario's kinds, and then the standard ones that it lacks, each with a symbol of its own.
[[nodiscard]] std::vector<CellKind> paletteOf(const Scenario& scenario);
[[nodiscard]] std::string unusedSymbol(std::span<const CellKind> kinds);
/// The index of the kind with that symbol, which is added if it is missing.
std::size_t ensureKind(Scenario& scenario, const CellKind& kind);
void paintCells(Scenario& scenario, std::span<const int> cells, const CellKind& kind);
/// Its cells lose their paint, and its zones become plain floor.
void removeKind(Scenario& scenario, std::size_t index);
/// Grows or crops the grid at its north and east edges.
void resizeGrid(Scenario& scenario, int width, int height);
/// Keeps the site's size, rounded up to whole cells, and all that is on it. Where cells merge, an obstacle
/// or a requirement of its own wins.
void changeCellSize(Scenario& scenario, double cellSize);
/// Moves the grid with its cells, walls, zones, room names and picture. Sensors, candidates and gateways
/// stay.
void moveOrigin(Scenario& scenario, Point origin);

/// Where a sensor dropped at `at` lands: on a candidate within `tolerance`, or else on the grid, at a cell's
/// centre if `toCentre`, and otherwise at a round figure.
[[nodiscard]] Point landingPlace(const Scenario& scenario, Point at, double tolerance, bool toCentre);
/// The same without candidates, but moved as little as keeps it in a cell on its own side of the drawn walls
/// that reach `height`.
[[nodiscard]] Point landingBesideWalls(const Scenario& scenario, Point at, bool toCentre, double height = 0);
/// Puts sensor `held` at `to`, and shifts the `others` by as much, as far as the grid's edge.
void moveTogether(Scenario& scenario, std::span<const int> others, int held, Point to);
/// The index of the nearest of `points` within `tolerance`, the last of any that tie; -1 if there is none.
[[nodiscard]] int nearestWithin(std::span<const Point> points, Point at, double tolerance);
/// Appends the positions, with the first ids that are free among `prefix` and a number.
void appendNumbered(std::vector<Sensor>& list, std::vector<Sensor> added, const std::string& prefix);
/// A position with the id of one in `list` replaces it, and the others are appended. Returns how many
/// replaced.
std::size_t mergePositions(std::vector<Sensor>& list, const PositionList& added, const std::string& prefix);

/// Whether a plan for one is a plan for the other: they differ at most in labels and unpinned sensors.
[[nodiscard]] bool sameProblem(const Scenario& a, const Scenario& b);

} // namespace picket::wsn
