#include "wsn/import/picture/rooms.h"

namespace picket::wsn::picture {
namespace {

constexpr float neckShare = 0.8F; // Of the smaller space's width. A wider way between them is no doorway.
constexpr float ripple = 2;       // Pixels of clearance that a rough wall adds or takes.

/// The pixels off the barriers, the clearest first. A counting sort, to a quarter of a pixel.
std::vector<int> byClearance(const Image<float>& clearance) {
    const auto stepOf = [](float value) { return static_cast<std::size_t>(4 * value); };
    std::vector<std::vector<int>> steps(stepOf(std::ranges::max(clearance.pixels)) + 1);
    for (int i = 0; i < clearance.size(); ++i)
        if (clearance[i] > 0)
            steps[stepOf(clearance[i])].push_back(i);
    std::vector<int> order;
    for (std::size_t step = steps.size(); step-- > 0;)
        order.insert(order.end(), steps[step].begin(), steps[step].end());
    return order;
}

/// A watershed of the clearance. Each pixel points towards the clearest one of its room.
class Basins {
public:
    explicit Basins(const Mask& barriers)
        : m_clearance(distanceTo(barriers)), m_parent(barriers.width, barriers.height, -1) {
        for (const int pixel : byClearance(m_clearance))
            add(pixel);
    }

    int peakOf(int pixel) {
        while (m_parent[pixel] != pixel)
            pixel = m_parent[pixel] = m_parent[m_parent[pixel]];
        return pixel;
    }

private:
    void add(int pixel) {
        int uphill = -1;
        forNeighbours(m_parent, pixel, Touch::Sides, [&](int next) {
            if (m_parent[next] >= 0 && (uphill < 0 || m_clearance[next] > m_clearance[uphill]))
                uphill = next;
        });
        m_parent[pixel] = uphill < 0 ? pixel : uphill;
        forNeighbours(m_parent, pixel, Touch::Sides, [&](int next) {
            if (m_parent[next] >= 0)
                meet(peakOf(pixel), peakOf(next), m_clearance[pixel]);
        });
    }

    void meet(int low, int high, float neck) {
        if (m_clearance[low] > m_clearance[high])
            std::swap(low, high);
        if (neck >= std::min(neckShare * m_clearance[low], m_clearance[low] - ripple))
            m_parent[low] = high;
    }

    Image<float> m_clearance;
    Image<int> m_parent;
};

/// The least convex function of the row that is nowhere right of `first`, where that is given.
std::vector<double> convexSide(const std::vector<std::optional<int>>& first, double beyond) {
    std::vector<int> corners;
    const auto slope = [&](int from, int to) { return 1.0 * (*first[to] - *first[from]) / (to - from); };
    for (int row = 0; row < std::ssize(first); ++row) {
        if (!first[row])
            continue;
        while (corners.size() > 1 &&
               slope(corners[corners.size() - 2], corners.back()) >= slope(corners.back(), row))
            corners.pop_back();
        corners.push_back(row);
    }
    std::vector<double> side(first.size(), beyond);
    for (std::size_t i = 1; i < corners.size(); ++i)
        for (int row = corners[i - 1]; row <= corners[i]; ++row)
            side[row] = *first[corners[i - 1]] + slope(corners[i - 1], corners[i]) * (row - corners[i - 1]);
    return side;
}

} // namespace

std::vector<Component> roomsOf(const Mask& barriers) {
    Basins basins(barriers);
    Image<int> numbers(barriers.width, barriers.height, -1);
    std::vector<Component> rooms;
    for (int i = 0; i < barriers.size(); ++i) {
        if (barriers[i])
            continue;
        int& number = numbers[basins.peakOf(i)];
        if (number < 0) {
            number = static_cast<int>(rooms.size());
            rooms.emplace_back();
        }
        rooms[number].pixels.push_back(i);
    }
    return rooms;
}

Mask hullOf(const Mask& mask) {
    std::vector<std::optional<int>> first(mask.height);
    std::vector<std::optional<int>> mirroredLast(mask.height);
    for (int i = 0; i < mask.size(); ++i) {
        if (!mask[i])
            continue;
        first[i / mask.width] = first[i / mask.width].value_or(i % mask.width);
        mirroredLast[i / mask.width] = -(i % mask.width);
    }
    const std::vector<double> left = convexSide(first, mask.width);
    const std::vector<double> right = convexSide(mirroredLast, mask.width);
    return where(mask, [&](int i) {
        return i % mask.width >= left[i / mask.width] && i % mask.width <= -right[i / mask.width];
    });
}

} // namespace picket::wsn::picture
