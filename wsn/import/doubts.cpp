#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/zoning.h"
#include "wsn/import/doubted_ground.h"
#include "wsn/model/written.h"

#include <fmt/format.h>

namespace picket::wsn {
namespace {

constexpr double likelyDoor = 0.9;       ///< Metres, as are the next three.
constexpr double leastLikelyDoor = 0.5;  ///< Even a cupboard's is wider.
constexpr double mostLikelyLeaf = 1.5;   ///< A hospital's has 1.3.
constexpr double mostLikelyDoorway = 3;  ///< Most of a building's are not gates.
constexpr double narrowestDoubted = 1.2; ///< Narrower ground is a wall, a duct, or the error of a tracing.
constexpr double leastLargestRoom = 5;   ///< Square metres, as is the next.
constexpr double mostUsualRoom = 600;    ///< A building with several rooms has smaller ones beside its halls.
constexpr std::size_t fewestToJudge = 3; ///< Doors or rooms. Fewer may all be odd ones.
constexpr std::size_t placesNamed = 3;

Measured medianOf(std::vector<Measured> all) {
    const auto middle = all.begin() + std::ssize(all) / 2;
    std::ranges::nth_element(all, middle, {}, &Measured::size);
    return *middle;
}

std::string asAt(const Measured& one) {
    return ", as at " + placeInWords(one.place);
}

/// Whether walls go on in line from both ends of a gap. Otherwise it may be the way round a partition's end.
bool hasTwoJambs(const Scenario& scenario, const Segment& gap) {
    constexpr double pastJamb = 0.4; // Metres, which is beyond the thickness of a wall that crosses there.
    constexpr double offLine = 0.15;
    const Point step = pastJamb * unitVector(gap.to - gap.from);
    const auto isInWall = [&scenario](Point at) {
        return std::ranges::any_of(scenario.walls, [at](const WallLine& wall) {
            for (std::size_t end = 1; end < wall.points.size(); ++end)
                if (segmentOf(wall, end).distanceTo(at) < offLine)
                    return true;
            return false;
        });
    };
    return isInWall(gap.from - step) && isInWall(gap.to + step);
}

std::vector<Measured> doorwaysOf(const Scenario& scenario) {
    std::vector<Measured> doorways;
    for (const WallLine& wall : scenario.walls) {
        const Segment gap{wall.points.front(), wall.points.back()};
        if (wall.material == "door" ||
            (wall.material == "opening" && (gap.length() <= mostLikelyDoorway || hasTwoJambs(scenario, gap))))
            doorways.push_back({gap.length(), midpoint(gap.from, gap.to)});
    }
    return doorways;
}

/// The named unit that makes such a door likely, or else the number.
std::string unitForDoor(double drawn) {
    for (const char* name : {"m", "cm", "mm", "in", "ft"})
        if (const double width = drawn * metresPer(name).value_or(1); std::abs(width / likelyDoor - 1) < 0.3)
            return name;
    return fmt::format("{:.2g}", likelyDoor / drawn);
}

Doubt doubtOfDoor(const Scenario& scenario, const Measured& door, const std::string& scaleOption) {
    const bool hasUnit = scaleOption == "--unit" && scenario.drawingUnit;
    const std::string option =
        hasUnit ? "--unit " + unitForDoor(door.size / scenario.drawingUnit.value_or(1)) : scaleOption;
    return {Doubt::Kind::Scale,
            fmt::format("Doors are about {:.2g} m wide{}, so the scale is likely to be wrong", door.size,
                        asAt(door)),
            hasUnit ? "They have a usual width with " + option
                    : fmt::format("Confirm a length. They have a usual width if {} is {:.2g} times as much",
                                  option, likelyDoor / door.size),
            door.place, option};
}

std::optional<Doubt> doubtOfScale(const Scenario& scenario, const KnownOfSite& known,
                                  const std::vector<Measured>& rooms) {
    std::vector<Measured> doors = known.doors;
    const bool areLeaves = doors.size() >= fewestToJudge;
    if (!areLeaves)
        doors = doorwaysOf(scenario);
    if (doors.size() >= fewestToJudge) {
        const Measured door = medianOf(doors);
        if (door.size < leastLikelyDoor || door.size > (areLeaves ? mostLikelyLeaf : mostLikelyDoorway))
            return doubtOfDoor(scenario, door, known.scaleOption);
        if (areLeaves)
            return std::nullopt;
    }
    if (rooms.empty())
        return std::nullopt;
    const Measured largest = std::ranges::max(rooms, {}, &Measured::size);
    const Measured usual = medianOf(rooms);
    const bool tooSmall = largest.size < leastLargestRoom;
    if (!tooSmall && (rooms.size() < fewestToJudge || usual.size <= mostUsualRoom))
        return std::nullopt;
    const Measured& room = tooSmall ? largest : usual;
    return Doubt{Doubt::Kind::Scale,
                 fmt::format("{} {:.1f} m²{}, so the scale is likely to be wrong",
                             tooSmall ? "No room has more than" : "Half of the rooms have at least",
                             room.size, asAt(room)),
                 "Confirm a length, and correct " + known.scaleOption, room.place, known.scaleOption};
}

/// One for each of the largest places, since each has its own remedy.
void doubtGround(const Region& ground, Doubt::Kind kind, std::vector<Doubt>& doubts) {
    std::vector<Measured> places;
    for (const Region& part : ground.parts())
        if (part.area() >= leastDoubtedArea)
            if (const Region core = part.mitred(-narrowestDoubted / 2); !core.empty())
                places.push_back({part.area(), core.innerPoint()});
    std::ranges::stable_sort(places, std::greater(), &Measured::size);
    const bool isUnwatched = kind == Doubt::Kind::Unwatched;
    for (std::size_t i = 0; i < std::min(places.size(), placesNamed); ++i) {
        const Point at = places[i].place;
        const std::string option = fmt::format("--flip-room {:.1f},{:.1f}", at.x, at.y);
        const std::size_t more = i + 1 == placesNamed ? places.size() - placesNamed : 0;
        doubts.push_back({kind,
                          fmt::format("{:.0f} m² at {} are {}{}", places[i].size, placeInWords(at),
                                      isUnwatched ? "enclosed by walls, but not watched"
                                                  : "watched, but not enclosed by walls",
                                      more > 0 ? fmt::format(", and so are {} smaller places", more) : ""),
                          fmt::format("If that is {}, give {}", isUnwatched ? "a room" : "outdoors", option),
                          at, option});
    }
}

} // namespace

std::string placeInWords(Point place) {
    return fmt::format("({:.1f}, {:.1f})", place.x, place.y);
}

std::vector<Doubt> doubtsAbout(const Scenario& scenario, const KnownOfSite& known) {
    if (scenario.walls.empty())
        return {};
    std::vector<Segment> lines = wallLinesOf(scenario);
    lines.insert(lines.end(), known.gaps.begin(), known.gaps.end());
    const std::vector<Region> faces = enclosedFaces(std::move(lines));
    const Region watched = groundOf(scenario, [](const CellKind& kind) { return kind.watch; });
    std::vector<Point> within;
    within.reserve(faces.size());
    for (const Region& face : faces)
        within.push_back(face.innerPoint());
    const std::vector<bool> isRoom = watched.holdsEach(within);
    std::vector<Measured> rooms;
    for (std::size_t i = 0; i < faces.size(); ++i)
        if (isRoom[i])
            rooms.push_back({faces[i].area(), within[i]});

    std::vector<Doubt> doubts;
    if (const auto doubt = known.scaleOption.empty() ? std::nullopt : doubtOfScale(scenario, known, rooms))
        doubts.push_back(*doubt);
    const Region enclosed = Region::unionOf(faces);
    doubtGround(enclosed.without(watched).without(known.leftOut), Doubt::Kind::Unwatched, doubts);
    doubtGround(watched.without(enclosed).without(known.takenIn), Doubt::Kind::Unenclosed, doubts);
    return doubts;
}

std::vector<Doubt> doubtsAbout(const Scenario& scenario, const std::string& scaleOption, bool keepsOutside) {
    return doubtsAbout(scenario,
                       KnownOfSite{.scaleOption = scaleOption,
                                   .takenIn = keepsOutside ? Region(boxOf(scenario.grid)) : Region()});
}

} // namespace picket::wsn
