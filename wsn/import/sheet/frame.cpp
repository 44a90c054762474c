#include "wsn/import/picture/ink.h"
#include "wsn/import/sheet/marks.h"
#include "wsn/import/sheet/tuning.h"

namespace picket::wsn::sheet {
namespace {

constexpr double borderSpan = 0.85; // Of the page, both ways. Margins take the rest.
constexpr double borderPen = 0.004; // Of the page: 1.2 mm on A4.

/// A border may be heavier than any wall. It is known by running round a page with the shape of a sheet of
/// paper, and by leaving the middle to a drawing that does not touch it.
bool eraseBorder(picture::Mask& lines) {
    const int longSide = std::max(lines.width, lines.height);
    const double shape = 1.0 * longSide / std::min(lines.width, lines.height);
    if (shape < 1.28 || shape > 1.56) // From US Letter to Tabloid.
        return false;
    const std::vector<picture::Component> pieces = picture::piecesOf(lines, picture::Touch::Corners);
    if (std::ranges::count_if(pieces,
                              [longSide](const auto& piece) { return piece.extent() > longSide / 5; }) < 2)
        return false;
    const Box middle{{lines.width / 3.0, lines.height / 3.0}, {lines.width / 1.5, lines.height / 1.5}};
    const picture::Mask stout = picture::openedBy(lines, static_cast<int>(borderPen * longSide) + 1);
    bool found = false;
    for (const picture::Component& piece : pieces) {
        if (piece.right - piece.left >= borderSpan * lines.width &&
            piece.bottom - piece.top >= borderSpan * lines.height && piece.shareIn(stout) < 0.5 &&
            std::ranges::none_of(piece.pixels,
                                 [&](int pixel) { return middle.holds(lines.centre(pixel)); })) {
            piece.paint(lines, 0);
            found = true;
        }
    }
    return found;
}

} // namespace

/// A frame is told by what is joined to it, which is quickest to find in pixels.
std::vector<bool> frameMarks(const std::vector<Mark>& marks, const Box& page) {
    constexpr double side = 1200; // Pixels. At 1:100 on A1, a wall is then two wide.
    const double pixel = spanOf(page) / side;
    const auto onSheet = [&](Point point) { return 1 / pixel * page.clamped(point); };
    picture::Mask lines(static_cast<int>(page.high.x / pixel) + 1, static_cast<int>(page.high.y / pixel) + 1);
    const auto isInk = [&page](const Mark& mark) {
        const bool isGround =
            mark.isArea() && mark.parts.size() == 1 && spanOf(boxAround(mark)) > 0.99 * spanOf(page);
        return lightnessOf(mark) < paperLightness && !isGround;
    };
    for (const Mark& mark : marks) {
        // Only the rim of a fill is drawn, and so heavily that it outweighs a pen as the fill would.
        const int reach = mark.isArea() ? 2 : static_cast<int>(std::min(mark.pen / pixel / 2, side / 50));
        if (isInk(mark))
            for (const drawn::Stroke& stroke : strokesOf(mark))
                picture::drawLine(lines, onSheet(stroke.from), onSheet(stroke.to), reach);
    }
    std::vector<bool> framing(marks.size());
    if (picture::eraseSheetFrame(lines) || eraseBorder(lines))
        for (std::size_t i = 0; i < marks.size(); ++i)
            framing[i] = lines.at(onSheet(marks[i].parts[0][0])) == 0 && isInk(marks[i]);
    return framing;
}

} // namespace picket::wsn::sheet
