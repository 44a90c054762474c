#include "wsn/import/drawing/units.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import/drawing/sheet.h"
#include "wsn/import/drawing/tuning.h"
#include "wsn/model/geo.h"
#include "wsn/model/limits.h"
#include "wsn/model/written.h"

#include <fmt/format.h>

namespace picket::wsn::drawn {
namespace {

template <class Move>
void moveAll(std::vector<Shape>& shapes, Move move) {
    for (Shape& shape : shapes)
        for (std::vector<Point>& part : shape.parts)
            std::ranges::transform(part, part.begin(), move);
}

bool isPlausible(double across) {
    return across >= smallestPlan && across <= largestPlan;
}

[[noreturn]] void questionUnit(const std::string& problem, double across) {
    std::vector<std::string> choices;
    for (const char* unit : {"m", "cm", "mm", "in", "ft"})
        if (const double metres = across * metresPer(unit).value_or(1); isPlausible(metres))
            choices.push_back(fmt::format("--unit {} makes it {:.4g} m", unit, metres));
    if (choices.empty())
        choices.emplace_back("--unit takes m, cm, mm, in or ft, and --layers leaves out stray shapes");
    throw core::InputError({.field = "unit",
                            .problem = problem,
                            .remedy = fmt::format("Give the true unit: {}", fmt::join(choices, "; "))});
}

double chosenUnit(const std::string& name) {
    if (const std::optional<double> metres = metresPer(name))
        return *metres;
    if (const std::optional<double> metres = core::parseFiniteNumber(name); metres && *metres > 0)
        return *metres;
    throw core::InputError({.field = "unit",
                            .problem = core::inQuotes(name) + " is not a unit of length",
                            .remedy = "Use m, cm, mm, in or ft, or the metres in one unit, such as 0.05"});
}

double assumedUnit(const ShapeFile& source, double across, std::vector<std::string>& notes) {
    constexpr double millimetre = 0.001;
    if (source.unit && !isPlausible(across * *source.unit))
        questionUnit(fmt::format("in the unit that the file names, {:g} m, the walls span {:.3g} m, which is "
                                 "unlikely",
                                 *source.unit, across * *source.unit),
                     across);
    if (source.unit)
        return *source.unit;
    const bool metres = !source.isCad || (across >= smallestPlan && across <= largestUnnamed);
    if (!metres && !isPlausible(across * millimetre))
        questionUnit(fmt::format("the file names no unit, and its walls span {:.4g} of them", across),
                     across);
    notes.push_back(fmt::format("The file names no unit, so it was read in {}. If that is wrong, give --unit",
                                metres ? "metres" : "millimetres"));
    return metres ? 1 : millimetre;
}

} // namespace

GeoPoint projectToMetres(std::vector<Shape>& shapes) {
    // A site may straddle the 180th meridian.
    const double near = shapes.at(0).parts.at(0).at(0).x;
    moveAll(shapes, [near](Point at) { return Point{near + std::remainder(at.x - near, 360), at.y}; });
    Box box = boundsOf(shapes.front());
    for (const Shape& shape : shapes)
        box = box.joined(boundsOf(shape));
    for (const double latitude : {box.low.y, box.high.y})
        requireInRange(latitude, {}, "latitude");
    const GeoPoint origin{box.low.y, std::remainder(box.low.x, 360)};
    moveAll(shapes, [origin](Point at) { return project(origin, {at.y, at.x}); });
    return origin;
}

double scaleToMetres(std::vector<Shape>& shapes, const Box& box, const ShapeFile& source,
                     const std::optional<std::string>& chosen, std::vector<std::string>& notes) {
    const double across = std::max(box.high.x - box.low.x, box.high.y - box.low.y);
    const double unit = chosen ? chosenUnit(*chosen) : assumedUnit(source, across, notes);
    if (source.isCad && !isPlausible(across * unit))
        notes.push_back(
            fmt::format("The walls span {:.3g} m, which is unlikely. Check the unit", across * unit));
    for (const double coordinate : {box.low.x, box.low.y, box.high.x, box.high.y})
        requireInRange(coordinate * unit, {}, "x");
    moveAll(shapes, [unit](Point at) { return Point{at.x * unit, at.y * unit}; });
    return unit;
}

} // namespace picket::wsn::drawn
