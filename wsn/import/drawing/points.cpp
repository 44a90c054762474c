#include "wsn/import/drawing/points.h"

#include "core/base/text.h"
#include "wsn/detail/floor/faces.h"
#include "wsn/import/drawing/layers.h"
#include "wsn/model/limits.h"
#include "wsn/model/zones.h"

#include <fmt/core.h>

#include <set>

namespace picket::wsn::drawn {
namespace {

constexpr std::size_t longestName = 40; ///< Bytes. A longer text is a remark.
constexpr int mostWords = 4;            ///< So is one with more.
constexpr double equalSize = 0.9;       ///< Of the largest text in a room. Smaller ones are remarks.

struct Label {
    RoomLabel room{};
    double size = 0;
};

/// Not a length, an area or a height. Rooms are numbered with three digits or so, or with a letter.
bool readsAsName(const std::string& text) {
    const auto isLetter = [](unsigned char c) { return std::isalpha(c) != 0 || c > 0xC2; };
    const auto isDigit = [](unsigned char c) { return std::isdigit(c) != 0; };
    const auto letters = std::ranges::count_if(text, isLetter);
    if (text.empty() || text.size() > longestName || text.back() == '.' ||
        std::ranges::count(text, ' ') >= mostWords || text.find_first_of("=\"@%:,") != std::string::npos)
        return false;
    if (letters == 0)
        return text.size() == 3 && std::ranges::all_of(text, isDigit);
    return letters > 2 || (isLetter(text.front()) && std::ranges::any_of(text, isDigit)) || text == "WC";
}

std::vector<Label> labelsOf(const Sheet& sheet, const std::string& level) {
    const auto isOfRooms = [](const Shape& shape) {
        return shape.form == Shape::Form::Text && namesRoomLabels(shape.layer);
    };
    const bool haveOwnLayer = std::ranges::any_of(sheet.shapes, isOfRooms);
    std::vector<Label> labels;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        const Shape& shape = sheet.shapes[i];
        if (shape.name.empty() ||
            (!level.empty() && !shape.levels.empty() && std::ranges::count(shape.levels, level) == 0))
            continue;
        if (shape.form == Shape::Form::Text) {
            if (readsAsName(shape.name) && (haveOwnLayer ? isOfRooms(shape) : !namesRemarks(shape.layer)))
                labels.push_back({{shape.name, tidy(shape.parts[0][0])}, shape.size});
        } else if (!sheet.materials[i].empty() && isClosed(shape) && shape.category != "level") {
            if (const Region ground = groundOf(shape); !ground.empty())
                labels.push_back({{shape.name, tidy(ground.innerPoint())},
                                  1 / ground.area()}); // The smaller names the room.
        }
    }
    return labels;
}

} // namespace

void addRoomNames(Scenario& scenario, const Sheet& sheet, const std::string& level) {
    std::vector<Label> labels = labelsOf(sheet, level);
    const ZoneMap zones(scenario);
    std::erase_if(labels, [&](const Label& label) {
        return !scenario.grid.cellAt(label.room.position) ||
               !scenario.kinds[zones.kindAt(label.room.position)].watch;
    });
    if (labels.empty() || scenario.walls.empty())
        return;
    for (const Region& room : enclosedFaces(wallLinesOf(scenario))) {
        const Box box = room.bounds();
        std::vector<const Label*> within;
        for (const Label& label : labels)
            if (box.holds(label.room.position) && room.holds(label.room.position))
                within.push_back(&label);
        const double largest = within.empty() ? 0 : std::ranges::max(within, {}, &Label::size)->size;
        for (const Label* label : within)
            if (label->size >= equalSize * largest && scenario.rooms.size() < maxRooms)
                scenario.rooms.push_back(label->room);
    }
}

void addSpots(Scenario& scenario, const Sheet& sheet, bool asCandidates, std::vector<std::string>& notes) {
    PositionList list;
    std::set<std::string> ids;
    std::size_t offSite = 0;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        const Shape& shape = sheet.shapes[i];
        if (shape.form != Shape::Form::Spot || !isWallMaterial(sheet.materials[i]))
            continue;
        if (!scenario.mountable(shape.parts[0][0])) {
            ++offSite;
            continue;
        }
        std::string id = shape.name;
        for (std::size_t number = ids.size() + 1; id.empty() || !ids.insert(id).second; ++number)
            id = fmt::format("P{}", number);
        list.sensors.push_back({.id = id, .position = shape.parts[0][0]});
    }
    if (offSite > 0)
        notes.push_back(fmt::format("Left out as off the site: {}", core::counted(offSite, "point")));
    if (list.sensors.empty())
        return;
    addPositions(scenario, list, asCandidates);
    if (asCandidates)
        notes.push_back(fmt::format("Sensors may stand only at the file's {}. To let them stand anywhere, "
                                    "delete the candidates",
                                    core::counted(list.sensors.size(), "point")));
}

} // namespace picket::wsn::drawn
