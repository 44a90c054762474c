#include "wsn/import/drawing/sheet.h"

#include "core/input_error.h"
#include "wsn/import/drawing/tuning.h"
#include "wsn/model/limits.h"

#include <fmt/core.h>

#include <utility>

namespace picket::wsn::drawn {

Strokes Sheet::strokes(const std::function<bool(std::size_t)>& passes) const {
    Strokes found;
    for (std::size_t i = 0; i < shapes.size(); ++i)
        if (passes(i))
            addStrokes(found, shapes[i], materials[i]);
    requireFewSegments(static_cast<double>(found.size()) / 2); // A wall may be drawn as two lines.
    return found;
}

Strokes Sheet::wallStrokes() const {
    return strokes([this](std::size_t i) { return isWallMaterial(materials[i]); });
}

std::optional<Box> Sheet::bounds() const {
    std::optional<Box> box;
    for (std::size_t i = 0; i < shapes.size(); ++i)
        if (!materials[i].empty())
            box = box ? box->joined(boundsOf(shapes[i])) : boundsOf(shapes[i]);
    return box;
}

Region Sheet::groundOf(std::string_view material) const {
    std::vector<Region> areas;
    for (std::size_t i = 0; i < shapes.size(); ++i)
        if (materials[i] == material && isClosed(shapes[i]))
            areas.push_back(drawn::groundOf(shapes[i]));
    return Region::unionOf(areas);
}

bool isClosed(const Shape& shape) {
    const std::vector<Point>& ring = shape.parts.front();
    return shape.form == Shape::Form::Area ||
           (ring.size() > 3 && distance(ring.front(), ring.back()) <= 2 * touching);
}

Region groundOf(const Shape& shape) {
    if (shape.parts.size() == 1)
        return Region(shape.parts.front());
    return Region(Polygon{shape.parts.front(), {shape.parts.begin() + 1, shape.parts.end()}});
}

Box boundsOf(const Shape& shape) {
    Box box = Box::around(shape.parts.at(0).at(0), 0);
    for (const std::vector<Point>& part : shape.parts)
        for (const Point point : part)
            box = box.joined({point, point});
    return box;
}

void addStrokes(Strokes& strokes, const Shape& shape, std::string_view material) {
    for (const std::vector<Point>& part : shape.parts) {
        Point last = part.front();
        for (const Point point : part)
            if (distance(last, point) > 2 * touching)
                strokes.push_back({std::exchange(last, point), point, material});
    }
}

void requireFewSegments(double count) {
    if (count > maxWallSegments)
        throw core::InputError({.field = "walls",
                                .problem = fmt::format("there are more than {} segments", maxWallSegments),
                                .remedy = "Choose fewer layers with --layers, or simplify the drawing"});
}

} // namespace picket::wsn::drawn
