#pragma once

#include "wsn/model/plane.h"

#include <functional>
#include <span>

namespace picket::wsn {

/// A place on a line of segments.
struct LinePlace {
    std::size_t end = 1; ///< The corner at which its segment ends.
    double share = 0;
};
/// The nearest, and of those that tie the first.
[[nodiscard]] LinePlace placeOn(std::span<const Point> line, Point at);
[[nodiscard]] Point pointAt(std::span<const Point> line, LinePlace place);
/// Halfway along it.
[[nodiscard]] Point middleOf(std::span<const Point> line);

/// Segments of one wall in a row, along which a door, a window or an opening can lie.
class WallRun {
public:
    /// The segment that ends at corner `end`, and as many more as follow through gentle bends or `corners`.
    [[nodiscard]] static WallRun around(const WallLine& wall, std::size_t end,
                                        std::span<const Point> corners = {});
    /// The whole wall. A ring is opened opposite that segment.
    [[nodiscard]] static WallRun whole(const WallLine& wall, std::size_t end);

    [[nodiscard]] const std::vector<Point>& points() const { return m_points; }
    /// The same segments, after the wall has moved.
    [[nodiscard]] WallRun on(const WallLine& moved) const;
    /// These give the corners of a part of it, with the bends on the way.
    [[nodiscard]] std::vector<Point> between(LinePlace from, LinePlace to) const;
    /// As near to being centred on `middle` as fits.
    [[nodiscard]] std::vector<Point> stretch(LinePlace middle, double metres) const;

private:
    using Passes = std::function<bool(const Segment& before, const Segment& after)>;

    WallRun(const WallLine& wall, std::vector<std::size_t> corners);
    [[nodiscard]] static WallRun through(const WallLine& wall, std::size_t end, const Passes& passes);

    std::vector<std::size_t> m_corners; ///< Of the wall.
    std::vector<Point> m_points;
};

} // namespace picket::wsn
