#include "wsn/handover/setting_out.h"

#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/model/catalogue.h"

#include <algorithm>
#include <limits>

namespace picket::wsn {
namespace {

using To = TapeMeasure::To;

constexpr double sameSurface = 0.005; ///< Metres. Nearer than the centimetres that are printed can tell.
constexpr double onTheWall = 1e-9; ///< Metres: rounding only, so that the side of a wall is never mistaken.
constexpr double leastCrossing = 0.5;  ///< The sine of 30°. Flatter tapes more than double an error.
constexpr double squareWithin = 1e-3;  ///< A cosine: 1 mm in a metre along the wall.
constexpr std::size_t wallsTried = 64; ///< The nearest. Further ones are all but surely behind these.
constexpr double longestTape = 30;     ///< Metres: the usual long tape, and a laser measure in daylight.
constexpr std::array<Point, 4> compassPoints{{{-1, 0}, {0, -1}, {1, 0}, {0, 1}}};

std::vector<WallSegment> wallsAsDrawn(const Scenario& scenario) {
    if (scenario.geometry == Geometry::Drawn)
        return drawnSegmentsOf(scenario);
    std::vector<WallSegment> segments;
    for (const WallLine& wall : scenario.walls) {
        const auto material = std::ranges::find(scenario.materials, wall.material, &Material::name);
        for (std::size_t end = 1; end < wall.points.size() && material != scenario.materials.end(); ++end)
            segments.push_back(
                {segmentOf(wall, end), static_cast<int>(material - scenario.materials.begin())});
    }
    return segments;
}

struct WallPiece {
    Point start{}; ///< From the place.
    Point along{}; ///< Of length 1.
    double length = 0;
    double thickness = 0;
    const Material* material = nullptr;
};

struct Reach {
    TapeMeasure measure{};
    Point direction{};
    bool square = true;
};

/// A tape held at one place.
class Tape {
public:
    Tape(const Scenario& scenario, Point place, double height)
        : m_scenario(scenario), m_place(place), m_height(height) {
        for (const WallSegment& wall : wallsAsDrawn(scenario))
            if (const double length = wall.line.length(); length > 0)
                m_pieces.push_back({wall.line.from - place, unitVector(wall.line.to - wall.line.from), length,
                                    wall.thickness, &scenario.materials[wall.material]});
    }

    /// Every surface that it meets squarely, and the site's edges whatever is in the way.
    [[nodiscard]] std::vector<Reach> reaches() const {
        std::vector<Reach> found;
        for (const Point direction : directions()) {
            const Reach ground = toGround(direction);
            const Reach first = toWall(direction, ground.measure.metres).value_or(ground);
            if (first.square && first.measure.to != To::SiteEdge)
                found.push_back(first);
        }
        for (const Point direction : compassPoints)
            found.push_back(toEdge(direction));
        return found;
    }

private:
    /// Those of the compass, and those square to the nearest walls that the place lies beside.
    [[nodiscard]] std::vector<Point> directions() const {
        std::vector<std::pair<double, Point>> normals;
        for (const WallPiece& piece : m_pieces) {
            const double foot = -piece.start.x * piece.along.x - piece.start.y * piece.along.y;
            const double offset = cross(piece.along, piece.start);
            const double side = offset < 0 ? -1 : 1;
            if (foot >= 0 && foot <= piece.length)
                normals.emplace_back(std::abs(offset), Point{-side * piece.along.y, side * piece.along.x});
        }
        std::ranges::stable_sort(normals, {}, &std::pair<double, Point>::first);
        std::vector<Point> result(compassPoints.begin(), compassPoints.end());
        for (std::size_t i = 0; i < std::min(wallsTried, normals.size()); ++i)
            if (std::ranges::find(result, normals[i].second) == result.end())
                result.push_back(normals[i].second);
        return result;
    }

    /// Of walls in one place the last drawn counts, and an opening lets the tape through.
    [[nodiscard]] std::optional<Reach> toWall(Point direction, double limit) const {
        std::vector<std::pair<double, const WallPiece*>> hits;
        for (const WallPiece& piece : m_pieces) {
            const double sine = cross(direction, piece.along);
            if (sine == 0)
                continue;
            const double metres = cross(piece.start, piece.along) / sine;
            const double at = cross(piece.start, direction) / sine;
            if (metres < -onTheWall || metres > limit + sameSurface || at < 0 || at > piece.length)
                continue;
            std::erase_if(hits, [&](const auto& hit) { return std::abs(hit.first - metres) < sameSurface; });
            if (piece.material->lossDb > 0 && piece.material->height.value_or(m_height) >= m_height)
                hits.emplace_back(metres, &piece);
        }
        if (hits.empty())
            return std::nullopt;
        const auto [metres, piece] = std::ranges::min(hits);
        const double toFace = metres - piece->thickness / 2;
        return Reach{{To::Wall, piece->material->name, std::max(0.0, toFace), bearing({}, direction)},
                     direction,
                     std::abs(direction.x * piece->along.x + direction.y * piece->along.y) < squareWithin};
    }

    /// The first face between open and solid cells, or else the site's edge.
    [[nodiscard]] Reach toGround(Point direction) const {
        const Grid& grid = m_scenario.grid;
        const auto solid = [](const CellKind& kind) { return !kind.watch && kind.lossDbPerM > 0; };
        const int start = grid.nearestCell(m_place);
        const CellKind& here = m_scenario.kindOf(start);
        int column = start % grid.width;
        int row = start / grid.width;
        const auto toLine = [&grid](int index, double from, double step) {
            return step == 0 ? std::numeric_limits<double>::infinity()
                             : ((index + (step > 0 ? 1 : 0)) * grid.cellSize - from) / step;
        };
        for (;;) {
            const double acrossX = toLine(column, m_place.x - grid.origin.x, direction.x);
            const double acrossY = toLine(row, m_place.y - grid.origin.y, direction.y);
            const double step = acrossX < acrossY ? direction.x : direction.y;
            (acrossX < acrossY ? column : row) += step > 0 ? 1 : -1;
            const double metres = std::abs(std::min(acrossX, acrossY));
            if (column < 0 || row < 0 || column >= grid.width || row >= grid.height)
                return {{To::SiteEdge, {}, metres}, direction};
            if (const CellKind& kind = m_scenario.kindOf(row * grid.width + column);
                solid(kind) != solid(here))
                return {{To::Block, (solid(kind) ? kind : here).name, metres, bearing({}, direction)},
                        direction,
                        std::abs(step) == 1};
        }
    }

    [[nodiscard]] Reach toEdge(Point direction) const {
        const Grid& grid = m_scenario.grid;
        const Point corner = direction.x + direction.y > 0 ? grid.farCorner() : grid.origin;
        const double metres = (corner.x - m_place.x) * direction.x + (corner.y - m_place.y) * direction.y;
        return {{To::SiteEdge,
                 {},
                 std::abs(metres),
                 bearing({}, metres < 0 ? Point{-direction.x, -direction.y} : direction)},
                direction};
    }

    const Scenario& m_scenario;
    Point m_place;
    double m_height;
    std::vector<WallPiece> m_pieces;
};

} // namespace

std::array<TapeMeasure, 2> tapeMeasuresOf(const Scenario& scenario, Point place, double height) {
    std::vector<Reach> reaches = Tape(scenario, place, height).reaches();
    std::ranges::stable_sort(reaches, {}, [](const Reach& reach) {
        return std::pair(reach.measure.to == To::SiteEdge, reach.measure.metres);
    });
    // One of the site's edges crosses any direction at 45° or more, so there is always a second.
    const auto second = std::ranges::find_if(reaches, [&reaches](const Reach& reach) {
        return std::abs(cross(reach.direction, reaches.front().direction)) >= leastCrossing;
    });
    return {reaches.front().measure, second->measure};
}

SettingOut settingOutOf(const Scenario& scenario, const std::array<TapeMeasure, 2>& measures) {
    const auto canBeTaped = [&scenario](const TapeMeasure& measure) {
        return measure.metres <= longestTape && (measure.to != To::SiteEdge || !scenario.geoOrigin);
    };
    if (std::ranges::all_of(measures, canBeTaped))
        return SettingOut::Tape;
    return scenario.geoOrigin ? SettingOut::Satellite : SettingOut::Offsets;
}

double roundScale(double least) {
    const double power = std::pow(10.0, std::floor(std::log10(std::max(1.0, least))));
    for (const double step : {1.0, 1.25, 2.0, 2.5, 5.0, 7.5})
        if (const double scale = step * power; scale >= least && scale == std::floor(scale))
            return scale;
    return 10 * power;
}

} // namespace picket::wsn
