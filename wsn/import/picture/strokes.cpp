#include "wsn/import/picture/strokes.h"

#include <span>

namespace picket::wsn::picture {
namespace {

constexpr double leastStray = 1.5; // Pixels that a straight line's steps stray from it.
constexpr double strayShare = 0.3; // Of its width, which keeps a centre line well inside its wall.

std::array<bool, 8> ringOf(const Mask& mask, int pixel) {
    std::array<bool, 8> ring{};
    for (int way = 0; way < 8; ++way)
        ring[way] = mask.get(pixel % mask.width + compass[way][0], pixel / mask.width + compass[way][1]) != 0;
    return ring;
}

/// Guo and Hall's test, which peels opposite sides on alternate passes and never breaks a line.
bool peels(const std::array<bool, 8>& ring, int pass) {
    int crossings = 0;
    int before = 0;
    int after = 0;
    for (int way = 0; way < 8; way += 2) {
        crossings += !ring[way] && (ring[way + 1] || ring[(way + 2) % 8]) ? 1 : 0;
        before += ring[way] || ring[(way + 7) % 8] ? 1 : 0;
        after += ring[way] || ring[way + 1] ? 1 : 0;
    }
    const int side = pass % 2 * 4;
    const bool sheltered = (ring[side] || ring[side + 1] || !ring[side + 3]) && ring[side + 2];
    return crossings == 1 && std::min(before, after) >= 2 && std::min(before, after) <= 3 && !sheltered;
}

Mask thinned(Mask mask) {
    std::vector<int> left;
    for (int i = 0; i < mask.size(); ++i)
        if (mask[i])
            left.push_back(i);
    for (int pass = 0, idle = 0; idle < 2; ++pass) {
        std::vector<int> peeled;
        for (const int i : left)
            if (peels(ringOf(mask, i), pass))
                peeled.push_back(i);
        for (const int i : peeled)
            mask[i] = 0;
        std::erase_if(left, [&](int i) { return !mask[i]; });
        idle = peeled.empty() ? idle + 1 : 0;
    }
    return mask;
}

/// A diagonal neighbour counts only if no step round the corner leads to it, so a stair has no junctions.
std::vector<int> linksOf(const Mask& skeleton, int pixel) {
    const std::array<bool, 8> ring = ringOf(skeleton, pixel);
    std::vector<int> links;
    for (int way = 0; way < 8; ++way)
        if (ring[way] && (way % 2 == 0 || !(ring[way - 1] || ring[(way + 1) % 8])))
            links.push_back(pixel + compass[way][1] * skeleton.width + compass[way][0]);
    return links;
}

std::vector<int> follow(const Mask& skeleton, Mask& walked, int start, int next) {
    std::vector<int> path{start, next};
    for (std::vector<int> links;
         path.back() != start && (links = linksOf(skeleton, path.back())).size() == 2;) {
        walked[path.back()] = 1;
        path.push_back(links[links[0] == path[path.size() - 2] ? 1 : 0]);
    }
    return path;
}

std::vector<std::vector<int>> pathsOf(const Mask& skeleton) {
    std::vector<std::vector<int>> paths;
    Mask walked(skeleton.width, skeleton.height);
    for (const bool loops : {false, true}) { // What is left after the ends and junctions has neither.
        for (int i = 0; i < skeleton.size(); ++i) {
            if (!skeleton[i] || walked[i] || (!loops && linksOf(skeleton, i).size() == 2))
                continue;
            walked[i] = 1;
            if (linksOf(skeleton, i).empty())
                paths.push_back({i});
            for (const int next : linksOf(skeleton, i))
                if (!walked[next])
                    paths.push_back(follow(skeleton, walked, i, next));
        }
    }
    return paths;
}

double strayOf(Point point, Point from, Point to) {
    const double length = distance(from, to);
    const double cross = (point.x - from.x) * (to.y - from.y) - (point.y - from.y) * (to.x - from.x);
    return length > 0 ? std::abs(cross) / length : distance(point, from);
}

/// Douglas and Peucker's method. Appends all but the first point.
void simplify(std::span<const Point> path, double tolerance, std::vector<Point>& kept) {
    const auto stray = [&](Point point) { return strayOf(point, path.front(), path.back()); };
    const auto furthest = std::ranges::max_element(path, {}, stray);
    if (stray(*furthest) <= tolerance)
        return kept.push_back(path.back());
    simplify({path.begin(), furthest + 1}, tolerance, kept);
    simplify({furthest, path.end()}, tolerance, kept);
}

} // namespace

std::vector<Stroke> strokesOf(const Mask& mask) {
    const Image<float> depth = depthIn(mask);
    const Mask skeleton = thinned(mask);
    std::vector<Stroke> strokes;
    for (const std::vector<int>& path : pathsOf(skeleton)) {
        Stroke stroke{{mask.centre(path.front())},
                      0,
                      linksOf(skeleton, path.front()).size() == 1,
                      linksOf(skeleton, path.back()).size() == 1};
        std::vector<Point> points;
        for (const int i : path) {
            points.push_back(mask.centre(i));
            stroke.width += (2 * depth[i] - 1) / static_cast<double>(path.size());
        }
        if (path.size() == 1) { // A square pier thins to a point.
            strokes.push_back({{points[0], {points[0].x + 1, points[0].y}}, stroke.width, true, true});
            continue;
        }
        // A branch that never leaves the wall that it springs from is a bump on that wall.
        if (stroke.freeStart != stroke.freeEnd &&
            distance(points.front(), points.back()) <= std::max(depth[path.front()], depth[path.back()]))
            continue;
        simplify(points, std::max(leastStray, strayShare * stroke.width), stroke.points);
        if (stroke.points.size() > 2 || stroke.points.front() != stroke.points.back())
            strokes.push_back(std::move(stroke));
    }
    return strokes;
}

} // namespace picket::wsn::picture
