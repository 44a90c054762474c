#include "wsn/detail/cover/first_stations.h"

#include "wsn/detail/cover/tuning.h"

namespace picket::wsn::cover {
namespace {

/// Gathers the stations of one type, and leaves out those that would crowd earlier ones.
class StationList {
public:
    StationList(const Task& task, int type, std::vector<Station>& out)
        : m_task(task), m_site(task.site()), m_type(type), m_step(stationStepOf(task, type)),
          m_pins(task.places().indexOfPins()), m_listed(m_site.bounds(), m_step), m_out(out) {}

    void addWallEnds() {
        for (const SiteWall* wall : m_site.obstacles().wallsIn({{}, m_site.toCells(m_site.bounds().high)})) {
            const Segment line{m_site.toMetres(wall->line.from), m_site.toMetres(wall->line.to)};
            const double off = wall->halfThickness * m_site.grid().cellSize + wallTypeGap;
            addRoundEnd(line, off);
            addRoundEnd({line.to, line.from}, off);
        }
    }

    void addAlongWalls(std::span<const WallFace> faces) {
        const double step = std::min(m_step, stationStepOnWalls());
        for (const WallFace& face : faces) {
            const int steps = static_cast<int>(std::ceil(distance(face.from, face.to) / step));
            for (int i = 0; i < steps; ++i)
                add(face.at((i + 0.5) / steps, wallTypeGap), crowding * step);
        }
    }

    /// In staggered rows, as discs cover best.
    void addOverFloor() {
        const Box bounds = m_site.bounds();
        for (int row = 0; bounds.low.y + (row + 0.5) * m_step < bounds.high.y && !m_task.stopped(); ++row)
            for (int half = 1 + row % 2; bounds.low.x + half * m_step / 2 < bounds.high.x; half += 2)
                add(bounds.low + m_step * Point{half / 2.0, row + 0.5} + offGridLines, crowding * m_step);
    }

private:
    static constexpr double crowding = 0.6; ///< Of a step. A place this near a listed one adds little.
    static constexpr Point offGridLines{0.003, 0.003}; ///< Metres. No mark is put on one.

    /// Walls are few beside the floor, so a type that needs one can afford twice the stations on them.
    [[nodiscard]] double stationStepOnWalls() const {
        return typesOf(m_task.scenario())[m_type].mount == Mount::Wall ? m_step / 2 : m_step;
    }

    /// At the start of `line`, whose faces take a sensor at a distance of `off`.
    void addRoundEnd(const Segment& line, double off) {
        constexpr double slideGrowth = 1.5; // A sharp corner or a thick wall leaves room only further along.
        const Point along = unitVector(line.to - line.from);
        const double spacing = line.length() < m_step ? crowding * m_step : 0; // A curve has many ends.
        for (const Point side : {line.normal(), -line.normal()}) {
            add(line.from + off * (side - along), spacing);
            for (int i = 0; wallTypeGap * std::pow(slideGrowth, i) < std::min(m_step, line.length()); ++i)
                if (add(line.from + off * side + wallTypeGap * std::pow(slideGrowth, i) * along,
                        std::max(spacing, markGap)))
                    break;
        }
        add(line.from - tuning::doorMiddle * along + offGridLines, crowding * m_step);
    }

    /// Returns whether the place is allowed, even if it is too near another to be listed.
    bool add(Point wanted, double spacing) {
        const Point point = m_task.places().rounded(wanted);
        if (!m_task.places().allows({point, m_type}, m_pins))
            return false;
        const auto crowds = [&](int, Point other) {
            return distance(point, other) < spacing &&
                   !m_site.obstacles().crossesWall({m_site.toCells(point), m_site.toCells(other)});
        };
        if (!m_listed.any(Box::around(point, spacing), crowds)) {
            m_listed.insert(0, point);
            m_out.emplace_back(m_task.sensing(), m_type, Candidate{point});
        }
        return true;
    }

    const Task& m_task;
    const Site& m_site;
    int m_type;
    double m_step;
    PointIndex m_pins, m_listed;
    std::vector<Station>& m_out;
};

} // namespace

double stationStepOf(const Task& task, int type) {
    const double floor = task.site().grid().cellSize * std::sqrt(task.site().watchedCount());
    return std::min(task.sensing().types()[type].reach() / tuning::stationsPerRange,
                    floor / std::sqrt(tuning::fewestStations));
}

std::vector<Station> firstStations(const Task& task) {
    std::vector<Station> stations;
    const std::vector<WallFace> faces =
        task.choosesCandidates() ? std::vector<WallFace>{} : wallFacesIn(task.site(), task.site().bounds());
    for (const int type : task.prices().usableTypes()) {
        for (const Candidate& candidate : task.places().candidates())
            if (task.places().accepts(candidate, type))
                stations.emplace_back(task.sensing(), type, candidate);
        if (task.choosesCandidates())
            continue;
        StationList list(task, type, stations);
        list.addWallEnds();
        list.addAlongWalls(faces);
        if (typesOf(task.scenario())[type].mount != Mount::Wall)
            list.addOverFloor();
    }
    return stations;
}

} // namespace picket::wsn::cover
