#include "wsn/import/picture/ink.h"

namespace picket::wsn::picture {
namespace {

constexpr double thinnestPartition = 0.08; // Metres. Thinner lines are furniture, text and dimensions.
constexpr double softPixel =
    0.05; // Metres. Finer pictures blur a hairline over two pixels, so walls need three.
constexpr double coarsePixel = 0.1;  // Metres. From here on a hairline is as thick as a wall.
constexpr double shortestWall = 1;   // Metres. Anything smaller that stands alone is a letter or a symbol.
constexpr double letterPixels = 20;  // Lettering stays legible, so at a small scale it outgrows that.
constexpr double shortestPier = 0.3; // Metres, of a piece of wall between two windows.
constexpr double widestCavity = 0.5; // Metres. A narrower closed space is the inside of a wall, or hatching.
constexpr double widestOutlined = 0.3; // Metres between two lines that are one wall.
constexpr double leastSpan = 0.5;      // Of the drawing. Thick lines that span less are not its walls.
constexpr double solidShare = 0.3;     // Of the ink. Filled walls take more, and blots between outlines less.
constexpr double bareShare = 0.7;      // Of the ink. If walls take this much, the plan shows no furniture.
constexpr double frameSpan = 0.8;      // Of the picture, both ways.
constexpr double frameSkew = 0.04; // How far a scan's frame strays from its box, for its length: 2 degrees.
constexpr double framePen = 0.004; // Of the picture: a 1.2 mm pen on A4.

double shortestIn(double pixel) {
    return std::max(letterPixels, shortestWall / pixel);
}

Mask withoutSmallPieces(Mask mask, double shortest) {
    for (const Component& piece : piecesOf(mask, Touch::Corners))
        if (piece.extent() < shortest)
            piece.paint(mask, 0);
    return mask;
}

/// Long thick strokes, and stout piers that window lines tie to them.
Mask thickStrokes(const Mask& lines, int side, double pixel) {
    const Mask thick = openedBy(lines, side);
    Mask walls = withoutSmallPieces(thick, shortestIn(pixel));
    Mask tied(lines.width, lines.height);
    for (const Component& piece : piecesOf(lines, Touch::Corners))
        piece.paint(tied, piece.shareIn(walls) > 0 ? 1 : 0);
    const Mask stout = openedBy(lines, side + side / 2);
    for (const Component& piece : piecesOf(thick, Touch::Corners))
        if (piece.extent() >= shortestPier / pixel && piece.shareIn(tied) > 0 && piece.shareIn(stout) > 0.5)
            piece.paint(walls, 1);
    return walls;
}

bool spans(const Mask& walls, const Mask& lines) {
    double length = 0;
    for (const Component& piece : piecesOf(walls, Touch::Corners))
        length += piece.extent();
    const double drawing = extentOf(lines);
    return length > 0 && std::min<double>(length, extentOf(walls)) >= leastSpan * drawing;
}

/// Whether the piece runs unbroken round the whole of its box.
bool isRectangle(const Component& piece, int width) {
    const int across = piece.right - piece.left + 1;
    const int down = piece.bottom - piece.top + 1;
    const double near = frameSkew * piece.extent();
    Mask columns(across, 1);
    Mask rows(down, 1);
    for (const int i : piece.pixels) {
        const int x = i % width - piece.left;
        const int y = i / width - piece.top;
        columns[x] |= (y < near ? 1 : 0) | (down - y < near ? 2 : 0);
        rows[y] |= (x < near ? 1 : 0) | (across - x < near ? 2 : 0);
    }
    const auto closed = std::ranges::count(columns.pixels, 3) + std::ranges::count(rows.pixels, 3);
    return static_cast<double>(closed) >= (1 - frameSkew) * (across + down);
}

/// Twice the area over the outline, which junctions and lettering hardly change.
double penOf(const Component& piece, const Mask& lines) {
    double outline = 0;
    for (const int i : piece.pixels)
        for (int way = 0; way < 8; way += 2)
            outline +=
                lines.get(i % lines.width + compass[way][0], i / lines.width + compass[way][1]) ? 0 : 1;
    return 2 * piece.area() / outline;
}

} // namespace

Mask withCavitiesFilled(Mask lines, double pixel) {
    const Image<float> clearance = distanceTo(lines);
    for (const Component& space : piecesOf(inverseOf(lines), Touch::Sides))
        if (space.left > 0 && space.top > 0 && space.right < lines.width - 1 &&
            space.bottom < lines.height - 1 &&
            space.most(clearance) <= std::max(2.0, widestCavity / 2 / pixel))
            space.paint(lines, 1);
    return lines;
}

bool eraseSheetFrame(Mask& lines) {
    std::vector<Component> pieces = piecesOf(lines, Touch::Corners);
    const int sheet = std::max(lines.width, lines.height);
    std::erase_if(pieces, [&](const Component& piece) { return piece.extent() < sheet / 5; });
    const auto fillsSheet = [&](const Component& piece) {
        return piece.right - piece.left >= frameSpan * lines.width &&
               piece.bottom - piece.top >= frameSpan * lines.height && isRectangle(piece, lines.width);
    };
    bool found = false;
    for (const Component& frame : pieces) {
        if (!fillsSheet(frame))
            continue;
        // A building's shell may fill the picture too, but then it is no slighter than what it holds.
        const double pen = penOf(frame, lines);
        const auto outweighs = [&](const Component& other) {
            return other.left > frame.left && other.right < frame.right && other.top > frame.top &&
                   (penOf(other, lines) >= 1.5 * pen ||
                    (pen <= framePen * sheet && other.area() > frame.area()));
        };
        if (std::ranges::any_of(pieces, outweighs)) {
            frame.paint(lines, 0);
            found = true;
        }
    }
    return found;
}

WallInk wallInkOf(const Mask& lines, double pixel, std::optional<double> thinnest) {
    const Mask drawn = withoutSmallPieces(lines, shortestIn(pixel));
    const double wanted = std::min<double>(thinnest.value_or(thinnestPartition) / pixel, lines.size());
    const int least = pixel < softPixel ? 3 : 2;
    const int side = std::max(static_cast<int>(std::ceil(wanted - 1e-6)), thinnest ? 1 : least);
    if (side == 1 || (!thinnest && pixel >= coarsePixel))
        return {withCavitiesFilled(drawn, pixel)};
    if (Mask solid = thickStrokes(lines, side, pixel);
        spans(solid, drawn) && (thinnest || areaOf(solid) >= solidShare * areaOf(drawn)))
        return {std::move(solid), side * pixel, true};

    // A wall's two outlines need not be closed at its ends.
    const auto apart = static_cast<int>(std::min<double>(widestOutlined / pixel, lines.size()));
    Mask filled = withCavitiesFilled(inverseOf(openedBy(inverseOf(drawn), std::max(1, apart))), pixel);
    Mask outlined = thickStrokes(filled, side, pixel);
    const double inWalls = areaOf(where(drawn, [&](int i) { return drawn[i] && outlined[i]; }));
    const double share = inWalls / std::max(1.0, areaOf(drawn));
    if (thinnest || (spans(outlined, drawn) && share >= solidShare && share < bareShare))
        return {std::move(outlined), side * pixel};
    return {std::move(filled)};
}

} // namespace picket::wsn::picture
