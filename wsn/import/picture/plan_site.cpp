#include "wsn/detail/floor/line_set.h"
#include "wsn/editing/off_site.h"
#include "wsn/import/drawn_floor.h"
#include "wsn/import/picture/corrections.h"
#include "wsn/import/picture/rooms.h"
#include "wsn/import/picture/tracing.h"
#include "wsn/import/pictures.h"
#include "wsn/import/starter.h"
#include "wsn/model/limits.h"

#include <fmt/core.h>

namespace picket::wsn {
namespace picture {
namespace {

constexpr double mostPixels = 2500;  // Along a side. More take seconds, and show no more walls.
constexpr double finestPixel = 0.01; // Metres, likewise.
constexpr double indoorShare = 0.85; // Of a room, within the hull of the walls. Yards reach out of it.
constexpr double tintedShare = 0.4;  // The same for coloured floor: a room that the picture cuts at a corner.
constexpr double leastEnclosed = 0.2;   // Of the hull. Less means that the walls make no building.
constexpr double leastLinedRoom = 3;    // Square metres. More than a door's swing.
constexpr double masonryWidth = 0.2;    // Metres. Partitions are thinner.
constexpr double longestJoin = 0.3;     // Metres: half of a thick wall.
constexpr double shortestOffered = 0.5; // Metres, of a thin line that a click can make a wall.

/// The part of a picture that is read, as dark lines on light paper.
struct Sheet {
    Mask grey;
    Placement placement;
    bool negative = false;
};

Sheet sheetOf(const Picture& picture, const PlanReading& reading) {
    const auto pixelAt = [](double share, int size, int least) {
        return std::max(least, static_cast<int>(std::lround(std::clamp(share, 0.0, 1.0) * size)));
    };
    const int left = std::min(pixelAt(reading.cropLow.x, picture.width, 0), picture.width - 1);
    const int top = std::min(pixelAt(1 - reading.cropHigh.y, picture.height, 0), picture.height - 1);
    const int width = pixelAt(reading.cropHigh.x, picture.width, left + 1) - left;
    const int height = pixelAt(1 - reading.cropLow.y, picture.height, top + 1) - top;
    const double longest = std::max(width, height);
    const auto step = static_cast<int>(
        std::max(std::ceil(longest / mostPixels), std::min(finestPixel / reading.pixelSize, longest / 500)));

    std::vector<std::uint8_t> grey = picture.grey;
    for (std::size_t i = 0; i < picture.alpha.size(); ++i)
        grey[i] = static_cast<std::uint8_t>(255 - (255 - grey[i]) * picture.alpha[i] / 255);
    Sheet sheet{
        Mask((width + step - 1) / step, (height + step - 1) / step, 255),
        {{left * reading.pixelSize, (picture.height - top) * reading.pixelSize}, step * reading.pixelSize},
        isNegative(grey)};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) { // The darkest of each block, so that no line fades away.
            const int value = grey[static_cast<std::size_t>(top + y) * picture.width + left + x];
            std::uint8_t& kept = sheet.grey[y / step * sheet.grey.width + x / step];
            kept = std::min<std::uint8_t>(kept, sheet.negative ? 255 - value : value);
        }
    }
    return sheet;
}

/// Those of the walls, or else of the sheet.
std::vector<Point> cornersOf(const Sheet& sheet, const std::vector<Stroke>& walls) {
    const Placement& placement = sheet.placement;
    std::vector<Point> corners;
    for (const Stroke& wall : walls)
        for (const Point point : wall.points)
            corners.push_back(placement.toSite(point));
    if (corners.empty())
        return {placement.toSite({0, 1.0 * sheet.grey.height}),
                placement.toSite({1.0 * sheet.grey.width, 0})};
    return corners;
}

/// A window or a doorway ends somewhere in the ink of a wall, which may be beside that wall's line.
void joinToWalls(Gaps& gaps, const std::vector<Stroke>& walls, double reach) {
    std::vector<Segment> segments;
    for (const Stroke& wall : walls)
        for (std::size_t end = 1; end < wall.points.size(); ++end)
            segments.push_back({wall.points[end - 1], wall.points[end]});
    const LineSet lines(segments);
    for (std::vector<Stroke>* spans : {&gaps.windows, &gaps.doorways}) {
        for (Stroke& gap : *spans)
            for (Point& end : gap.points)
                end = lines.nearestPoint(end, reach).value_or(end);
        std::erase_if(*spans,
                      [](const Stroke& gap) { return distance(gap.points.front(), gap.points.back()) < 1; });
    }
}

/// Cells to suit the building, with edges along its west and south walls.
Grid gridFor(const Sheet& sheet, const std::vector<Stroke>& walls, std::optional<double> cellSize,
             const std::string& file) {
    const Placement& placement = sheet.placement;
    Point low = placement.toSite({0, 1.0 * sheet.grey.height});
    const Point high = placement.toSite({1.0 * sheet.grey.width, 0});
    const double whole = std::max(high.x - low.x, high.y - low.y);
    const std::vector<Point> corners = cornersOf(sheet, walls);
    const auto [west, east] = std::ranges::minmax(corners, {}, &Point::x);
    const auto [south, north] = std::ranges::minmax(corners, {}, &Point::y);
    const double building = std::max(east.x - west.x, north.y - south.y);
    // A doorway needs two cells, and a site of more than 400 across is slow to plan.
    const double size = cellSize.value_or(roundedUp(std::max(whole / 400, std::min(0.5, building / 60))));
    low = {west.x - std::ceil((west.x - low.x) / size) * size,
           south.y - std::ceil((south.y - low.y) / size) * size};
    return gridOver(low, high, size, file);
}

/// Where walls are only outlines, a single line may be all that closes a room.
void addLinedRooms(Mask& floor, const Ink& ink, const Mask& hull, double pixel) {
    for (const Component& space : piecesOf(inverseOf(ink.lines), Touch::Sides))
        if (space.area() * pixel * pixel >= leastLinedRoom && space.shareIn(hull) >= indoorShare &&
            space.shareIn(ink.blocks) < 0.5)
            space.paint(floor, 1);
}

class PlanTracer {
public:
    PlanTracer(const Picture& picture, const PlanReading& reading)
        : m_reading(reading), m_sheet(sheetOf(picture, reading)), m_pixel(m_sheet.placement.pixel) {
        for (const Point share : reading.flippedRooms)
            m_flipped.push_back(m_sheet.placement.toImage(
                {share.x * picture.width * reading.pixelSize, share.y * picture.height * reading.pixelSize}));
    }

    TracedSite trace(const std::string& file) {
        const bool isDrawn = m_reading.geometry == Geometry::Drawn;
        if (m_reading.findWalls)
            findWalls();
        if (isDrawn && !m_traced.walls.empty())
            refine();
        Scenario scenario = starterScenario(gridFor(m_sheet, m_traced.walls, m_reading.cellSize, file));
        scenario.cells.resize(scenario.grid.cellCount());
        if (isDrawn) {
            makeStarterDrawn(scenario, spanOf(cornersOf(m_sheet, m_traced.walls)));
            joinToWalls(m_traced.gaps, m_traced.walls, longestJoin / m_pixel);
        }
        if (!m_traced.walls.empty()) {
            addWalls(scenario);
            validate(scenario, file);
            const Mask barriers = barriersOf(m_traced.all(), m_sheet.grey);
            if (isDrawn)
                layFloorOfZones(scenario, barriers);
            else
                layFloor(scenario, floorWithin(barriers), barriers, m_sheet.placement, offSiteKind());
        }
        validate(scenario, file);
        m_site.scenario = std::move(scenario);
        return std::move(m_site);
    }

private:
    void findWalls() {
        m_ink = inkOf(m_sheet.grey, m_pixel);
        if (eraseSheetFrame(m_ink.lines))
            m_site.notes.emplace_back(
                "The line round the picture was taken for a sheet's frame, and left out");
        m_walls = wallInkOf(m_ink.lines, m_pixel, m_reading.thinnestWall);
        m_traced.walls = strokesOf(m_walls.mask);
        m_traced.gaps = bridgeGaps(m_traced.walls, m_walls.mask, m_ink.lines, m_pixel);
        for (Stroke& wall : m_traced.walls)
            wall.material =
                m_walls.thinnest > 0 && wall.width * m_pixel >= masonryWidth ? "brick" : "drywall";
        if (m_walls.solid && m_reading.geometry == Geometry::Drawn)
            addBays(m_traced.gaps, m_traced.walls, m_walls.mask, m_ink.lines, m_pixel);
        for (Stroke& window : m_traced.gaps.windows)
            window.material = "glass";
        if (m_traced.walls.empty()) {
            m_site.notes.emplace_back(
                "No walls were found, as in a photograph, so the site is open and all of it is "
                "watched. Trace any walls over the picture in the editor");
            return;
        }
        if (m_sheet.negative)
            m_site.notes.emplace_back(
                "The picture is mostly dark, so its light lines were read as the walls");
        m_site.notes.push_back(
            m_walls.thinnest > 0
                ? fmt::format("Lines from {:.2g} m thick were read as walls: brick from {:g} m, and "
                              "otherwise drywall. Windows are glass, and doorways are open",
                              m_walls.thinnest, masonryWidth)
                : "Every long line was read as a wall of drywall. Doorways are open");
    }

    void refine() {
        const Image<float> clearance = distanceTo(m_walls.mask);
        std::vector<Stroke> thin =
            strokesOf(where(m_ink.lines, [&](int i) { return m_ink.lines[i] && clearance[i] > 1; }));
        std::erase_if(thin,
                      [this](const Stroke& line) { return spanOf(line.points) * m_pixel < shortestOffered; });
        pickLines(m_traced, std::move(thin), m_reading.shapeMaterials, m_sheet.placement, m_site);
        m_hull = pickPart(m_traced, m_reading.part, m_ink.lines, m_sheet.placement, m_site);
    }

    void addWalls(Scenario& scenario) const {
        for (const Stroke& window :
             m_traced.gaps.windows) // First, so that a wall counts where the two overlap.
            addWall(scenario, window, window.material, m_sheet.placement);
        for (const Stroke& wall : m_traced.walls)
            addWall(scenario, wall, wall.material, m_sheet.placement,
                    m_walls.thinnest > 0 ? wall.width * m_pixel : 0);
    }

    void layFloorOfZones(Scenario& scenario, const Mask& barriers) {
        std::vector<Segment> doorways;
        doorways.reserve(m_traced.gaps.doorways.size());
        for (const Stroke& gap : m_traced.gaps.doorways)
            doorways.push_back({m_sheet.placement.toRoundSite(gap.points.front()),
                                m_sheet.placement.toRoundSite(gap.points.back())});
        addOpenings(scenario, doorways);
        const Region floor = tracedFloor(scenario, floorWithin(barriers), barriers, m_sheet.placement);
        layImportedFloor(scenario, floor.without(faceThickMasonry(scenario)), m_reading.keepOutside,
                         m_site.notes);
    }

    Mask floorWithin(const Mask& barriers) {
        const std::vector<Component> rooms = roomsOf(barriers);
        Mask floor = m_reading.keepOutside ? inverseOf(m_ink.blocks)
                                           : indoorsOf(rooms, m_hull.size() > 0 ? m_hull : hullOf(barriers));
        for (const Point at : m_flipped) {
            if (barriers.at(at, 1))
                continue;
            const int pixel = static_cast<int>(at.y) * floor.width + static_cast<int>(at.x);
            const auto holds = [&](const Component& room) {
                return std::ranges::binary_search(room.pixels, pixel);
            };
            std::ranges::find_if(rooms, holds)->paint(floor, floor[pixel] ? 0 : 1);
        }
        return floor;
    }

    Mask indoorsOf(const std::vector<Component>& rooms, const Mask& hull) {
        Mask floor(hull.width, hull.height);
        for (const Component& room : rooms)
            if (room.shareIn(m_ink.blocks) < 0.5 &&
                room.shareIn(hull) >= (room.shareIn(m_ink.tinted) > 0.5 ? tintedShare : indoorShare))
                room.paint(floor, 1);
        if (!m_walls.solid)
            addLinedRooms(floor, m_ink, hull, m_pixel);
        if (areaOf(floor) <= leastEnclosed * areaOf(hull)) {
            m_site.notes.emplace_back("The walls enclose little of the picture, so all of it is on site");
            return inverseOf(m_ink.blocks);
        }
        m_site.notes.emplace_back("The ground outside the walls is off site");
        return floor;
    }

    const PlanReading& m_reading;
    Sheet m_sheet;
    double m_pixel;
    std::vector<Point> m_flipped;
    Ink m_ink;
    WallInk m_walls;
    Traced m_traced;
    Mask m_hull; ///< The ground that may be indoors.
    TracedSite m_site;
};

} // namespace
} // namespace picture

TracedSite siteOfFloorPlan(const Picture& picture, const PlanReading& reading, const std::string& file) {
    requireInRange(reading.pixelSize, file, "pixel_size");
    if (reading.cellSize)
        requireInRange(*reading.cellSize, file, "cell_size");
    return picture::PlanTracer(picture, reading).trace(file);
}

} // namespace picket::wsn
