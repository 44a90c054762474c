#pragma once

#include "wsn/scenario.h"

#include <array>
#include <exception>
#include <memory>
#include <stop_token>
#include <string_view>

namespace picket::wsn {

/// A requirement that a placement can break.
enum class Violation {
    Candidates,
    Detection,
    Failure,
    FalseAlarm,
    Mount,
    Network,
    Pinned,
    Spacing,
    SiteFalseAlarm,
    Stock
};
/// As in files and JSON output, such as "false_alarm".
[[nodiscard]] std::string_view nameOf(Violation violation);

struct Finding {
    Violation violation = Violation::Detection;
    std::string detail{};           ///< A sentence that names the cells or sensors at fault.
    std::optional<Sensor> sensor{}; ///< The one that `detail` names, if it names one.
};

/// A share of trials, with its Wilson 95% interval.
struct Estimate {
    double value = 0;
    double low = 0;
    double high = 0;
};
[[nodiscard]] Estimate wilsonEstimate(std::int64_t hits, std::int64_t trials);

struct MonteCarlo {
    std::int64_t trials = 0;
    Estimate detection{};      ///< At the worst cell.
    Estimate falseAlarm{};     ///< Of the worst cell's group.
    Estimate siteFalseAlarm{}; ///< The chance that any group fires in one quiet instant.
    /// For each grid cell, under `Estimator::MonteCarlo` only: trials with an alarm, with and without an
    /// event.
    std::vector<std::int32_t> cellDetections{}, cellFalseAlarms{};
    /// The site's true rate, by importance sampling where false alarms are rare.
    Estimate falseAlarmsPerDay{};
};

/// With drawn geometry, walls and the edges of zones cut cells into pieces, each with a test of its own.
struct FloorPiece {
    int cell = 0;
    double required = 0;
    Point anchor{}; ///< The point from which its test is formed.
    /// Convex polygons that make it up, in metres. There are none if it is the whole cell.
    std::vector<std::vector<Point>> outlines{};
};

/// Exact figures for each grid cell; zero where a cell is not watched. Under the area guarantee, detection is
/// a proved lower bound. A cell in pieces has the figures of the one with the largest shortfall.
struct CellFigures {
    std::vector<double> detection{};
    std::vector<std::uint16_t> voters{};
    std::vector<double> falseAlarmByVoters{}; ///< The largest for each size of group.
    std::vector<double> falseAlarmByCell{};   ///< Empty unless groups of one size differ.
    std::vector<double> required{};           ///< Only with drawn geometry. It is 0 where nothing is judged.
    /// Those of every cell that is cut, and of some whole ones beside them; null with snapped walls.
    std::shared_ptr<const std::vector<FloorPiece>> pieces{};
    std::vector<double> pieceDetection{};     ///< For each of `pieces`.
    std::vector<std::uint16_t> pieceVoters{}; ///< Likewise.

    /// The detection that a cell needs; 0 if no part of it is judged.
    [[nodiscard]] double requiredIn(const Scenario& scenario, int cell) const {
        return !required.empty() ? required[cell] : scenario.kindOf(cell).watch ? scenario.required(cell) : 0;
    }
    [[nodiscard]] double falseAlarm(int cell) const {
        return falseAlarmByCell.empty() ? falseAlarmByVoters[voters[cell]] : falseAlarmByCell[cell];
    }
};

struct SensorFigures {
    bool pinned = false; ///< By the scenario.
    int criticality = 0; ///< Cells that meet their requirement now, and would not without this sensor.
    /// The threshold, if all the sensor's groups use the same one.
    std::optional<double> threshold{};
    int hops = 0;     ///< To a gateway; 0 without a network, or without a route.
    int nextHop = -1; ///< A gateway's index if `hops` is 1, and a sensor's if it is more.
};

enum class Estimator { Exact, MonteCarlo };

struct AssessOptions {
    Estimator estimator =
        Estimator::Exact;         ///< Monte Carlo also simulates every cell. The verdict stays exact.
    std::int64_t trials = 10'000; ///< 0 leaves out the simulation.
    std::uint64_t seed = 1;
    int threads = 0; ///< 0 uses every core.
    /// Judges this many points along each side of a cell, all by the cell's own test. The area guarantee
    /// needs none.
    int refine = 1;
};

struct Assessment {
    std::vector<Finding> findings{}; ///< In the order of `Violation`.
    int watchedCells = 0;
    int shortCells = 0;
    double minDetection = 0;
    double meanDetection = 0;
    double falseAlarm = 0; ///< The largest of any group.
    std::optional<double> lowestFalseAlarm{};
    int worstCell = 0; ///< The one with the largest shortfall.
    CellFigures cells{};
    std::vector<SensorFigures> sensors{};
    MonteCarlo monteCarlo{};
    double cost = 0;
    int tests = 0;                ///< How many the fusion centre runs.
    double level = 0;             ///< The false-alarm probability that each may have.
    double falseAlarmsPerDay = 0; ///< An upper bound for the whole site.
    Point worstPoint{};           ///< The worst that was evaluated in the worst cell.
    int undecidedCells =
        0; ///< Short cells on which the proof ran out of work, so that they may be better than stated.
    /// Only in a plan that was stopped on a large version 2 site. The verdict is exact and the bounds hold,
    /// but they are loose. Criticality, automatic thresholds, the worst point, the lowest false alarm and the
    /// simulation are left out.
    bool brief = false;
    double watchedArea = 0;  ///< Square metres, up to the faces of the walls.
    double judgedArea = 0;   ///< What the clearance leaves of that.
    double coveredShare = 0; ///< Of the judged area. A piece counts only if all of it is served.
    int pieces = 0; ///< How many the judged floor is divided into. Without cut cells, they are cells.
    int undecidedPieces = 0; ///< Those that make cells undecided.
    /// Whether the false-alarm figures rest on a noise level or a nuisance rate that the user gave or
    /// measured.
    bool falseAlarmsAssessed = true;
    /// Where several sensors must agree and they have nuisance: the site's rate if every cause that trips one
    /// sensor trips enough others too. It is the sum over the sensors.
    std::optional<double> falseAlarmsPerDayIfShared{};

    [[nodiscard]] bool feasible() const { return findings.empty(); }
};

/// Thrown when a stop is requested of work that has no partial answer.
struct Cancelled : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "stopped"; }
};

/// Judges a placement exactly, and simulates it. Every sensor in `placement` takes part.
/// @throws core::InputError for an invalid scenario, one with no watched cell, or a size past a limit.
[[nodiscard]] Assessment assess(const Scenario& scenario, const std::vector<Sensor>& placement,
                                const AssessOptions& options = {}, const std::stop_token& stop = {});

/// The scenario with each cell split into `factor` × `factor`, to look for gaps between cell centres.
/// Each part is a cell with a test of its own, unlike under `AssessOptions::refine`.
[[nodiscard]] Scenario refined(const Scenario& scenario, int factor);

} // namespace picket::wsn
