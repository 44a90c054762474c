#include "wsn/import/drawing/centre_lines.h"

#include "wsn/import/drawing/tuning.h"

namespace picket::wsn::drawn {
namespace {

/// A stroke as seen from a parallel one, in that one's own coordinates.
struct Face {
    Point low{}, high{};
    int stroke = 0;

    [[nodiscard]] double offsetAt(double along) const {
        return std::lerp(low.y, high.y, (along - low.x) / (high.x - low.x));
    }
};

/// Parallel strokes must agree on which side is left. Few walls run across this slant, where they might not.
void orient(Stroke& stroke) {
    constexpr double slant = 0.37;
    if (stroke.to.x - stroke.from.x + slant * (stroke.to.y - stroke.from.y) < 0)
        std::swap(stroke.from, stroke.to);
}

/// The two strokes that leave the ends of a short one to the same side, if it has them.
std::optional<std::array<int, 2>> legsOf(const Stroke& stroke, const Strokes& strokes,
                                         const StrokeIndex& index) {
    if (stroke.length() > thickestWall)
        return std::nullopt;
    for (const double side : {-1, 1}) {
        std::array legs{-1, -1};
        for (const int other : index.near(stroke.from, stroke.to, touching)) {
            const Stroke& leg = strokes[other];
            for (const auto& [foot, tip] : {std::pair(leg.from, leg.to), std::pair(leg.to, leg.from)})
                for (const int end : {0, 1})
                    if (distance(foot, end == 0 ? stroke.from : stroke.to) < touching &&
                        side * stroke.local(tip).y > touching)
                        legs[end] = other;
        }
        if (legs[0] >= 0 && legs[1] >= 0 && strokes[legs[0]].isParallelTo(strokes[legs[1]]))
            return legs;
    }
    return std::nullopt;
}

/// The line that closes the end of a wall would be taken for a face of the next wall across. Of the sides of
/// a small pier, the shorter are the ends.
Strokes withoutCaps(const Strokes& strokes) {
    const StrokeIndex index(strokes);
    Strokes kept;
    for (const Stroke& stroke : strokes) {
        const auto isShorterCap = [&](int leg) {
            return strokes[leg].length() < stroke.length() + touching && legsOf(strokes[leg], strokes, index);
        };
        if (const auto legs = legsOf(stroke, strokes, index);
            !legs || std::ranges::any_of(*legs, isShorterCap))
            kept.push_back(stroke);
    }
    return kept;
}

std::vector<Face> facesBeside(const Stroke& stroke, const Strokes& strokes, const StrokeIndex& index) {
    constexpr double reach = 3 * thickestWall; // Far enough to see whether a neighbour is paired elsewhere.
    std::vector<Face> faces;
    for (const int other : index.near(stroke.from, stroke.to, reach)) {
        Face face{stroke.local(strokes[other].from), stroke.local(strokes[other].to), other};
        if (face.low.x > face.high.x)
            std::swap(face.low, face.high);
        if (stroke.isParallelTo(strokes[other]) && face.high.x > 0 && face.low.x < stroke.length())
            faces.push_back(face);
    }
    return faces;
}

/// The faces of the wall that stroke `own` belongs to at that place, from right to left.
std::vector<Face> wallAt(double along, std::vector<Face> faces, int own) {
    std::erase_if(faces, [along](const Face& face) { return face.low.x > along || face.high.x < along; });
    std::ranges::sort(faces, {}, [along](const Face& face) {
        return std::pair(std::llround(face.offsetAt(along) / touching), face.stroke);
    });
    std::vector<Face> wall;
    for (const Face& face : faces) {
        if (!wall.empty() && face.offsetAt(along) - wall.front().offsetAt(along) > thickestWall) {
            if (std::ranges::count(wall, own, &Face::stroke) > 0)
                break;
            wall.clear();
        }
        wall.push_back(face);
    }
    return wall;
}

/// The places along a stroke between which its neighbours stay the same.
std::vector<double> cutsOf(double length, const std::vector<Face>& faces) {
    std::vector<double> cuts{0, length};
    for (const Face& face : faces)
        for (const double along : {face.low.x, face.high.x})
            if (along > touching && along < length - touching)
                cuts.push_back(along);
    std::ranges::sort(cuts);
    cuts.erase(std::unique(cuts.begin(), cuts.end(), [](double a, double b) { return b - a < touching; }),
               cuts.end());
    return cuts;
}

void appendOrLengthen(Strokes& strokes, const Stroke& next) {
    if (!strokes.empty() && strokes.back().material == next.material &&
        distance(strokes.back().to, next.from) < touching &&
        std::abs(strokes.back().local(next.to).y) < touching) {
        strokes.back().to = next.to;
        strokes.back().thickness = std::min(strokes.back().thickness, next.thickness);
    } else {
        strokes.push_back(next);
    }
}

struct Sorted {
    Strokes middles, singles;
};

/// Of the faces of one wall, only the rightmost adds anything.
void sortStroke(int own, const Strokes& strokes, const StrokeIndex& index, Sorted& sorted) {
    const Stroke& stroke = strokes[own];
    const std::vector<Face> faces = facesBeside(stroke, strokes, index);
    const std::vector<double> cuts = cutsOf(stroke.length(), faces);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const double middle = (cuts[i - 1] + cuts[i]) / 2;
        const std::vector<Face> wall = wallAt(middle, faces, own);
        if (wall.empty() || wall.front().stroke != own)
            continue;
        const auto centre = [&](double along) { return stroke.at(along, wall.back().offsetAt(along) / 2); };
        const bool glazed = std::ranges::any_of(
            wall, [&strokes](const Face& face) { return strokes[face.stroke].material == "glass"; });
        const bool solid = wall.back().offsetAt(middle) > touching;
        appendOrLengthen(solid ? sorted.middles : sorted.singles,
                         {centre(cuts[i - 1]), centre(cuts[i]), glazed ? "glass" : stroke.material,
                          solid ? wall.back().offsetAt(middle) : 0});
    }
}

/// Such as a wall's outer face at a corner, or its far face at a junction.
bool isTrim(const Stroke& stroke, const Strokes& middles, const StrokeIndex& index) {
    if (stroke.length() > thickestWall)
        return false;
    const Point middle = stroke.at(stroke.length() / 2);
    return std::ranges::any_of(index.near(middle, middle, thickestWall), [&](int other) {
        return distance(middles[other].nearest(middle), middle) <= thickestWall / 2 + stroke.length() / 2;
    });
}

} // namespace

Strokes centreLines(Strokes strokes) {
    strokes = withoutCaps(strokes);
    std::ranges::for_each(strokes, orient);
    const StrokeIndex index(strokes);
    Sorted sorted;
    for (int own = 0; own < std::ssize(strokes); ++own)
        sortStroke(own, strokes, index, sorted);
    const StrokeIndex middles(sorted.middles);
    Strokes lines = sorted.middles;
    lines.insert(lines.end(), sorted.singles.begin(), sorted.singles.end());
    std::erase_if(
        lines, [&](const Stroke& line) { return !line.isSolid() && isTrim(line, sorted.middles, middles); });
    return lines;
}

} // namespace picket::wsn::drawn
