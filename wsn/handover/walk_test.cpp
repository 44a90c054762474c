#include "wsn/handover/walk_test.h"

#include "wsn/detail/base/point_index.h"
#include "wsn/detail/floor/faces.h"
#include "wsn/detail/geometry/convex.h"
#include "wsn/editing/rooms.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"

#include <algorithm>
#include <map>

namespace picket::wsn {
namespace {

/// Of the side of each spot's share of the floor. Discs of this radius cannot cover the floor before the
/// last spot has a place.
constexpr double spotSpacing = 0.56;

/// Metres. A narrower piece has no place that a report's centimetres could name.
constexpr double narrowestSpot = 0.05;

struct JudgedPoint {
    Point position;
    double detection, required;
    double fromSensor = 0; ///< Roughly the metres to the nearest, where that breaks ties.

    [[nodiscard]] double missesUsed() const {
        return (1 - detection) / std::max(probabilityTolerance, 1 - required);
    }
    [[nodiscard]] std::pair<double, double> hardness() const {
        constexpr double steps =
            100; // Proofs of one rated chance differ in their last digits, which must not decide.
        return {fromSensor > 0 ? std::round(steps * missesUsed()) : missesUsed(), fromSensor};
    }
};

/// Absent for a sliver.
std::optional<Point> middleOf(const Grid& grid, const FloorPiece& piece) {
    if (piece.outlines.empty())
        return grid.centre(piece.cell);
    const auto convex = [](const std::vector<Point>& outline) {
        return Convex(outline.begin(), outline.end());
    };
    const Convex largest = convex(
        std::ranges::max(piece.outlines, {}, [&](const auto& outline) { return areaOf(convex(outline)); }));
    const Point middle = centroidOf(largest);
    const double margin = std::min(narrowestSpot / 2, grid.cellSize / 4);
    for (std::size_t i = 0; i < largest.size(); ++i)
        if (Segment{largest[i], largest[(i + 1) % largest.size()]}.distanceTo(middle) < margin)
            return std::nullopt;
    return middle;
}

/// One in each piece of the floor that is served.
std::vector<JudgedPoint> servedPoints(const Scenario& scenario, const CellFigures& figures) {
    const Grid& grid = scenario.grid;
    std::vector<JudgedPoint> points;
    std::vector<bool> inPieces(grid.cellCount());
    if (figures.pieces && scenario.requirements.guarantee == Guarantee::Area) {
        for (std::size_t i = 0; i < figures.pieces->size(); ++i) {
            const FloorPiece& piece = (*figures.pieces)[i];
            inPieces[piece.cell] = true;
            if (const std::optional<Point> middle = middleOf(grid, piece))
                points.push_back({*middle, figures.pieceDetection[i], piece.required});
        }
    }
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        if (const double required = figures.requiredIn(scenario, cell); required > 0 && !inPieces[cell])
            points.push_back({grid.centre(cell), figures.detection[cell], required});
    std::erase_if(points,
                  [](const JudgedPoint& point) { return fallsShort(point.detection, point.required); });
    return points;
}

/// A rated type promises the same chance everywhere in view, but a real one fails first at the end of its
/// range.
void measureFromSensors(const Scenario& scenario, std::vector<JudgedPoint>& points) {
    constexpr double growth = 1.1; // Spots within a tenth of one distance are as good as each other.
    const Grid& grid = scenario.grid;
    const std::vector<Point> sensors = positionsOf(scenario.enabledSensors());
    if (sensors.empty())
        return;
    const PointIndex index({grid.origin, grid.farCorner()}, grid.cellSize, sensors);
    for (JudgedPoint& point : points) {
        point.fromSensor = grid.cellSize;
        while (!index.anyCloserThan(point.fromSensor, point.position))
            point.fromSensor *= growth;
    }
}

/// The named rooms, and every other space that walls enclose.
Rooms allRoomsOf(Scenario scenario) {
    const Rooms named(scenario);
    for (const Region& face : enclosedFaces(wallLinesOf(scenario)))
        if (const Point inside = face.innerPoint(); !named.labelAt(inside))
            scenario.rooms.push_back({"", inside});
    return Rooms(scenario);
}

void sortHardestFirst(std::vector<JudgedPoint>& points) {
    std::ranges::stable_sort(points, std::greater(), &JudgedPoint::hardness);
}

std::vector<JudgedPoint> hardestOfEachRoom(const Scenario& scenario, std::span<const JudgedPoint> points) {
    const Rooms rooms = allRoomsOf(scenario);
    std::map<std::size_t, JudgedPoint> byRoom;
    for (const JudgedPoint& point : points)
        if (const std::optional<std::size_t> room = rooms.labelAt(point.position))
            if (JudgedPoint& held = byRoom.try_emplace(*room, point).first->second;
                point.hardness() > held.hardness())
                held = point;
    std::vector<JudgedPoint> hardest;
    hardest.reserve(byRoom.size());
    for (const auto& [room, point] : byRoom)
        hardest.push_back(point);
    sortHardestFirst(hardest);
    return hardest;
}

/// Fills `chosen` up to `most` with the hardest points that are `apart` from those chosen before.
void addSpreadPoints(std::vector<JudgedPoint>& chosen, std::vector<JudgedPoint> points, double apart,
                     int most) {
    const auto clearRound = [&](const JudgedPoint& taken) {
        std::erase_if(points, [&](const JudgedPoint& point) {
            return distance(point.position, taken.position) <= apart;
        });
    };
    std::ranges::for_each(chosen, clearRound);
    while (!points.empty() && std::ssize(chosen) < most) {
        chosen.push_back(std::ranges::max(points, {}, &JudgedPoint::hardness));
        clearRound(chosen.back());
    }
}

struct ChosenPoints {
    std::vector<JudgedPoint> points;
    int roomsLeftOut;
};

ChosenPoints hardestServedPoints(const Scenario& scenario, const Assessment& assessment,
                                 const WalkTestOptions& options) {
    std::vector<JudgedPoint> points = servedPoints(scenario, assessment.cells);
    if (anyRated(scenario))
        measureFromSensors(scenario, points);
    const double area = scenario.geometry == Geometry::Drawn
                            ? assessment.coveredShare * assessment.judgedArea
                            : static_cast<double>(points.size()) * std::pow(scenario.grid.cellSize, 2);
    std::vector<JudgedPoint> chosen = hardestOfEachRoom(scenario, points);
    const int roomsLeftOut = std::max(0, static_cast<int>(chosen.size()) - options.mostRooms);
    chosen.erase(chosen.end() - roomsLeftOut, chosen.end());
    addSpreadPoints(chosen, std::move(points), spotSpacing * std::sqrt(area / options.spots), options.spots);
    sortHardestFirst(chosen);
    return {std::move(chosen), roomsLeftOut};
}

} // namespace

double chanceOfFewer(int hits, int tries, double detection) {
    double chance = 0;
    double ways = 1;
    for (int count = 0; count < std::min(hits, tries + 1); ++count) {
        chance += ways * std::pow(detection, count) * std::pow(1 - detection, tries - count);
        ways *= (tries - count) / (count + 1.0);
    }
    return chance;
}

WalkTest walkTestOf(const Scenario& scenario, const Assessment& assessment, const WalkTestOptions& options) {
    const auto [points, roomsLeftOut] = hardestServedPoints(scenario, assessment, options);
    WalkTest test{.roomsLeftOut = roomsLeftOut};
    for (const JudgedPoint& point : points) {
        WalkSpot spot{point.position, point.detection, options.tries};
        const auto fails = [&] { return chanceOfFewer(spot.passMark, options.tries, spot.detection); };
        while (fails() > options.risk / static_cast<double>(points.size()))
            --spot.passMark;
        test.soundFails += (1 - test.soundFails) * fails();
        test.poorPasses =
            std::max(test.poorPasses, 1 - chanceOfFewer(spot.passMark, options.tries, options.poorDetection));
        test.spots.push_back(spot);
    }
    return test;
}

} // namespace picket::wsn
