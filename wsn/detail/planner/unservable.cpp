#include "wsn/detail/planner/unservable.h"

#include "core/base/text.h"
#include "core/detail/threads.h"
#include "wsn/detail/base/cells.h"
#include "wsn/detail/estimate/verdict.h"
#include "wsn/detail/planner/distance_proof.h"
#include "wsn/detail/site/ground_map.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/nuisance.h"

#include <fmt/core.h>

#include <map>
#include <numbers>

namespace picket::wsn {
namespace {

enum class Cause : std::uint8_t { None, OutOfReach, TooFew, TooWeak, Unlinked };

/// Past this many voters a cell is taken to be served, which bounds the work.
constexpr std::size_t mostVotersExamined = 40;

/// Calls `visit` with the cells of the grid on the square `ring` cells out from `cell`.
template <class Visit>
void forEachCellOnRing(const Grid& grid, int cell, int ring, const Visit& visit) {
    const int middleRow = cell / grid.width;
    const int middleColumn = cell % grid.width;
    for (int row = std::max(0, middleRow - ring); row <= std::min(grid.height - 1, middleRow + ring); ++row) {
        const int step = std::abs(row - middleRow) == ring ? 1 : 2 * ring;
        for (int column = middleColumn - ring; column <= middleColumn + ring; column += step)
            if (column >= 0 && column < grid.width)
                visit(row * grid.width + column);
    }
}

/// The least effective distance to `event` from the nearest point and the corners of a cell. Some other point
/// may do better, so this can show that the cell is in reach, but never that it is not.
double distanceFromCell(const Site& site, const SensorModel& type, int cell, Point event) {
    if (site.ground().isCut(cell)) {
        double nearest = std::numeric_limits<double>::infinity();
        for (const GroundPart& part : site.ground().partsOf(cell))
            if (site.scenario().kinds[part.kind].mount)
                nearest = std::min(
                    nearest, type.effectiveDistance(site, site.toMetres(centroidOf(part.shape)), event));
        return nearest;
    }
    // On a thin wall, a point might count as being behind it.
    const Box box =
        boxOfCell(site.grid(), cell).grown(site.scenario().walls.empty() ? 0 : -1e-6 * site.grid().cellSize);
    double nearest = std::numeric_limits<double>::infinity();
    for (const Point at :
         {box.clamped(event), box.low, box.high, Point{box.low.x, box.high.y}, Point{box.high.x, box.low.y}})
        nearest = std::min(nearest, type.effectiveDistance(site, at, event));
    return nearest;
}

/// Asks of each cell whether the best group that it could have to itself would be enough.
class Diagnosis {
public:
    explicit Diagnosis(const Criteria& criteria)
        : m_criteria(criteria), m_task(criteria.task()), m_site(m_task.site()), m_scenario(m_task.scenario()),
          m_points(m_task.places().candidates()),
          m_firstPoint(m_task.choosesCandidates() ? 0 : m_site.grid().cellCount()),
          m_index(m_site.bounds(), m_task.scale(), 64),
          m_causes(static_cast<std::size_t>(m_site.tiling().tileCount()) * tileCells),
          m_nearest(m_causes.size()) {
        for (const Pose& pin : m_task.pins())
            m_points.push_back({pin.position, pin.type, pin.heading});
        for (int i = 0; i < std::ssize(m_points); ++i)
            m_index.insert(m_firstPoint + i, m_points[i].position);
        markCellsByWalls();
        if (m_scenario.network)
            m_reachable = reachableByRadio(m_task, *m_scenario.network);
        for (const CellKind& kind : m_scenario.kinds)
            if (const double required = kind.minDetection.value_or(m_scenario.requirements.minDetection);
                !m_enough.contains(required))
                m_enough[required] = leastAmplitude(required);
    }

    std::vector<UnservableCells> run() {
        core::parallelFor(m_site.tiling().tileCount(), [&](std::size_t index) {
            const auto tile = static_cast<int>(index);
            forEachLane(m_task.stopped() ? 0 : m_site.tiling().watched(tile), [&](int lane) {
                m_causes[tile * tileCells + lane] = causeAt(tile * tileCells + lane);
            });
        });
        std::vector<UnservableCells> found;
        for (const Cause cause : {Cause::OutOfReach, Cause::TooFew, Cause::TooWeak, Cause::Unlinked})
            if (UnservableCells group = describe(cause); !group.cells.empty())
                found.push_back(std::move(group));
        listFaultyPins(found);
        return m_task.stopped() ? std::vector<UnservableCells>{} : found;
    }

private:
    Cause causeAt(int piece) {
        if (!fallsShort(0, m_site.tiling().required(piece)) || examine(piece, true) == Cause::None)
            return Cause::None;
        const Cause withoutNetwork = examine(piece, false);
        return withoutNetwork == Cause::None ? Cause::Unlinked : withoutNetwork;
    }

    void listFaultyPins(std::vector<UnservableCells>& found) const {
        const Layout& pins = m_task.pins();
        for (std::size_t i = 0; i < pins.size(); ++i) {
            const std::string pin = "The pinned sensor at " + described(pins[i].position);
            if (!m_site.grid().cellAt(pins[i].position))
                found.push_back({{{}, pin + " is off the grid", "Move it, or switch it off"}});
            else if (!m_reachable.empty() && !m_reachable[m_reachable.size() - pins.size() + i])
                found.push_back(
                    {{{}, pin + " cannot reach a gateway", "Add a gateway near it, or raise network.range"}});
        }
    }

    [[nodiscard]] int spare() const { return m_criteria.aim().afterLoss ? 1 : 0; }

    /// The amplitude that is enough if any number of sensors can have it; infinite if none is.
    [[nodiscard]] double leastAmplitude(double required) const {
        if (!hasFixedThresholds(m_scenario))
            return 0; // Enough voters make up for any weakness.
        double bar = 0;
        for (const SensorModel& type : m_task.sensing().types())
            bar = std::max(bar, type.amplitudeAt(type.signal().referenceDistance) + type.law().lift);
        double least = std::numeric_limits<double>::infinity();
        // Any size may be the best that is quiet. Large groups need least, so few of the rest pass the bar.
        for (int voters = maxVoters; voters >= m_criteria.fewestVoters() && least > 0; --voters)
            if (m_criteria.quiet(voters) && suffices(voters, bar, required))
                least = bar = leastAmplitudeOf(voters, bar, required);
        return least;
    }

    [[nodiscard]] bool suffices(int voters, double amplitude, double required) const {
        return !fallsShort(m_criteria.rule().alarmChance(voters - spare(), amplitude), required);
    }

    /// Just under the least that suffices for so many voters, for whom `high` does.
    [[nodiscard]] double leastAmplitudeOf(int voters, double high, double required) const {
        constexpr int halvings = 40; // To a part in 1e12 of the strongest reading.
        double low = 0;
        for (int step = 0; step < halvings; ++step)
            (suffices(voters, (low + high) / 2, required) ? high : low) = (low + high) / 2;
        return low;
    }

    [[nodiscard]] bool usable(int place, bool linkedOnly) const {
        return !linkedOnly || m_reachable.empty() || m_reachable[place];
    }

    [[nodiscard]] bool mayHold(int cell, int typeIndex, bool linkedOnly) const {
        return m_site.ground().anyMountable(cell) && usable(cell, linkedOnly) &&
               (typesOf(m_scenario)[typeIndex].mount != Mount::Wall || m_byWall[cell]);
    }

    [[nodiscard]] double pieceWidth() const { return std::numbers::sqrt2 * m_site.grid().cellSize; }
    /// A sensor that shares pieces votes if it reaches a corner, however little it hears from the anchor.
    [[nodiscard]] static double reachOf(const SensorModel& type) {
        return type.law().sharesPieces ? std::numeric_limits<double>::infinity() : type.reach();
    }
    [[nodiscard]] double planReachOf(const SensorModel& type) const {
        return type.reach() + (type.law().sharesPieces ? pieceWidth() : 0);
    }

    /// False only if it is proved that no sensor of the type can stand within that effective distance.
    [[nodiscard]] bool mayStandWithin(double limit, int typeIndex, int piece, bool linkedOnly) const {
        const Grid& grid = m_site.grid();
        const double open = std::min({limit, planReachOf(m_task.sensing().types()[typeIndex]),
                                      distance(m_site.bounds().low, m_site.bounds().high)}) +
                            grid.cellSize;
        std::optional<DistanceProof> proof; // Many cells have no mount near, and need none.
        bool may = false;
        forEachCellIn(grid, Box::around(m_site.anchorOf(piece), open), [&](int other) {
            if (may || !mayHold(other, typeIndex, linkedOnly))
                return;
            if (!proof)
                proof.emplace(m_site, m_task.sensing().types()[typeIndex], piece, limit, open);
            may = !proof->isBeyond(other);
        });
        return may;
    }

    /// The least effective distance from samples of the mountable cells. It stops at the first within `good`.
    [[nodiscard]] double nearestMount(int typeIndex, int piece, bool linkedOnly, double good) const {
        const Grid& grid = m_site.grid();
        const SensorModel& type = m_task.sensing().types()[typeIndex];
        const Point centre = m_site.anchorOf(piece);
        double nearest = std::numeric_limits<double>::infinity();
        const int rings =
            static_cast<int>(std::min<double>(std::max(grid.width, grid.height), type.law().radius + 1));
        for (int ring = 0; ring <= rings && nearest > good && (ring - 0.5) * grid.cellSize < nearest;
             ++ring) {
            forEachCellOnRing(grid, m_site.tiling().cellOf(piece), ring, [&](int other) {
                if (nearest > good && mayHold(other, typeIndex, linkedOnly))
                    nearest = std::min(nearest, distanceFromCell(m_site, type, other, centre));
            });
        }
        return nearest;
    }

    void markCellsByWalls() {
        if (std::ranges::count(m_scenario.types, Mount::Wall, &SensorType::mount) == 0)
            return;
        m_byWall.resize(m_site.grid().cellCount());
        for (const WallFace& face : wallFacesIn(m_site, m_site.bounds()))
            forEachCellIn(m_site.grid(), Box::of({face.from, face.to}).grown(wallReachOf(m_scenario)),
                          [this](int cell) { m_byWall[cell] = true; });
    }

    /// The effective distance within which that type is enough for the cell, if it can be had any number of
    /// times.
    [[nodiscard]] double goodDistance(const SensorModel& type, int piece) const {
        const double enough = m_enough.at(m_site.tiling().required(piece));
        const double strong = type.distanceFor(std::max(0.0, enough - type.law().lift));
        return std::min({reachOf(type), strong * (1 + 1e-6), std::numeric_limits<double>::max()});
    }

    /// The most that a sensor at a candidate or a pin could hear from `centre`; absent if none could vote
    /// there.
    [[nodiscard]] std::optional<double> bestAmplitude(int index, Point centre, double& nearest) const {
        const Candidate& place = m_points[index];
        const bool pinned = index >= std::ssize(m_task.places().candidates());
        std::optional<double> best;
        for (const int typeIndex :
             pinned ? std::span(&*place.type, 1) : std::span(m_task.prices().usableTypes())) {
            const SensorModel& type = m_task.sensing().types()[typeIndex];
            if (!(pinned || m_task.places().accepts(place, typeIndex)) ||
                (place.heading && !type.law().sharesPieces &&
                 !type.sees({place.position, typeIndex, *place.heading}, centre)))
                continue;
            const double length = type.effectiveDistance(m_site, place.position, centre);
            nearest = std::min(nearest, length);
            if (length <= reachOf(type))
                best = std::max(best, std::optional(type.amplitudeAt(length) + type.law().lift));
        }
        return best;
    }

    Cause examine(int piece, bool linkedOnly) {
        const Point centre = m_site.anchorOf(piece);
        double nearest = std::numeric_limits<double>::infinity();
        bool anyMount = false;
        for (const int index :
             m_task.choosesCandidates() ? std::span<const int>() : m_task.prices().usableTypes()) {
            const SensorModel& type = m_task.sensing().types()[index];
            const double good = goodDistance(type, piece);
            const double own =
                nearestMount(index, piece, linkedOnly, std::max(good, type.signal().referenceDistance));
            if (own <= good || mayStandWithin(good, index, piece, linkedOnly))
                return Cause::None;
            nearest = std::min(nearest, own);
            anyMount = anyMount || (own <= reachOf(type) && std::isfinite(own)) ||
                       (good < reachOf(type) && mayStandWithin(reachOf(type), index, piece, linkedOnly));
        }
        std::vector<double> amplitudes;
        const bool many =
            m_index.any(Box::around(centre, m_task.sensing().reach() + pieceWidth()), [&](int place, Point) {
                if (const auto amplitude = usable(place, linkedOnly)
                                               ? bestAmplitude(place - m_firstPoint, centre, nearest)
                                               : std::nullopt)
                    amplitudes.push_back(*amplitude);
                return amplitudes.size() > mostVotersExamined;
            });
        m_nearest[piece] = static_cast<float>(std::min(nearest, 1e30));
        if (many || (anyMount && !amplitudes.empty()))
            return Cause::None;
        if (amplitudes.empty())
            return anyMount ? Cause::TooWeak : Cause::OutOfReach;
        if (std::ssize(amplitudes) < m_criteria.fewestVoters())
            return Cause::TooFew;
        return strongestSuffice(std::move(amplitudes), m_site.tiling().required(piece)) ? Cause::None
                                                                                        : Cause::TooWeak;
    }

    /// Whether, for some n, the n strongest are enough.
    [[nodiscard]] bool strongestSuffice(std::vector<double> amplitudes, double required) const {
        if (!hasFixedThresholds(m_scenario) && fadingsIn(m_scenario).size() > 1)
            return true; // The rule then errs low, which proves nothing against a layout.
        std::ranges::sort(amplitudes, std::greater());
        std::vector<Lanes<double>> lanes(amplitudes.size());
        std::vector<const Lanes<double>*> group;
        for (int n = 1; n <= std::ssize(amplitudes); ++n) {
            lanes[n - 1].fill(amplitudes[n - 1]);
            if (n > spare())
                group.push_back(&lanes[n - 1]);
            Tally<double> tally;
            m_criteria.rule().tally(group, {}, tally);
            if (m_criteria.rule().quiet(n, false) && !fallsShort(1 - tally.miss[0], required))
                return true;
        }
        return false;
    }

    [[nodiscard]] UnservableCells describe(Cause cause) const {
        UnservableCells group;
        std::vector<int> proved;
        double furthest = 0;
        for (int piece = 0; piece < std::ssize(m_causes); ++piece) {
            if (m_causes[piece] != cause)
                continue;
            group.pieces.push_back(piece);
            // A sliver's anchor is just outside it, so what holds there proves nothing. It follows its
            // neighbours.
            const int index = m_site.tiling().listIndexOf(piece / tileCells, piece % tileCells);
            if (index < 0 ||
                m_site.tiling().listedPieces()[index].anchor == m_site.tiling().listedPieces()[index].inside)
                proved.push_back(piece);
            furthest = std::max<double>(furthest, m_nearest[piece]);
        }
        const std::string cells = listCells(m_site, proved, group);
        const std::string mount =
            m_task.choosesCandidates() ? "Add candidates nearer to them" : "Allow mounting nearer to them";
        if (cause == Cause::OutOfReach && !m_scenario.types.empty()) {
            group.cause = "No sensor type, from where it may be mounted and face, is in reach of " + cells;
            group.remedy =
                mount +
                ", add a type that reaches further, passes walls or needs none, or stop watching them";
        } else if (cause == Cause::OutOfReach) {
            group.cause = "No allowed position is in reach of " + cells;
            const std::string radius =
                furthest < 1e9 ? fmt::format(" to at least {:g} m", std::ceil(furthest * 10) / 10) : "";
            group.remedy = mount + (m_scenario.fusion.radius ? ", raise fusion.radius" + radius : "") +
                           ", or stop watching them";
        } else if (cause == Cause::TooFew) {
            group.cause = "Too few allowed positions can vote on " + cells;
            group.remedy = mount + ", raise fusion.radius, or ask for fewer votes or no spare";
        } else if (cause == Cause::TooWeak) {
            group.cause = "No group of allowed positions meets both detection and false alarm for " + cells;
            group.remedy =
                mount + ", use a more sensitive sensor, lower min_detection, or raise max_false_alarm" +
                (hasFixedThresholds(m_scenario) ? ". Another threshold, or \"auto\", may also do" : "");
        } else {
            group.cause = "No gateway reaches the positions that could serve " + cells;
            group.remedy = "Add a gateway near them, raise network.range, or allow relays on the way";
        }
        group.remedy = agreementRemedy(m_scenario, 1).value_or(group.remedy);
        return group;
    }

    const Criteria& m_criteria;
    const Task& m_task;
    const Site& m_site;
    const Scenario& m_scenario;
    std::vector<Candidate> m_points; ///< Candidates, then pinned sensors.
    int m_firstPoint;
    PointIndex m_index;
    std::vector<bool> m_reachable, m_byWall;
    std::map<double, double> m_enough; ///< The least amplitude for each required detection.
    std::vector<Cause> m_causes;
    std::vector<float> m_nearest;
};

} // namespace

std::string listCells(const Site& site, std::span<const int> pieces, Obstacle& group) {
    Box extent{site.bounds().high, site.bounds().low};
    for (const int piece : pieces) {
        group.cells.push_back(site.tiling().cellOf(piece));
        const Point at = site.grid().centre(group.cells.back());
        extent = extent.joined({at, at});
    }
    std::ranges::sort(group.cells);
    group.cells.erase(std::ranges::unique(group.cells).begin(), group.cells.end());
    return core::counted(group.cells.size(), "cell") +
           (group.cells.size() == 1 ? " at " + described(extent.low)
                                    : " between " + described(extent.low) + " and " + described(extent.high));
}

std::vector<UnservableCells> findUnservable(const Criteria& criteria) {
    return Diagnosis(criteria).run();
}

} // namespace picket::wsn
