#pragma once

#include "wsn/scenario.h"

#include <algorithm>
#include <array>

/// The few operations on images that finding walls needs. OpenCV has most of them, but it would load LAPACK
/// and OpenGL into every program that links this library.
namespace picket::wsn::picture {

/// Top row first. The centre of the pixel in column c and row r is the point (c + 0.5, r + 0.5).
template <class T>
struct Image {
    int width = 0;
    int height = 0;
    std::vector<T> pixels{};

    Image() = default;
    Image(int columns, int rows, T value = {})
        : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows, value) {}

    [[nodiscard]] int size() const { return width * height; }
    [[nodiscard]] bool holds(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
    [[nodiscard]] T get(int x, int y, T beyond = {}) const {
        return holds(x, y) ? pixels[y * width + x] : beyond;
    }
    [[nodiscard]] T at(Point point, T beyond = {}) const {
        const bool within = point.x >= 0 && point.y >= 0 && point.x < width && point.y < height;
        return within ? get(static_cast<int>(point.x), static_cast<int>(point.y)) : beyond;
    }
    [[nodiscard]] Point centre(int pixel) const {
        const int row = pixel / width;
        return {pixel % width + 0.5, row + 0.5};
    }
    T& operator[](int pixel) { return pixels[pixel]; }
    const T& operator[](int pixel) const { return pixels[pixel]; }
};
using Mask = Image<std::uint8_t>;

/// Clockwise from north, so that the even ones share a side.
inline constexpr std::array<std::array<int, 2>, 8> compass{
    {{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}}};

enum class Touch { Corners = 1, Sides = 2 }; ///< The stride through `compass`.

template <class T, class Visit>
void forNeighbours(const Image<T>& image, int pixel, Touch touch, const Visit& visit) {
    const int x = pixel % image.width;
    const int y = pixel / image.width;
    for (int way = 0; way < 8; way += static_cast<int>(touch))
        if (image.holds(x + compass[way][0], y + compass[way][1]))
            visit(pixel + compass[way][1] * image.width + compass[way][0]);
}

/// The pixels of an image of that size whose number passes `test`.
template <class T, class Test>
[[nodiscard]] Mask where(const Image<T>& like, const Test& test) {
    Mask mask(like.width, like.height);
    for (int i = 0; i < mask.size(); ++i)
        mask[i] = test(i) ? 1 : 0;
    return mask;
}

/// Pixels that are joined to each other.
struct Component {
    std::vector<int> pixels{};
    int left = 0, top = 0, right = 0, bottom = 0; ///< Inclusive.

    [[nodiscard]] int extent() const { return std::max(right - left, bottom - top) + 1; }
    [[nodiscard]] double area() const { return static_cast<double>(pixels.size()); }
    [[nodiscard]] double shareIn(const Mask& mask) const;
    [[nodiscard]] float most(const Image<float>& values) const;
    void paint(Mask& mask, std::uint8_t value) const;
};

[[nodiscard]] std::vector<Component> piecesOf(Mask mask, Touch touch);
[[nodiscard]] Mask inverseOf(const Mask& mask);
[[nodiscard]] double areaOf(const Mask& mask);
/// The longer side of the box round all that is set.
[[nodiscard]] int extentOf(const Mask& mask);
/// Pixels to the nearest one that is set, by straight and diagonal steps.
[[nodiscard]] Image<float> distanceTo(const Mask& mask);
/// The same to the nearest that is not set, or is beyond the edge: half a stroke's width, along its middle.
[[nodiscard]] Image<float> depthIn(const Mask& mask);
/// What a square of that side can cover without leaving the mask.
[[nodiscard]] Mask openedBy(const Mask& mask, int side);
/// Sets the pixels within `reach` columns and rows of the line.
void drawLine(Mask& mask, Point from, Point to, int reach);

} // namespace picket::wsn::picture
