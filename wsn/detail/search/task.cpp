#include "wsn/detail/search/task.h"

#include "wsn/toolkit/limits.h"

namespace picket::wsn {
namespace {

/// Without a fusion radius, a sensor still adds to its group this many ranges away, and as many cells.
constexpr double scaleInRanges = 3;
constexpr double rangesAcrossSite = 10; ///< Assumed where a sensor alone has no range.
constexpr int positionTries = 4;        ///< Before a box is taken to have no mountable place.
/// The spiral on which a sensor looks for a legal place, which reaches four spacings or cells out.
constexpr int spiralTurns = 400;
constexpr double spiralStep = 0.01;

double scaleOf(const Site& site) {
    const double diagonal = distance(site.bounds().low, site.bounds().high);
    const double own = scaleInRanges * sensorRange(site.scenario()).value_or(diagonal / rangesAcrossSite);
    return std::min(diagonal, site.scenario().fusion.radius.value_or(
                                  std::max(own, scaleInRanges * site.grid().cellSize)));
}

} // namespace

Task::Task(const Scenario& scenario, const PlanOptions& options, PlanCallback onProgress,
           std::stop_token stop)
    : m_sensing(scenario), m_options(options), m_pins(posesOf(scenario, scenario.pinnedSensors())),
      m_candidateIndex(site().bounds(), scaleOf(site()) / 2,
                       1 + static_cast<int>(std::sqrt(scenario.candidates.size()))),
      m_scale(scaleOf(site())),
      m_perStep(std::pow(10.0, std::max(0.0, 3 - std::floor(std::log10(scenario.grid.cellSize))))),
      m_stop(std::move(stop)), m_onProgress(std::move(onProgress)) {
    const PointIndex pinned = indexOfPins();
    for (const Sensor& candidate : scenario.candidates) {
        if (scenario.mountable(candidate.position) &&
            !pinned.anyCloserThan(2 * samePlace, candidate.position)) {
            m_candidateIndex.insert(static_cast<int>(m_candidates.size()), candidate.position);
            m_candidates.push_back(candidate.position);
        }
    }
    for (int cell = 0; cell < scenario.grid.cellCount(); ++cell)
        if (scenario.kindOf(cell).mount)
            m_mountable.push_back(cell);
    for (int tile = 0; tile < site().tiles().count(); ++tile)
        m_sought.push_back(site().watched(tile));
}

int Task::capacity() const {
    if (m_mountable.empty())
        return 0;
    const auto limit =
        static_cast<int>(scenario().fusion.radius ? maxSensors : maxVoters) - static_cast<int>(m_pins.size());
    return std::max(0, choosesCandidates() ? std::min(limit, static_cast<int>(m_candidates.size())) : limit);
}

double Task::costOf(const Layout& layout) const {
    double sum = 0;
    for (const Pose& pose : layout)
        sum += costOf(pose);
    return sum;
}

std::optional<Point> Task::randomPosition(const Box& box, core::Random& random) const {
    if (choosesCandidates()) {
        std::optional<Point> chosen;
        std::size_t seen = 0;
        m_candidateIndex.forEach(box, [&](int, Point at) {
            if (random.below(++seen) == 0)
                chosen = at;
        });
        return chosen;
    }
    const Grid& grid = site().grid();
    for (int attempt = 0; attempt < positionTries; ++attempt) {
        const Point point =
            rounded({random.uniform(box.low.x, box.high.x), random.uniform(box.low.y, box.high.y)});
        if (scenario().mountable(point))
            return point;
        // Mountable cells may be a few poles on a wide site, so look along the whole row.
        const auto first = std::ranges::lower_bound(m_mountable, grid.nearestCell({box.low.x, point.y}));
        const auto last = std::ranges::upper_bound(m_mountable, grid.nearestCell({box.high.x, point.y}));
        if (first < last) {
            const Box cell =
                Box::around(grid.centre(random.pick(std::span(first, last))), 0.499 * grid.cellSize);
            return rounded(box.clamped(
                {random.uniform(cell.low.x, cell.high.x), random.uniform(cell.low.y, cell.high.y)}));
        }
    }
    return std::nullopt;
}

bool Task::allows(Point point, const PointIndex& placed) const {
    if (!scenario().mountable(point) ||
        placed.anyCloserThan(scenario().minSpacing * (1 - lengthTolerance / 2), point))
        return false;
    if (!choosesCandidates())
        return true;
    int vacancies = 0; // Two installed nodes can share a position.
    m_candidateIndex.forEach({point, point}, [&](int, Point) { ++vacancies; });
    placed.forEach({point, point}, [&](int, Point) { --vacancies; });
    return vacancies > 0;
}

std::optional<Point> Task::nearestAllowed(Point point, const PointIndex& placed, double limit) const {
    const Grid& grid = site().grid();
    limit = std::min(limit, distance(site().bounds().low, site().bounds().high));
    std::optional<Point> best;
    double nearest = limit * (1 + lengthTolerance);
    const auto consider = [&](int, Point at) {
        if (const double length = distance(at, point); length < nearest && allows(at, placed)) {
            best = at;
            nearest = length;
        }
    };
    for (double reach = grid.cellSize; !stopped(); reach *= 2) {
        const Box box = Box::around(point, reach);
        if (choosesCandidates()) {
            m_candidateIndex.forEach(box, consider);
        } else {
            const int low = grid.nearestCell(box.low);
            const int high = grid.nearestCell(box.high);
            for (int row = low / grid.width; row <= high / grid.width; ++row)
                for (int column = low % grid.width; column <= high % grid.width; ++column)
                    consider(0, grid.centre(row * grid.width + column));
        }
        if (nearest <= reach)
            break;
    }
    return best;
}

PointIndex Task::indexOfPins() const {
    PointIndex index(site().bounds(), std::max(scenario().minSpacing, m_scale / 2), 128);
    for (const Pose& pin : m_pins)
        index.insert(-1, pin.position);
    return index;
}

Layout Task::legalised(const Layout& layout) const {
    const double step = std::max(scenario().minSpacing, site().grid().cellSize) * spiralStep;
    PointIndex placed = indexOfPins();
    Layout legal;
    for (const Pose& pose : layout) {
        const Point wanted = pose.position;
        std::optional<Point> at = choosesCandidates() ? wanted : rounded(site().bounds().clamped(wanted));
        // A sunflower spiral, which meets nearer places first and covers the ground evenly.
        for (int turn = 1; turn < spiralTurns && !choosesCandidates() && !allows(*at, placed); ++turn)
            at = rounded({wanted.x + step * turn * std::cos(goldenAngle * turn),
                          wanted.y + step * turn * std::sin(goldenAngle * turn)});
        if (!allows(*at, placed))
            at = nearestAllowed(wanted, placed, std::numeric_limits<double>::infinity());
        if (!at)
            break;
        placed.insert(0, *at);
        legal.push_back(pose.movedTo(*at));
    }
    return legal;
}

Layout Task::withPins(const Layout& layout) const {
    Layout all = m_pins;
    all.insert(all.end(), layout.begin(), layout.end());
    return all;
}

void Task::exempt(std::span<const int> cells) {
    for (const int cell : cells)
        m_sought[site().tileOf(cell)] &= static_cast<LaneMask>(~(1U << site().laneOf(cell)));
    m_exempted += static_cast<int>(cells.size());
}

bool Task::stopped() const {
    return m_stop.stop_requested() || (m_options.timeLimit && seconds() >= *m_options.timeLimit);
}

void Task::report(const std::function<void(PlanProgress&)>& edit, bool urgent) const {
    if (!m_onProgress)
        return;
    const std::scoped_lock lock(m_mutex);
    edit(m_progress);
    if (const double now = seconds(); urgent || now >= m_progress.seconds + 0.1) {
        m_progress.seconds = now;
        m_onProgress(m_progress);
    }
}

} // namespace picket::wsn
