#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace picket::wsn {

/// Site metres; x grows east and y north.
struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

[[nodiscard]] inline double distance(Point a, Point b) {
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// Cells are numbered row × width + column, with row 0 at the bottom.
struct Grid {
    int width = 1;
    int height = 1;
    double cellSize = 1;
    Point origin{}; ///< The lower-left corner.

    [[nodiscard]] int cellCount() const { return width * height; }
    [[nodiscard]] Point farCorner() const {
        return {origin.x + width * cellSize, origin.y + height * cellSize};
    }
    [[nodiscard]] Point middle() const {
        return {origin.x + width * cellSize / 2, origin.y + height * cellSize / 2};
    }
    [[nodiscard]] Point centre(int cell) const;
    /// Absent off the grid. The far edges belong to the last cells.
    [[nodiscard]] std::optional<int> cellAt(Point point) const;
    [[nodiscard]] int nearestCell(Point point) const;
    bool operator==(const Grid&) const = default;
};

struct CellKind {
    std::string symbol = "."; ///< One character, which stands for the kind in a file's map.
    std::string name{};
    bool watch = true;
    bool mount = true;
    double lossDbPerM = 0;
    double radioLossDbPerM = 0;
    std::optional<double> minDetection{}; ///< If set, it must hold in every such cell, whatever the coverage.
    bool operator==(const CellKind&) const = default;
};

/// What a thin wall is made of.
struct Material {
    std::string name{};
    double lossDb = 0; ///< For each crossing. Without any, it is no wall to a signal or a sensor.
    double radioLossDb = 0;
    bool mount = true; ///< Whether a sensor can hang on it.
    /// Of its top, in metres; absent for full height. A ray loses only where it passes below.
    std::optional<double> height{};
    bool operator==(const Material&) const = default;
};

/// Where walls act.
enum class Geometry {
    Snapped, ///< On the nearest edges between cells, as in format version 2.
    Drawn    ///< On the lines that were drawn. Zones, thickness and clearance need this.
};

/// A wall as it was drawn.
struct WallLine {
    std::string material{};
    std::vector<Point> points{}; ///< Two or more, joined in order.
    double thickness = 0; ///< Metres between its faces, where there is no floor. Rays see only the line.
    bool operator==(const WallLine&) const = default;
};

/// A polygon that gives a kind to the ground inside it, and on its outline, wherever the cells are ".".
struct Zone {
    std::string kind{};          ///< The symbol of a kind that has no loss.
    std::vector<Point> points{}; ///< Three or more. The last is joined to the first.

    bool operator==(const Zone&) const = default;
};

/// A sensor, or a candidate position for one.
struct Sensor {
    std::string id{};
    Point position{};
    bool pinned = false;
    bool enabled = true;
    std::string
        type{}; ///< A type's name. If empty, a sensor has the first type, and a candidate may take any.
    /// Degrees clockwise from north. If absent, a sensor faces north, and a candidate may face any way.
    std::optional<double> heading{};
    bool operator==(const Sensor&) const = default;
};

struct Signal {
    double energy = 400;
    double decay = 2;
    double referenceDistance = 1;
    double noiseSigma = 1;
    std::optional<double> threshold{}; ///< Absent for "auto": each group size gets its own.
    double decisionsPerSecond = 1;     ///< Independent ones, which turn a false-alarm chance into a rate.
    double eventHeight = 0;            ///< Metres above the level ground.
    double sensorHeight = 0;
    /// How often one sensor says yes with no event, whatever its threshold. Absent if nobody has said.
    std::optional<double> nuisancePerDay{};
    /// The deviation, in decibels, by which an event's amplitude at each sensor scatters about the law.
    double fadingDb = 0;
    bool operator==(const Signal&) const = default;
};

enum class Mount { Anywhere, Wall };

/// An entry of the catalogue. What it leaves absent is the scenario's.
struct SensorType {
    std::string name{};
    double cost = 1; ///< Installed.
    std::optional<double> energy{}, decay{}, referenceDistance{}, noiseSigma{}, threshold{}, radius{};
    double fieldOfViewDegrees = 360;
    Mount mount = Mount::Anywhere;
    double lossFactor =
        1; ///< Multiplies the signal's loss in dB. 100 stands for a wall letting nothing through.
    std::optional<int> stock{}; ///< The most that may be used.
    /// A *rated* type has these two instead of an energy, as a datasheet gives them. It says yes with the
    /// chance `detection` to an event that it has in clear view within `range` metres on the plan, and
    /// otherwise no.
    std::optional<double> range{}, detection{};
    /// The materials, and the kinds by symbol or name, that do not block a rated type's view.
    std::vector<std::string> passes{};
    std::optional<double> height{}, nuisancePerDay{};
    double tiltDegrees = 0; ///< Down from the horizontal, to the middle of the vertical view.
    std::optional<double> verticalViewDegrees{}; ///< Absent for no limit, and so no blind spot.
    std::optional<double> fadingDb{};
    std::string note{}; ///< Shown with the type, such as where its figures come from.
    bool operator==(const SensorType&) const = default;
};

/// What the fusion centre does with a group's readings.
enum class Combine {
    Votes, ///< Each sensor says yes or no, and enough must agree.
    Sum    ///< It weighs the readings by what each should be, and adds them. That needs automatic thresholds.
};

struct Fusion {
    std::optional<int> k{};         ///< Votes needed; absent for a majority.
    std::optional<double> radius{}; ///< Absent if every sensor votes on every cell.
    Combine combine = Combine::Votes;
    bool operator==(const Fusion&) const = default;
};

/// Where detection must hold.
enum class Guarantee {
    Centres, ///< At the centre of each cell, with every sensor on its mark.
    Area     ///< At every point of each cell, with sensors off their marks by up to the tolerance.
};

struct Requirements {
    double minDetection = 0.9;
    double maxFalseAlarm = 0.05; ///< For each test. With a limit for the day it may be 1, which is no limit.
    double coverage = 1;
    int tolerateFailures = 0;
    std::optional<double> maxFalseAlarmsPerDay{}; ///< For the whole site.
    Guarantee guarantee = Guarantee::Centres;
    /// Metres. A body's middle cannot touch a wall, so floor this near to one is not judged.
    double clearance = 0;
    bool operator==(const Requirements&) const = default;
};

/// How far a sensor may end up from its plan. Any at all needs the area guarantee.
struct Tolerance {
    double position = 0; ///< Metres, in x and in y.
    double aimDegrees = 0;
    bool operator==(const Tolerance&) const = default;
};

struct Network {
    double range = 1;
    double decay = 2;
    std::vector<Point> gateways{};
    bool operator==(const Network&) const = default;
};

/// WGS 84 degrees.
struct GeoPoint {
    double latitude = 0;
    double longitude = 0;
    bool operator==(const GeoPoint&) const = default;
};

/// A picture to trace over.
struct Underlay {
    std::string image{}; ///< In a file, relative to that file's folder.
    Point origin{};
    double width = 1; ///< Metres.
    double height = 1;
    bool operator==(const Underlay&) const = default;
};

/// How the sensors were planned, so that a report can say how to repeat it.
struct PlanRecord {
    std::string version{};
    std::string options{}; ///< As `picket plan` takes them.
    std::string digest{};  ///< Of the planned scenario. After any edit it no longer matches.
    bool operator==(const PlanRecord&) const = default;
};

/// What a report's title block says.
struct TitleBlock {
    std::string project{};
    std::string client{};
    std::string author{};
    std::string date{}; ///< As it is to be printed. If empty, the day of printing.
    std::string logo{}; ///< A picture; in a file, relative to that file's folder.
    bool operator==(const TitleBlock&) const = default;
};

/// Names the room or zone in which it stands.
struct RoomLabel {
    std::string name{};
    Point position{};
    bool operator==(const RoomLabel&) const = default;
};

/// Another layout of the same site, kept for comparison.
struct Alternative {
    std::string name{};
    std::vector<Sensor> sensors{};
    bool operator==(const Alternative&) const = default;
};

/// Which of the scenario's constants are only Picket's suggestion, since nobody has given or measured them.
/// Only drawn geometry keeps this.
struct StartingValues {
    bool energy = false;
    bool noiseSigma = false;

    bool operator==(const StartingValues&) const = default;
};

/// How lengths and areas are shown to people. Files always hold metres.
enum class Units { Metric, Imperial };

struct Scenario {
    std::string name{};
    Grid grid{};
    Signal signal{};
    Fusion fusion{};
    Requirements requirements{};
    double minSpacing = 0;
    std::vector<Sensor> candidates{}; ///< Empty if sensors may stand anywhere mountable.
    std::optional<Network> network{};
    std::vector<Sensor> sensors{};
    std::vector<CellKind> kinds{CellKind{}}; ///< The first is ".".
    std::vector<std::uint8_t> cells{};       ///< An index into `kinds` for each cell; empty for all ".".
    std::optional<GeoPoint> geoOrigin{};     ///< Where the site's (0, 0) lies on Earth.
    std::optional<Underlay> underlay{};
    std::optional<PlanRecord> planned{};
    Tolerance tolerance{};
    std::vector<SensorType> types{}; ///< If empty, all sensors are as `signal` says, and cost 1.
    std::vector<Material> materials{};
    std::vector<WallLine>
        walls{}; ///< Where several lie on one edge the last counts, so a door is drawn after its wall.
    std::optional<double> drawingUnit{}; ///< Metres in one unit of the drawing that the site came from.
    TitleBlock titleBlock{};
    std::vector<RoomLabel> rooms{};
    std::vector<Alternative> alternatives{};
    Geometry geometry = Geometry::Snapped;
    std::vector<Zone> zones{}; ///< Where several hold a point the last counts, so a hole follows its floor.
    StartingValues startingValues{};
    /// Such as "dBm", if levels and thresholds are to be shown in decibels. They are stored as amplitudes.
    std::string levelUnit{};
    Units units = Units::Metric; ///< This and the next two need drawn geometry.
    std::string currency{};      ///< Of the types' costs, such as "€" or "CHF". It may be empty.
    /// The sensors are recorders, which are read later. They are rated, each counts alone, and none raises an
    /// alarm, so there are no false alarms.
    bool recordsOnly = false;

    /// What the cell is painted with. A zone may give another kind to ground that is ".": see `kindAt`.
    [[nodiscard]] const CellKind& kindOf(int cell) const { return kinds[cells.empty() ? 0 : cells[cell]]; }
    /// The detection probability that a watched cell needs.
    [[nodiscard]] double required(int cell) const {
        return kindOf(cell).minDetection.value_or(requirements.minDetection);
    }
    /// The kind of the ground at a point, with the zones. Off the grid, the nearest cell's paint counts.
    [[nodiscard]] const CellKind& kindAt(Point point) const;
    [[nodiscard]] bool mountable(Point point) const;
    [[nodiscard]] std::vector<Sensor> enabledSensors() const;
    [[nodiscard]] std::vector<Sensor> pinnedSensors() const;
    bool operator==(const Scenario&) const = default;
};

/// @throws core::InputError for a value out of range or a size past a limit. `file` names the source.
void validate(const Scenario& scenario, const std::string& file = {});

/// The oldest format that can hold the scenario, which is the one that it is saved in: 1, 2 or 3.
[[nodiscard]] int formatVersion(const Scenario& scenario);

/// The open-ground distance on the plan at which one sensor alone just meets the detection requirement.
/// Absent if it meets it nowhere, or everywhere. A limit for the day is shared among all the watched cells.
[[nodiscard]] std::optional<double> sensorRange(const Scenario& scenario);
/// The energy that gives that range; absent if noise alone meets the requirement.
[[nodiscard]] std::optional<double> energyForRange(const Scenario& scenario, double range);
/// The detection probability of `count` sensors, all `metres` from the event over open ground.
[[nodiscard]] double detectionAtDistance(const Scenario& scenario, int count, double metres);

[[nodiscard]] const char* version();

} // namespace picket::wsn
