#include "wsn/import/picture/mask.h"

#include <numbers>

namespace picket::wsn::picture {
namespace {

Image<float> chamfer(const Mask& mask, float beyond) {
    constexpr float diagonal = std::numbers::sqrt2_v<float>;
    Image<float> steps(mask.width, mask.height, static_cast<float>(mask.width + mask.height));
    for (const int way : {1, -1}) {
        for (int y = way > 0 ? 0 : mask.height - 1; y >= 0 && y < mask.height; y += way) {
            for (int x = way > 0 ? 0 : mask.width - 1; x >= 0 && x < mask.width; x += way) {
                float& here = steps[y * mask.width + x];
                here = mask.get(x, y) ? 0
                                      : std::min({here, steps.get(x - way, y, beyond) + 1,
                                                  steps.get(x, y - way, beyond) + 1,
                                                  steps.get(x - 1, y - way, beyond) + diagonal,
                                                  steps.get(x + 1, y - way, beyond) + diagonal});
            }
        }
    }
    return steps;
}

} // namespace

double Component::shareIn(const Mask& mask) const {
    return static_cast<double>(std::ranges::count_if(pixels, [&](int i) { return mask[i] != 0; })) / area();
}

float Component::most(const Image<float>& values) const {
    return values[std::ranges::max(pixels, {}, [&](int i) { return values[i]; })];
}

void Component::paint(Mask& mask, std::uint8_t value) const {
    for (const int i : pixels)
        mask[i] = value;
}

std::vector<Component> piecesOf(Mask mask, Touch touch) {
    std::vector<Component> pieces;
    for (int seed = 0; seed < mask.size(); ++seed) {
        if (!mask[seed])
            continue;
        Component piece{{seed}, mask.width, seed / mask.width};
        mask[seed] = 0;
        for (std::size_t done = 0; done < piece.pixels.size(); ++done) {
            const int pixel = piece.pixels[done];
            piece.left = std::min(piece.left, pixel % mask.width);
            piece.right = std::max(piece.right, pixel % mask.width);
            piece.bottom = std::max(piece.bottom, pixel / mask.width);
            forNeighbours(mask, pixel, touch, [&](int next) {
                if (mask[next])
                    piece.pixels.push_back(next);
                mask[next] = 0;
            });
        }
        pieces.push_back(std::move(piece));
    }
    return pieces;
}

Mask inverseOf(const Mask& mask) {
    return where(mask, [&](int i) { return !mask[i]; });
}

double areaOf(const Mask& mask) {
    return static_cast<double>(mask.size() - std::ranges::count(mask.pixels, 0));
}

int extentOf(const Mask& mask) {
    Component box{{}, mask.width, mask.height, -1, -1};
    for (int y = 0; y < mask.height; ++y)
        for (int x = 0; x < mask.width; ++x)
            if (mask.get(x, y))
                box = {{}, std::min(box.left, x), std::min(box.top, y), std::max(box.right, x), y};
    return std::max(0, box.extent());
}

Image<float> distanceTo(const Mask& mask) {
    return chamfer(mask, static_cast<float>(mask.width + mask.height));
}

Image<float> depthIn(const Mask& mask) {
    return chamfer(inverseOf(mask), 0);
}

Mask openedBy(const Mask& mask, int side) {
    // First the largest square that ends at each pixel, then how far back each one that is large enough
    // reaches.
    Image<int> square(mask.width, mask.height);
    for (int y = 0; y < mask.height; ++y)
        for (int x = 0; x < mask.width; ++x)
            if (mask.get(x, y))
                square[y * mask.width + x] =
                    1 + std::min({square.get(x - 1, y), square.get(x, y - 1), square.get(x - 1, y - 1)});
    for (int y = mask.height - 1; y >= 0; --y)
        for (int x = mask.width - 1; x >= 0; --x)
            square[y * mask.width + x] =
                square.get(x, y) >= side
                    ? side
                    : std::max({1, square.get(x + 1, y), square.get(x, y + 1), square.get(x + 1, y + 1)}) - 1;
    return where(mask, [&](int i) { return square[i] > 0; });
}

void drawLine(Mask& mask, Point from, Point to, int reach) {
    const int steps = static_cast<int>(distance(from, to)) + 1;
    for (int step = 0; step <= steps; ++step) {
        const auto column = static_cast<int>(std::floor(std::lerp(from.x, to.x, 1.0 * step / steps)));
        const auto row = static_cast<int>(std::floor(std::lerp(from.y, to.y, 1.0 * step / steps)));
        for (int y = row - reach; y <= row + reach; ++y)
            for (int x = column - reach; x <= column + reach; ++x)
                if (mask.holds(x, y))
                    mask[y * mask.width + x] = 1;
    }
}

} // namespace picket::wsn::picture
