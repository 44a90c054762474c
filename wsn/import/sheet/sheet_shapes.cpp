#include "wsn/import/sheet/tuning.h"
#include "wsn/import/sheet/walls.h"

namespace picket::wsn {
namespace sheet {
namespace {

constexpr double scanShare = 0.2;        // Of the page. A logo covers less.
constexpr std::size_t mostOnAScan = 100; // Marks, as of a stamp or a frame.
constexpr int leastOnArc = 3; // Corners of a door's swing. Its leaf has two at that distance from the hinge.

void scaleSheet(VectorSheet& page, double width) {
    for (Mark& mark : page.marks) {
        mark.pen *= width;
        std::erase_if(mark.parts, [](const std::vector<Point>& part) { return part.size() < 2; });
        for (std::vector<Point>& part : mark.parts)
            for (Point& point : part)
                point = width * point;
    }
    std::erase_if(page.marks, [](const Mark& mark) { return mark.parts.empty(); });
    for (Lettering& text : page.texts)
        text.middle = width * text.middle;
}

/// The longest line or fill, which is a fairer measure than the box round notes in the page's corners.
double drawingSpan(const std::vector<Mark>& marks, const Box& page) {
    double span = 2 * shortestAlone;
    for (const Mark& mark : marks)
        for (const std::vector<Point>& part : mark.parts)
            if (const double own = spanOf(boxAround(part));
                lightnessOf(mark) < paperLightness && (!mark.isArea() || own < 0.99 * spanOf(page)))
                span = std::max(span, own);
    return span;
}

/// As its two faces, so that one click takes both.
Shape shapeOfWall(const drawn::Stroke& wall, const std::string& layer) {
    Shape shape{.layer = layer, .parts = {{wall.from, wall.to}}, .style = layer};
    if (const double half = wall.thickness / 2; wall.isSolid())
        shape.parts = {{wall.at(0, half), wall.at(wall.length(), half)},
                       {wall.at(0, -half), wall.at(wall.length(), -half)}};
    return shape;
}

/// The longest stretch of the line that bends gently round `hinge`, at about that radius.
double arcAbout(const std::vector<Point>& line, Point hinge, double radius) {
    constexpr double stray = 0.15; // Of the radius. Hinges are on a face of the wall, and not on its middle.
    constexpr double gentle = 0.8; // The cosine of a turn between two steps of a curve.
    double longest = 0;
    double run = 0;
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
        const double step = distance(line[i], line[i + 1]);
        const bool onArc = step < radius * 0.6 &&
                           std::abs(distance(hinge, line[i]) - radius) < stray * radius + contact &&
                           dot(line[i] - line[i - 1], line[i + 1] - line[i]) >=
                               gentle * step * distance(line[i - 1], line[i]);
        run = onArc ? run + step : 0;
        longest = std::max(longest, run);
    }
    return longest;
}

/// An arc about one jamb, which is half as wide for a double door.
bool swingsIn(const std::vector<Point>& line, const drawn::Stroke& gap) {
    for (const Point hinge : {gap.from, gap.to})
        for (const double radius : {gap.length(), gap.length() / 2})
            if (arcAbout(line, hinge, radius) > radius * 0.75) // Half of a quarter turn.
                return true;
    return false;
}

/// Such as "Kitchen" or "Room 12", but not "12000", "56 m2" or "1:50".
bool couldNameARoom(const std::string& text) {
    constexpr std::size_t longestName = 40;
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    const auto isLetter = [](unsigned char c) { return c > 127 || std::isalpha(c) != 0; };
    return text.size() <= longestName && !isDigit(text.at(0)) && std::ranges::count_if(text, isLetter) >= 2 &&
           text.find_first_of("=:") == std::string::npos;
}

/// A gap in which a door swings is a door, whatever lines run across it.
void addGaps(ShapeFile& file, const std::vector<Mark>& marks, const FoundWalls& found) {
    drawn::Strokes gaps = found.windows;
    gaps.insert(gaps.end(), found.doorways.begin(), found.doorways.end());
    const drawn::StrokeIndex index(gaps);
    std::vector<bool> hung(gaps.size());
    for (const Mark& mark : marks)
        for (const std::vector<Point>& part : mark.parts)
            if (std::ssize(part) > leastOnArc)
                for (const int gap : index.near(part.front(), part.front(), widestDoor))
                    hung[gap] = hung[gap] || (gaps[gap].length() <= widestDoor && swingsIn(part, gaps[gap]));
    for (std::size_t i = 0; i < gaps.size(); ++i)
        if (hung[i] || i < found.windows.size())
            file.shapes.push_back(shapeOfWall(gaps[i], hung[i] ? "doors" : "windows"));
}

/// A click on a wall must find the wall, so the marks that drew it are not among these.
void addOtherMarks(ShapeFile& file, const std::vector<Mark>& marks, const FoundWalls& found) {
    drawn::Strokes walls = found.walls;
    walls.insert(walls.end(), found.windows.begin(), found.windows.end());
    const drawn::StrokeIndex index(walls);
    const auto isInWall = [&](Point point) {
        return std::ranges::any_of(index.near(point, point, widestOutlined), [&](int wall) {
            return distance(walls[wall].nearest(point), point) <=
                   std::max(walls[wall].thickness, masonryFrom);
        });
    };
    for (const Mark& mark : marks) {
        if (lightnessOf(mark) >= paperLightness)
            continue;
        const std::string style = styleOf(mark);
        for (const std::vector<Point>& part : mark.parts) {
            if (spanOf(boxAround(part)) < shortestPier)
                continue;
            bool continues = false;
            for (std::size_t end = 1; end < part.size(); ++end) {
                const bool shown = !isInWall(midpoint(part[end - 1], part[end]));
                if (shown && !continues)
                    file.shapes.push_back({.layer = "furniture", .parts = {{part[end - 1]}}, .style = style});
                if (shown)
                    file.shapes.back().parts[0].push_back(part[end]);
                continues = shown;
            }
        }
    }
}

FoundWalls everyLine(const std::vector<Mark>& marks) {
    FoundWalls found;
    for (const Mark& mark : marks)
        if (lightnessOf(mark) < paperLightness && spanOf(boxAround(mark)) >= shortestAlone)
            std::ranges::copy(strokesOf(mark), std::back_inserter(found.walls));
    return found;
}

} // namespace
} // namespace sheet

bool VectorSheet::isScan() const {
    return marks.empty() || (pictured >= sheet::scanShare && marks.size() <= sheet::mostOnAScan);
}

std::optional<ShapeFile> shapesOfSheet(VectorSheet page, double width, std::optional<double> thinnestWall) {
    using namespace sheet;
    if (page.isScan())
        return std::nullopt;
    scaleSheet(page, width);
    const Box whole{{0, 0}, {width, width * page.height}};
    const std::vector<bool> framing = frameMarks(page.marks, whole);
    std::vector<Mark> marks;
    for (std::size_t i = 0; i < framing.size(); ++i)
        if (!framing[i])
            marks.push_back(page.marks[i]);
    const FoundWalls found =
        thinnestWall == 0
            ? everyLine(marks)
            : wallsAmong(familiesOf(marks, whole,
                                    std::max(thinnestBody / 4, thinnestWall.value_or(thinnestBody) - 1e-3)),
                         drawingSpan(marks, whole));
    if (found.walls.empty())
        return std::nullopt;

    ShapeFile file{.isCad = true, .unit = 1};
    for (const drawn::Stroke& wall : found.walls)
        file.shapes.push_back(shapeOfWall(wall, wall.material == "brick" ? "brick" : "walls"));
    addGaps(file, marks, found);
    addOtherMarks(file, page.marks, found);
    for (const Lettering& text : page.texts)
        if (!text.text.empty() && couldNameARoom(text.text))
            file.shapes.push_back(
                {.form = Shape::Form::Text, .layer = "text", .parts = {{text.middle}}, .name = text.text});
    return file;
}

std::map<std::string, std::string> sheetLayerMaterials() {
    return {{"walls", "drywall"}, {"brick", "brick"}, {"windows", "glass"},
            {"doors", "door"},    {"furniture", ""},  {"text", ""}};
}

} // namespace picket::wsn
