#include "wsn/detail/constraints/soft_field.h"

#include "core/detail/threads.h"
#include "wsn/detail/sensing/installed_group.h"
#include "wsn/detail/sensing/sweep.h"

#include <numeric>

namespace picket::wsn {
namespace {

constexpr float unused = -1e6F;
constexpr std::size_t parts = 8; // Fixed, so that the sums are the same at any thread count.

// The working set starts as a lattice fine enough that no sensor can fit itself to it.
constexpr double fewestWorkingCells = 900;
constexpr double workingCellsPerSensor = 4;
constexpr double denserWithWalls = 4; ///< Shadows are narrow.
constexpr double denserForSums = 10;  ///< The nearest sensors rule a sum, so it dips between each two.
// Each round adds some of the worst cells. More would only slow the slopes.
constexpr std::size_t fewestNewcomers = 64;
constexpr std::size_t sensorsPerNewcomer = 4;

} // namespace

SoftField::SoftField(const Criteria& criteria, int sensors)
    : m_criteria(criteria), m_site(criteria.task().site()), m_x(sensors), m_y(sensors),
      m_shortfalls(static_cast<std::size_t>(m_site.tiling().tileCount()) * tileCells, unused),
      m_worstLayers(m_shortfalls.size()), m_walls(sensors), m_isWorking(m_shortfalls.size()), m_sums(parts) {
    m_field = {.law = criteria.task().sensing().types()[0].law(),
               .x = m_x,
               .y = m_y,
               .walls = m_walls,
               .worstLoss = criteria.aim().afterLoss};

    const Grid& grid = m_site.grid();
    const double wanted = std::max(fewestWorkingCells, workingCellsPerSensor * sensors) *
                          (m_site.hasWalls() ? denserWithWalls : 1) *
                          (criteria.rule().testsEachCell() ? denserForSums : 1);
    const int stride = std::max(1, static_cast<int>(std::sqrt(m_site.watchedCount() / wanted)));
    const auto onLattice = [stride](int at, int size) { return at % stride == 0 || at == size - 1; };
    for (int tile = 0; tile < m_site.tiling().tileCount(); ++tile) {
        forEachLane(criteria.task().sought(tile), [&](int lane) {
            const int cell = m_site.tiling().cellOf(tile, lane);
            if (onLattice(cell % grid.width, grid.width) && onLattice(cell / grid.width, grid.height)) {
                m_working.push_back(tile * tileCells + lane);
                m_isWorking[m_working.back()] = true;
            }
        });
    }
}

void SoftField::place(const std::vector<Point>& sensors) {

    for (std::size_t i = 0; i < sensors.size(); ++i) {
        m_x[i] = static_cast<float>(sensors[i].x);
        m_y[i] = static_cast<float>(sensors[i].y);
        m_criteria.task().sensing().obstaclesToward(m_criteria.task().sensing().types()[0], sensors[i],
                                                    m_site.tiling().squares(), m_walls[i]);
    }
}

void SoftField::measureLayer(int tile, std::span<const int> members, Group<float> group, int layer) {
    Tally<float> tally;
    m_criteria.tally(group, members, {.worstLoss = m_field.worstLoss, .layer = layer}, tally);
    const Lanes<float>& allowed = m_criteria.allowedMiss(tile);
    const Lanes<float> scores = m_criteria.rule().slopes().scores(m_field, tally);
    float limit = -1;
    float limitScore = 0;
    forEachLane(m_criteria.task().sought(tile), [&](int lane) {
        if (allowed[lane] != limit)
            limitScore = score(limit = allowed[lane]);
        const int index = tile * tileCells + lane;
        if (const float shortfall = scores[lane] - limitScore;
            layer <= 1 || shortfall > m_shortfalls[index]) {
            m_shortfalls[index] = shortfall;
            m_worstLayers[index] = static_cast<std::uint8_t>(layer);
        }
    });
}

void SoftField::measure(const Layout& sensors) {
    const SensingModel& model = m_criteria.task().sensing();
    sweepGroups<float>(model, sensors, {}, {},
                       [&](int tile, std::span<const int> members, Group<float> group) {
                           if (!m_site.guaranteesArea())
                               return measureLayer(tile, members, group, 0);
                           InstalledGroup<float> installed(model, tile, sensors, members, group);
                           const auto& corners = m_site.tiling().shapeOf(tile).floats.corners;
                           const Group<float> sampled = installed.sampledAt(corners);
                           for (int layer = 1; layer <= std::ssize(corners); ++layer)
                               measureLayer(tile, members, sampled, layer);
                       });
    excuseWorst();
    extendWorkingSet();

    std::vector<Point> inCells(sensors.size());
    std::ranges::transform(sensors, inCells.begin(),
                           [this](const Pose& pose) { return m_site.toCells(pose.position); });
    place(inCells);
    std::vector<Lanes<float>> measures(m_packs.size());
    m_criteria.rule().slopes().softSum(m_field, m_packs, m_sums[0], measures.data());
    for (std::size_t i = 0; i < m_working.size(); ++i)
        m_packs[i / tileCells].offset[i % tileCells] =
            m_shortfalls[m_working[i]] - measures[i / tileCells][i % tileCells];
    m_worst = std::ranges::max(m_shortfalls);
}

void SoftField::listViolations(std::vector<core::Violation>& out) {
    for (std::size_t i = 0; i < m_shortfalls.size(); ++i)
        if (m_shortfalls[i] > m_bar)
            out.push_back({i, std::min(1.0, (m_shortfalls[i] - m_bar) / (m_worst - m_bar))});
}

void SoftField::excuseWorst() {
    int allowance = m_criteria.task().allowance();
    if (allowance == 0)
        return;
    std::vector<int> excusable;
    for (int tile = 0; tile < m_site.tiling().tileCount(); ++tile)
        forEachLane(m_criteria.task().sought(tile) & ~m_site.tiling().strict(tile),
                    [&](int lane) { excusable.push_back(tile * tileCells + lane); });
    std::ranges::stable_sort(excusable, std::greater(), [this](int index) { return m_shortfalls[index]; });
    for (const int index : excusable) {
        allowance -= m_site.tiling().unitsOf(index / tileCells, 1U << index % tileCells);
        if (allowance < 0)
            break;
        m_shortfalls[index] = unused;
    }
}

// Takes in the worst cell of the worst tiles, which spreads the newcomers over the places in trouble.
void SoftField::extendWorkingSet() {
    std::vector<int> worst;
    for (auto tile = m_shortfalls.begin(); tile != m_shortfalls.end(); tile += tileCells)
        if (const auto at = std::max_element(tile, tile + tileCells);
            *at > unused && !m_isWorking[at - m_shortfalls.begin()])
            worst.push_back(static_cast<int>(at - m_shortfalls.begin()));
    std::ranges::sort(worst, std::greater(), [this](int index) { return m_shortfalls[index]; });
    worst.resize(std::min<std::size_t>(worst.size(), fewestNewcomers + m_walls.size() / sensorsPerNewcomer));
    for (const int index : worst) {
        m_working.push_back(index);
        m_isWorking[index] = true;
    }
    std::ranges::sort(m_working);

    m_packs.assign((m_working.size() + tileCells - 1) / tileCells, {});
    for (std::size_t i = 0; i < m_packs.size() * tileCells; ++i) {
        const int index = m_working[std::min(i, m_working.size() - 1)];
        const TilePoints<float>& all = m_site.tiling().shapeOf(index / tileCells).floats;
        const PointLanes<float>& points =
            m_worstLayers[index] == 0 ? all.anchors : all.corners[m_worstLayers[index] - 1];
        const Point corner = m_site.tiling().cornerOf(index / tileCells);
        const Point at{corner.x + points.x[index % tileCells], corner.y + points.y[index % tileCells]};
        CellPack& pack = m_packs[i / tileCells];
        pack.x[i % tileCells] = static_cast<float>(at.x);
        pack.y[i % tileCells] = static_cast<float>(at.y);
        pack.offset[i % tileCells] = unused;
    }
}

void SoftField::adopt(const core::Penalties& penalties) {
    for (std::size_t i = 0; i < m_working.size(); ++i)
        m_packs[i / tileCells].logWeight[i % tileCells] =
            static_cast<float>(std::log1p(penalties.multipliers[m_working[i]]));
}

double SoftField::evaluate(const std::vector<Point>& sensors, double softness, std::vector<Point>& slopes) {
    place(sensors);
    m_field.softness = static_cast<float>(softness);
    core::parallelFor(parts, [this](std::size_t part) {
        const std::size_t first = m_packs.size() * part / parts;
        m_criteria.rule().slopes().softSum(
            m_field, std::span(m_packs).subspan(first, m_packs.size() * (part + 1) / parts - first),
            m_sums[part], nullptr);
    });
    const double shift = std::ranges::max_element(m_sums, {}, &SoftSum::shift)->shift;
    double total = 1e-300;
    for (const SoftSum& part : m_sums)
        total += part.sum * std::exp(part.shift - shift);
    slopes.assign(sensors.size(), {});
    for (const SoftSum& part : m_sums) {
        const double share = std::exp(part.shift - shift) / total;
        for (std::size_t i = 0; i < sensors.size(); ++i)
            slopes[i] = {slopes[i].x + share * part.slopes[2 * i],
                         slopes[i].y + share * part.slopes[2 * i + 1]};
    }
    return softness * (shift + std::log(total));
}

} // namespace picket::wsn
