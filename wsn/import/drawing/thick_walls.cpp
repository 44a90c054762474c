#include "wsn/import/drawing/thick_walls.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/tuning.h"

namespace picket::wsn::drawn {
namespace {

constexpr double thickestBody = 4; ///< Metres, on average, of a wall that is filled or has its own outline.
constexpr double outlinedShare =
    0.7; ///< Of all lines. If so many are faces of walls, a line is no wall by itself.
constexpr double linedShare = 0.45;     ///< Of its rim. A space that has thin walls along more is a room.
constexpr double walledShare = 0.9;     ///< The same for walls of any thickness.
constexpr double smallestStub = 0.3;    ///< Square metres. A smaller thin part is a corner of the thick one.
constexpr double stoutestPier = 3;      ///< Metres. A wider square is a room.
constexpr double slenderness = 5;       ///< Length over width, of a wall that is as wide as a room.
constexpr double narrowestOffice = 2.2; ///< Metres. No plan consists of narrower rooms.
constexpr double longestRoom = 3;       ///< Length over width, of most.
constexpr double offFace = 3 * touching;

/// Only a slender space is taken for a wall that is thicker than most, unless it has an outline to itself.
bool isRoomShaped(const Region& ground, double thickestStout) {
    const double width = meanWidthOf(ground);
    return width > thickestStout && ground.area() < slenderness * width * width;
}

/// Points just outside the ground, evenly along its rim.
std::vector<Point> probesRound(const Region& ground) {
    constexpr int probes = 64;
    const Strokes edges = edgesOf(ground);
    const double step = lengthOf(edges) / probes;
    std::vector<Point> points;
    double along = step / 2;
    for (const Stroke& edge : edges) {
        while (along < edge.length()) {
            points.push_back(edge.at(along, -offFace));
            along += step;
        }
        along -= edge.length();
    }
    return points;
}

/// Those of the faces that are not rooms or passages among the others.
std::vector<Region> solidAmong(const std::vector<Region>& wide, const Region& thin, const Region& narrow) {
    std::vector<Point> probes;
    std::vector<std::ptrdiff_t> starts{0};
    for (const Region& face : wide) {
        std::ranges::copy(probesRound(face), std::back_inserter(probes));
        starts.push_back(std::ssize(probes));
    }
    const std::vector<bool> lined = thin.holdsEach(probes);
    const std::vector<bool> walled = narrow.holdsEach(probes);
    std::vector<Region> solid;
    for (std::size_t i = 0; i < wide.size(); ++i) {
        const auto share = [&](const std::vector<bool>& hits) {
            return static_cast<double>(
                       std::count(hits.begin() + starts[i], hits.begin() + starts[i + 1], true)) /
                   static_cast<double>(starts[i + 1] - starts[i]);
        };
        if (share(lined) < linedShare && share(walled) < walledShare)
            solid.push_back(wide[i]);
    }
    return solid;
}

struct Bodies {
    std::vector<Region> filled{}, outlined{};
};

/// An outline within a much wider one may be a room's, so only those that stand free are taken.
Bodies bodiesOf(const Sheet& sheet) {
    Bodies bodies;
    std::vector<Region> wide;
    std::vector<Region> outlines;
    std::vector<Point> within;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        if (!isWallMaterial(sheet.materials[i]) || sheet.materials[i] == "glass" ||
            !isClosed(sheet.shapes[i]))
            continue;
        const Region ground = groundOf(sheet.shapes[i]);
        const double width = meanWidthOf(ground);
        if (width > thickestBody || (width > thickestWall && ground.isWiderThan(2 * thickestBody))) {
            wide.push_back(ground);
        } else if (sheet.shapes[i].form == Shape::Form::Area) {
            bodies.filled.push_back(ground);
        } else if (!ground.empty()) {
            outlines.push_back(ground);
            within.push_back(ground.innerPoint());
        }
    }
    const std::vector<bool> nested = Region::unionOf(wide).holdsEach(within);
    for (std::size_t i = 0; i < outlines.size(); ++i)
        if (!nested[i] && !isRoomShaped(outlines[i], stoutestPier))
            bodies.outlined.push_back(outlines[i]);
    return bodies;
}

Region solidGroundOf(const Sheet& sheet, Strokes lines) {
    std::erase_if(lines, [](const Stroke& line) { return line.material == "glass"; });
    std::vector<Region> thin;
    std::vector<Region> wide;
    for (const Region& face : enclosedFaces(segmentsOf(lines))) {
        const double width = meanWidthOf(face);
        if (width <= thickestWall && (face.area() < smallestStub || !face.isWiderThan(thickestBody)))
            thin.push_back(face);
        else if (width <= thickestBody && !isRoomShaped(face, thickestMasonry) &&
                 !face.isWiderThan(std::min(thickestBody, 3 * width) + thickestWall))
            wide.push_back(face);
    }
    const Region thinWalls = Region::unionOf(thin);
    const Region narrow = thinWalls.joined(Region::unionOf(wide));
    Bodies bodies = bodiesOf(sheet);
    std::vector<Point> sides;
    for (const Stroke& line : lines)
        for (const double left : {-offFace, offFace})
            sides.push_back(line.at(line.length() / 2, left));
    std::vector<Region> wallLike{narrow};
    std::ranges::copy_if(bodies.outlined, std::back_inserter(wallLike), [](const Region& body) {
        const double width = meanWidthOf(body);
        return width > thickestMasonry && width < narrowestOffice &&
               body.area() > longestRoom * width * width;
    });
    const std::vector<bool> isFace =
        (wallLike.size() == 1 ? narrow : Region::unionOf(wallLike)).holdsEach(sides);
    double faces = 0;
    for (std::size_t i = 0; i < lines.size(); ++i)
        faces += isFace[2 * i] || isFace[2 * i + 1] ? lines[i].length() : 0;
    if (faces < outlinedShare * lengthOf(lines))
        return Region::unionOf(bodies.filled);
    std::vector<Region> solid = solidAmong(wide, thinWalls, narrow);
    solid.insert(solid.end(), bodies.filled.begin(), bodies.filled.end());
    solid.insert(solid.end(), bodies.outlined.begin(), bodies.outlined.end());
    solid.push_back(thinWalls);
    return Region::unionOf(solid);
}

/// As a line, a slim column would have loose ends, and doorways would be sought from them.
bool isColumn(const Region& solid, const Nearness& lines) {
    const Box box = solid.bounds();
    if (distance(box.low, box.high) > 2 * thickestWall)
        return false;
    const Stroke* face = lines.nearest(solid.innerPoint(), thickestWall);
    return face != nullptr && face->material == "concrete";
}

} // namespace

Region thickWallsOf(const Sheet& sheet, const Strokes& lines) {
    if (lines.empty())
        return {};
    const Region solid = solidGroundOf(sheet, lines);
    if (solid.area() > mostSolidShare * Region(boundsOf(lines)).area())
        return {};
    const Nearness near(lines);
    std::vector<Region> thick;
    for (const Region& wall : solid.parts()) {
        if (isColumn(wall, near)) {
            thick.push_back(wall);
            continue;
        }
        const Region core = wall.mitred(-thickestWall / 2 - touching);
        if (core.empty())
            continue;
        std::vector<Region> thin = wall.without(core.mitred(thickestWall / 2 + offFace)).parts();
        std::erase_if(thin, [](const Region& part) { return part.area() < smallestStub; });
        for (const Region& part : wall.without(Region::unionOf(thin)).parts())
            if (part.isWiderThan(thickestWall))
                thick.push_back(part);
    }
    return Region::unionOf(thick);
}

Strokes takeFaces(const Region& thick, Strokes& lines) {
    if (thick.empty())
        return {};
    Split split = splitBy(lines, thick.mitred(offFace));
    std::erase_if(split.inside, [](const Stroke& line) { return line.material == "glass"; });
    const Nearness near(split.inside);
    Strokes faces = edgesOf(thick);
    for (Stroke& face : faces) {
        const Stroke* drawn = near.nearest(midpoint(face.from, face.to), thickestWall);
        face.material = drawn == nullptr ? "brick" : drawn->material;
    }
    lines = std::move(split.outside);
    return faces;
}

Strokes gapsBetween(const Strokes& faces) {
    const StrokeIndex index(faces);
    Strokes gaps;
    for (int own = 0; own < std::ssize(faces); ++own) {
        const Stroke& jamb = faces[own];
        if (jamb.length() < thickestWall || jamb.length() > thickestMasonry)
            continue;
        const double middle = jamb.length() / 2;
        double width = widestDoorway;
        int facing = -1;
        for (const int other : index.near(jamb.at(middle), jamb.at(middle, -widestDoorway), 0)) {
            const Point a = jamb.local(faces[other].from);
            const Point b = jamb.local(faces[other].to);
            if ((a.x < middle) == (b.x < middle))
                continue;
            if (const double away = -std::lerp(a.y, b.y, (middle - a.x) / (b.x - a.x));
                away > touching && away < width)
                std::tie(width, facing) = std::pair(away, other);
        }
        if (facing > own && width >= narrowestDoor && jamb.isParallelTo(faces[facing]) &&
            faces[facing].length() <= thickestMasonry)
            gaps.push_back({jamb.at(middle), jamb.at(middle, -width), {}, jamb.length()});
    }
    return gaps;
}

} // namespace picket::wsn::drawn
