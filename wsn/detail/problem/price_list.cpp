#include "wsn/detail/problem/price_list.h"

#include "core/base/text.h"
#include "wsn/detail/site/wall_faces.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"
#include "wsn/model/nuisance.h"

#include <numeric>

namespace picket::wsn {
namespace {

constexpr double millionths = 1e6;

/// Absent if it can be used.
std::optional<UnusableType> whyUnusable(const Site& site, const SensorType& type, int stock) {
    const Scenario& scenario = site.scenario();
    const Signal signal = signalOf(scenario, type);
    const auto because = [&type](const std::string& cause, const std::string& remedy) {
        return UnusableType{"The type " + core::inQuotes(type.name) + " cannot be added: " + cause, remedy};
    };
    if (stock <= 0)
        return because("none is left in stock", "Raise its stock");
    if (type.mount == Mount::Wall &&
        std::ranges::none_of(wallFacesIn(site, site.bounds()),
                             [&](const WallFace& face) { return face.top >= signal.sensorHeight; }))
        return because("it hangs on a wall, and the site has none to hang it on",
                       R"(Draw the walls, or set its mount to "anywhere")");
    const bool aloneTooNoisy =
        signal.threshold && scenario.fusion.k == 1 &&
        falseYesOf(scenario, type) > withTolerance(scenario, falseAlarmLevel(scenario, 1));
    if (aloneTooNoisy && scenario.types.size() > 1)
        return because("one alone raises too many false alarms",
                       agreementRemedy(scenario, 1)
                           .value_or(signal.nuisancePerDay > 0
                                         ? "Allow more false alarms, or ask for sensors to agree"
                                         : "Raise its threshold"));
    return std::nullopt;
}

} // namespace

PriceList::PriceList(const Site& site, const Layout& pins, const PlanOptions& options) {
    const Scenario& scenario = site.scenario();
    for (const SensorType& type : typesOf(scenario)) {
        const auto index = static_cast<int>(m_stock.size());
        const auto pinned = static_cast<int>(std::ranges::count(pins, index, &Pose::type));
        m_stock.push_back(type.stock ? type.stock.value() - pinned : static_cast<int>(maxSensors));
        m_pinned += pinned * type.cost;
        if (const std::optional<UnusableType> why = whyUnusable(site, type, m_stock.back()))
            m_unusable.push_back(*why);
        else
            m_usable.push_back(index);
    }
    setPrices(scenario, options.sensors.has_value());
}

void PriceList::setPrices(const Scenario& scenario, bool counted) {
    const std::span<const SensorType> types = typesOf(scenario);
    std::int64_t step = 0;
    for (const int type : m_usable)
        step = std::gcd(step, std::llround(types[type].cost * millionths));
    m_step = static_cast<double>(step);
    m_prices.assign(types.size(), 1);
    if (counted || step == 0) // If all are free, the fewest are still wanted.
        return;
    m_unit = std::numeric_limits<double>::infinity();
    m_mean = 0;
    for (const int type : m_usable) {
        m_prices[type] = std::round(types[type].cost * millionths) / m_step;
        m_unit = m_prices[type] > 0 ? std::min(m_unit, m_prices[type]) : m_unit;
        m_mean += m_prices[type] / static_cast<double>(m_usable.size());
        m_allAlike = m_allAlike && m_prices[type] == 1;
    }
    m_mean = m_allAlike ? 1 : m_mean;
}

double PriceList::of(const Layout& layout) const {
    return std::transform_reduce(layout.begin(), layout.end(), 0.0, std::plus(),
                                 [this](const Pose& pose) { return of(pose.type); });
}

double PriceList::budgetFrom(double money) const {
    const double left = std::round((money - m_pinned) * millionths);
    return m_step > 0 ? std::floor(left / m_step) : left < 0 ? -1 : double{maxSensors};
}

double PriceList::moneyFor(double budget) const {
    return m_pinned + budget * m_step / millionths;
}

} // namespace picket::wsn
