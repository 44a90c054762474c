#include "core/base/text.h"
#include "wsn/import/doubts.h"
#include "wsn/import/drawing/centre_lines.h"
#include "wsn/import/drawing/layers.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/symbols.h"
#include "wsn/import/drawing/tuning.h"

#include <fmt/core.h>

#include <numeric>
#include <set>

namespace picket::wsn::drawn {
namespace {

constexpr double frameMargin =
    0.03; ///< Of the frame's shorter side. Borders and title blocks come this near.
constexpr double leastContents =
    0.5; ///< Of the frame's perimeter, in lines. A hall has less standing free in it.

/// Shapes that touch one another.
struct Cluster {
    std::vector<std::size_t> shapes{};
    Strokes lines{};
    Box box{};
};

std::vector<Cluster> clustersOf(const Sheet& sheet) {
    Strokes lines;
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        if (isWallMaterial(sheet.materials[i]))
            addStrokes(lines, sheet.shapes[i], sheet.materials[i]);
        owners.resize(lines.size(), i);
    }
    std::vector<std::size_t> parents(sheet.shapes.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto rootOf = [&parents](std::size_t shape) {
        while (parents[shape] != shape)
            shape = parents[shape] = parents[parents[shape]];
        return shape;
    };
    const StrokeIndex index(lines);
    for (std::size_t i = 0; i < lines.size(); ++i)
        for (const Point end : {lines[i].from, lines[i].to})
            for (const int other : index.near(end, end, thickestWall))
                if (distance(lines[other].nearest(end), end) <= thickestWall)
                    parents[rootOf(owners[other])] = rootOf(owners[i]);
    std::map<std::size_t, Cluster> byRoot;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        Cluster& cluster = byRoot[rootOf(owners[i])];
        cluster.lines.push_back(lines[i]);
        if (cluster.shapes.empty() || cluster.shapes.back() != owners[i])
            cluster.shapes.push_back(owners[i]);
    }
    std::vector<Cluster> clusters;
    for (auto& [root, cluster] : byRoot) {
        cluster.box = boundsOf(cluster.lines);
        clusters.push_back(std::move(cluster));
    }
    return clusters;
}

bool encloses(const Box& outer, const Box& inner) {
    return outer.holds(inner.low) && outer.holds(inner.high);
}

bool isBuildingSized(const Cluster* cluster) {
    const Point size = cluster->box.high - cluster->box.low;
    return std::min(size.x, size.y) > widestGate;
}

bool isRectangle(const Cluster& cluster) {
    const Strokes sides = edgesOf(Region(cluster.box));
    return Nearness(cluster.lines).lengthBeyond(sides, thickestWall / 2) == 0;
}

/// An outer wall is drawn as the walls within it are. A frame has another layer, or one line where they have
/// two.
bool differsFrom(const Cluster& frame, const std::vector<const Cluster*>& contents, const Sheet& sheet) {
    std::set<std::string> layers;
    Strokes lines;
    for (const Cluster* cluster : contents) {
        append(lines, cluster->lines);
        for (const std::size_t shape : cluster->shapes)
            layers.insert(sheet.shapes[shape].layer);
    }
    const Strokes middles = centreLines(frame.lines);
    if (solidShareOf(middles) > 0.5) {
        // A border of two lines is told from a wall by the single lines of its title block.
        const Strokes inner = splitBy(middles, Region(frame.box.grown(-2 * thickestWall))).inside;
        return !inner.empty() && solidShareOf(inner) < 0.5 && solidShareOf(centreLines(lines)) > 0.5;
    }
    return solidShareOf(centreLines(lines)) > 0.5 ||
           std::ranges::none_of(frame.shapes, [&](std::size_t shape) {
               const std::string named = materialOfName(sheet.shapes[shape].layer);
               return layers.contains(sheet.shapes[shape].layer) ||
                      (isWallMaterial(named) && named != "glass");
           });
}

} // namespace

std::vector<Doubt> leaveOutFrames(Sheet& sheet, std::vector<std::string>& notes) {
    std::vector<Doubt> doubts;
    const std::vector<Cluster> clusters = clustersOf(sheet);
    for (const Cluster& frame : clusters) {
        const Point size = frame.box.high - frame.box.low;
        const auto isSettled = [&sheet](std::size_t shape) {
            return sheet.chosen[shape] || sheet.materials[shape].empty();
        };
        if (std::min(size.x, size.y) < 2 * smallestPlan || std::ranges::any_of(frame.shapes, isSettled))
            continue;
        const Box inner = frame.box.grown(-frameMargin * std::min(size.x, size.y));
        std::vector<const Cluster*> contents;
        std::vector<const Cluster*> border;
        double borderLength = 0;
        double contentsLength = 0;
        for (const Cluster& other : clusters) {
            if (!encloses(frame.box, other.box))
                continue;
            const bool isContent = encloses(inner, other.box);
            (isContent ? contents : border).push_back(&other);
            (isContent ? contentsLength : borderLength) +=
                encloses(other.box, inner) ? 0 : lengthOf(other.lines);
        }
        if (contentsLength <=
                std::max({borderLength, leastContents * 2 * (size.x + size.y), lengthOf(frame.lines) / 3}) ||
            !isRectangle(frame))
            continue;
        const std::string rectangle = fmt::format("The rectangle from {} to {}", placeInWords(frame.box.low),
                                                  placeInWords(frame.box.high));
        if (!differsFrom(frame, contents, sheet)) {
            if (contentsLength > lengthOf(frame.lines) && std::ranges::any_of(contents, isBuildingSized))
                doubts.push_back({Doubt::Kind::Unenclosed,
                                  rectangle + " was read as a wall, though it touches little within it",
                                  "If it is a sheet's frame, leave it out with --crop", frame.box.low,
                                  "--crop"});
            continue;
        }
        for (const Cluster* cluster : border)
            for (const std::size_t shape : cluster->shapes)
                if (!sheet.chosen[shape])
                    sheet.materials[shape].clear();
        notes.push_back(fmt::format("{} was left out as a sheet's frame, with all that touches it. If it is "
                                    "a wall, give --layers '{}=brick'",
                                    rectangle, sheet.shapes[frame.shapes.front()].layer));
    }
    return doubts;
}

} // namespace picket::wsn::drawn
