#include "wsn/detail/problem/task.h"

#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

/// Without a fusion radius, a sensor still adds to its group this many ranges away, and as many cells.
constexpr double scaleInRanges = 3;
constexpr double rangesAcrossSite = 10; ///< Assumed where a sensor alone has no range.

constexpr double narrowestView = 10; ///< Degrees. Even a beam covers the cells along it.

std::vector<double> scalesOf(const Site& site) {
    const double diagonal = distance(site.bounds().low, site.bounds().high);
    std::vector<double> scales;
    for (const SensorType& type : typesOf(site.scenario())) {
        std::optional<double> scale = radiusOf(site.scenario(), type);
        if (!scale)
            scale =
                scaleInRanges *
                std::max(
                    sensorRange(withSignalOf(site.scenario(), type)).value_or(diagonal / rangesAcrossSite),
                    site.grid().cellSize);
        scales.push_back(std::min(diagonal, *scale));
    }
    return scales;
}

/// The mean radius of a disc as large as each type's view.
double usualScale(const Scenario& scenario, const std::vector<double>& scales) {
    double sum = 0;
    for (std::size_t type = 0; type < scales.size(); ++type)
        sum += scales[type] *
               std::sqrt(std::max(narrowestView, typesOf(scenario)[type].fieldOfViewDegrees) / 360);
    return sum / static_cast<double>(scales.size());
}

} // namespace

Task::Task(const Scenario& scenario, const PlanOptions& options, PlanCallback onProgress,
           std::stop_token stop)
    : m_sensing(scenario), m_options(options), m_pins(posesOf(scenario, scenario.pinnedSensors())),
      m_prices(site(), m_pins, options), m_scales(scalesOf(site())), m_scale(usualScale(scenario, m_scales)),
      m_places(m_sensing, m_pins, m_scale, [this] { return stopped(); }), m_stop(std::move(stop)),
      m_onProgress(std::move(onProgress)) {
    for (int tile = 0; tile < site().tiling().tileCount(); ++tile)
        m_sought.push_back(site().tiling().watched(tile));
}

int Task::capacity() const {
    int stock = 0;
    for (const int type : m_prices.usableTypes())
        stock += m_prices.stock()[type];
    const int limit = static_cast<int>(m_sensing.everyoneVotes() ? maxVoters : maxSensors) -
                      static_cast<int>(m_pins.size());
    const int room = choosesCandidates()                 ? static_cast<int>(m_places.candidates().size())
                     : m_places.mountableCells().empty() ? 0
                                                         : limit;
    return std::max(0, std::min({stock, limit, room}));
}

bool Task::choosesOnlyPositions() const {
    const std::span<const SensorType> types = typesOf(scenario());
    return types.size() == 1 && !isDirectional(types[0]) && types[0].mount == Mount::Anywhere;
}

Layout Task::withPins(const Layout& layout) const {
    Layout all = m_pins;
    all.insert(all.end(), layout.begin(), layout.end());
    return all;
}

void Task::exempt(std::span<const int> pieces) {
    for (const int piece : pieces) {
        const auto lane = static_cast<LaneMask>(1U << piece % tileCells);
        m_exempted += site().tiling().unitsOf(piece / tileCells, m_sought[piece / tileCells] & lane);
        m_sought[piece / tileCells] &= static_cast<LaneMask>(~lane);
    }
}

void Task::waiveExempt() {
    m_waived.resize(m_sought.size());
    for (int tile = 0; tile < std::ssize(m_waived); ++tile)
        m_waived[tile] = site().tiling().watched(tile) & ~m_sought[tile];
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
