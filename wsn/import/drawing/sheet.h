#pragma once

#include "wsn/import/drawing.h"
#include "wsn/import/drawing/stroke.h"

#include <functional>

namespace picket::wsn::drawn {

/// A file's shapes, and what each is taken for.
struct Sheet {
    std::vector<Shape> shapes{};
    std::vector<std::string> materials{}; ///< Empty for a shape that is left out.
    std::vector<bool> chosen{}; ///< Whether the user gave the material, so that no guess may change it.
    Strokes shutDoors{};        ///< From the hinge of each swing to its latch.

    /// The lines of the shapes whose indices pass. Their materials refer to this sheet's.
    /// @throws core::InputError if there are too many.
    [[nodiscard]] Strokes strokes(const std::function<bool(std::size_t)>& passes) const;
    [[nodiscard]] Strokes wallStrokes() const;
    /// Of the shapes that are not left out, if there are any.
    [[nodiscard]] std::optional<Box> bounds() const;
    /// All that the closed shapes of a material hold.
    [[nodiscard]] Region groundOf(std::string_view material) const;
};

[[nodiscard]] inline bool isWallMaterial(std::string_view material) {
    return material == "drywall" || material == "brick" || material == "concrete" || material == "glass";
}
[[nodiscard]] bool isClosed(const Shape& shape);
[[nodiscard]] Region groundOf(const Shape& shape);
[[nodiscard]] Box boundsOf(const Shape& shape);
void addStrokes(Strokes& strokes, const Shape& shape, std::string_view material);
/// @throws core::InputError past the limit on segments of wall.
void requireFewSegments(double count);
/// The same before lines are paired. With drawn geometry each counts, since more would take many minutes.
inline void requireFewLines(double count, Geometry geometry) {
    requireFewSegments(geometry == Geometry::Drawn ? count : count / 2);
}

} // namespace picket::wsn::drawn
