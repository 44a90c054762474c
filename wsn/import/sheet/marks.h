#pragma once

#include "wsn/detail/floor/region.h"
#include "wsn/import/drawing/stroke.h"
#include "wsn/import/sheet.h"

/// Marks here are in metres.
namespace picket::wsn::sheet {

[[nodiscard]] Box boxAround(const std::vector<Point>& points);
[[nodiscard]] Box boxAround(const Mark& mark);
[[nodiscard]] double spanOf(const Box& box);
/// From 0 for black to 1 for white.
[[nodiscard]] double lightnessOf(const Mark& mark);
/// In words, such as "#000000 line of 25 mm". Marks that look alike have the same.
[[nodiscard]] std::string styleOf(const Mark& mark);
[[nodiscard]] drawn::Strokes strokesOf(const Mark& mark);
/// Those of its outlines and holes.
[[nodiscard]] drawn::Strokes strokesOf(const Region& region);
/// The rectangle from `low` to `high` in the stroke's own coordinates.
[[nodiscard]] Region stripAlong(const drawn::Stroke& stroke, Point low, Point high);
/// The ground that a mark's paint covers.
[[nodiscard]] Region paintOf(const Mark& mark);

/// Which of the marks are the border of the sheet, or a title block that is joined to it.
[[nodiscard]] std::vector<bool> frameMarks(const std::vector<Mark>& marks, const Box& page);

} // namespace picket::wsn::sheet
