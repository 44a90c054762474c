#include "wsn/import/picture/ink.h"
#include "wsn/import/picture/strokes.h"

namespace picket::wsn::picture {
namespace {

constexpr double thinnestFrame = 0.06; // Metres across a window's lines. A single line is thinner.
constexpr double jambReach = 0.45;     // Metres from the end of a wall to where the window's middle begins.
constexpr double shortestPane = 0.5;   // Metres.

} // namespace

void addBays(Gaps& gaps, const std::vector<Stroke>& strokes, const Mask& walls, const Mask& lines,
             double pixel) {
    const double reach = jambReach / pixel;
    Mask known = walls;
    for (const Stroke& window : gaps.windows)
        drawLine(known, window.points.front(), window.points.back(), static_cast<int>(reach / 2));
    std::vector<Point> jambs;
    for (const Stroke& wall : strokes) {
        if (wall.freeStart)
            jambs.push_back(wall.points.front());
        if (wall.freeEnd)
            jambs.push_back(wall.points.back());
    }
    const auto reachesJamb = [&](Point& end) {
        const auto jamb = std::ranges::min_element(jambs, {}, [end](Point at) { return distance(at, end); });
        if (jamb == jambs.end() || distance(*jamb, end) > reach)
            return false;
        end = *jamb;
        return true;
    };
    const Mask filled = withCavitiesFilled(lines, pixel);
    const Mask frames = openedBy(where(filled, [&](int i) { return filled[i] && !known[i]; }),
                                 std::max(3, static_cast<int>(std::ceil(thinnestFrame / pixel))));
    for (Stroke& frame : strokesOf(frames))
        if (frame.width < reach && reachesJamb(frame.points.front()) && reachesJamb(frame.points.back()) &&
            distance(frame.points.front(), frame.points.back()) >= shortestPane / pixel)
            gaps.windows.push_back(std::move(frame));
}

} // namespace picket::wsn::picture
