#include "wsn/import/picture/ink.h"

namespace picket::wsn::picture {
namespace {

constexpr int paperGrey = 180;      // Even a dull scan's paper is lighter.
constexpr double leastPaper = 0.25; // Of the picture. A plan in full colour still has margins.
constexpr int toneSpread = 12;      // Grey levels either way that JPEG and scanners add to one tone.
constexpr double leastPlainTone =
    0.6;                           // Of the picture. Without paper, a drawing has one ground or flat fills.
constexpr double mostInk = 0.5;    // Of the picture. More is not a line drawing.
constexpr double tintBelow = 0.95; // Of the paper's grey.
/// Of the paper's grey. The first takes the soft edges of thin lines; the others leave out dark floors.
constexpr std::array inkLevels{0.67, 0.5, 0.35, 0.2};
constexpr double paleInkLevel = 0.85; // For a plan drawn wholly in grey or in a light colour.
constexpr double blockWidth = 1.2;    // Metres. No wall is this thick.
constexpr double blockPixels = 12;    // Nor is a line this wide, however small the scale.
constexpr double rimWidth = 0.15;     // Metres.

double shareBetween(const std::vector<std::uint8_t>& grey, int low, int high) {
    const auto count = std::ranges::count_if(grey, [=](int value) { return value >= low && value <= high; });
    return static_cast<double>(count) / static_cast<double>(grey.size());
}

int quantileOf(std::vector<std::uint8_t> grey, double share) {
    const auto nth = grey.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(grey.size() - 1));
    std::ranges::nth_element(grey, nth);
    return *nth;
}

bool isPhotograph(const Mask& grey) {
    if (shareBetween(grey.pixels, paperGrey, 255) >= 2 * leastPaper)
        return false;
    if (shareBetween(grey.pixels, 128, 255) < leastPaper)
        return true;
    const int median = quantileOf(grey.pixels, 0.5);
    const double flat = areaOf(where(grey, [&](int i) { return i > 0 && grey[i] == grey[i - 1]; }));
    return flat < leastPlainTone * grey.size() &&
           shareBetween(grey.pixels, median - toneSpread, median + toneSpread) < leastPlainTone;
}

Mask darkerThan(const Mask& grey, double level) {
    return where(grey, [&](int i) { return grey[i] < level; });
}

Mask blocksIn(const Mask& dark, double pixel) {
    return openedBy(dark, static_cast<int>(std::max(blockPixels, blockWidth / pixel)));
}

/// The lightest cut that leaves more lines than filled areas.
Mask darkOf(const Mask& grey, int paper, double pixel) {
    const int line = std::max(grey.width, grey.height) / 2; // The least ink that could draw a room.
    Mask lightest = darkerThan(grey, inkLevels[0] * paper);
    for (const double level : inkLevels) {
        Mask dark = darkerThan(grey, level * paper);
        if (areaOf(dark) >= line && 3 * areaOf(blocksIn(dark, pixel)) < areaOf(dark))
            return dark;
    }
    if (areaOf(lightest) >= line)
        return lightest;
    const Mask pale = darkerThan(grey, paleInkLevel * paper);
    const Mask fills = blocksIn(pale, pixel);
    return 3 * areaOf(fills) < areaOf(pale) ? pale : lightest;
}

} // namespace

bool isNegative(const std::vector<std::uint8_t>& grey) {
    constexpr double fewestLines = 0.001; // Of the picture. With less that is bright, nothing is drawn on it.
    return shareBetween(grey, 128, 255) < leastPaper && shareBetween(grey, paperGrey, 255) >= fewestLines;
}

Ink inkOf(const Mask& grey, double pixel) {
    const Mask blank(grey.width, grey.height);
    if (isPhotograph(grey))
        return {blank, blank, blank};
    const int paper = quantileOf(grey.pixels, 1 - leastPaper / 2);
    const Mask dark = darkOf(grey, paper, pixel);
    const Mask blocks = blocksIn(dark, pixel);
    const Image<float> depth = depthIn(blocks);
    const double rim = std::max(3.0, rimWidth / pixel);
    const Mask lines = where(dark, [&](int i) { return dark[i] && depth[i] <= rim; });
    if (areaOf(lines) > mostInk * grey.size())
        return {blank, blank, blank};
    return {lines, blocks, where(grey, [&](int i) { return !dark[i] && grey[i] < tintBelow * paper; })};
}

} // namespace picket::wsn::picture
