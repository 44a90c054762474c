#include "wsn/detail/estimate/hard_rules.h"

#include "core/base/text.h"
#include "wsn/detail/base/point_index.h"
#include "wsn/detail/site/wall_faces.h"
#include "wsn/model/catalogue.h"

#include <fmt/core.h>

#include <numeric>
#include <set>

namespace picket::wsn {
namespace {

constexpr double sameHeading = 1e-6; ///< Degrees.

bool allowsPose(const Scenario& scenario, const Sensor& candidate, const Sensor& sensor) {
    const SensorType& type = typeOf(scenario, sensor);
    const bool turned =
        candidate.heading && isDirectional(type) &&
        std::abs(std::remainder(*candidate.heading - sensor.heading.value_or(0), 360)) > sameHeading;
    return !turned && (candidate.type.empty() || candidate.type == type.name) &&
           distance(candidate.position, sensor.position) <= samePlace;
}

/// Indices of the sensors. Of several at a pin, the one with its id should be taken for it.
std::vector<std::size_t> namesakesFirst(std::span<const Sensor> sensors, std::span<const Sensor> pins) {
    std::set<std::string_view> ids;
    for (const Sensor& pin : pins)
        ids.insert(pin.id);
    std::vector<std::size_t> order(sensors.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_partition(order, [&](std::size_t i) { return ids.contains(sensors[i].id); });
    return order;
}

class HardRuleCheck {
public:
    HardRuleCheck(const Site& site, std::span<const Sensor> placement, Assessment& result)
        : m_site(site), m_scenario(site.scenario()), m_placement(placement), m_pinned(placement.size()),
          m_result(result) {}

    void run() {
        checkPins();
        checkMounts();
        checkSpacing();
        checkCandidates();
        checkStock();
    }

private:
    /// Returns whether all are sound.
    bool require(Violation violation, std::string_view fault, const std::function<bool(std::size_t)>& sound) {
        const std::optional<Finding> finding = findFaulty(violation, m_placement, fault, sound);
        if (finding)
            m_result.findings.push_back(*finding);
        return !finding;
    }

    void checkPins() {
        std::vector<Sensor> pins = m_scenario.pinnedSensors();
        for (Sensor& pin : pins) { // Unlike a candidate, it leaves nothing open.
            pin.type = typeOf(m_scenario, pin).name;
            pin.heading = pin.heading.value_or(0);
        }
        std::vector<bool> present(pins.size());
        const std::vector<std::size_t> order = namesakesFirst(m_placement, pins);
        std::vector<Sensor> ordered(order.size());
        std::ranges::transform(order, ordered.begin(), [this](std::size_t i) { return m_placement[i]; });
        const std::vector<int> matches = matchCandidates(m_site, ordered, pins);
        for (std::size_t i = 0; i < order.size(); ++i)
            if (matches[i] >= 0)
                present[matches[i]] = m_pinned[order[i]] = true;
        if (const auto missing = std::ranges::find(present, false); missing != present.end()) {
            const Sensor& pin = pins[missing - present.begin()];
            m_result.findings.push_back(
                {Violation::Pinned, "a pinned sensor is missing: " + described(pin), pin});
        }
        acceptStandIns(pins, present);
        for (std::size_t i = 0; i < m_placement.size(); ++i)
            m_result.sensors[i].pinned = m_pinned[i];
    }

    /// A sensor of the wrong type or heading at a pin has that fault alone, and keeps the pin's exemptions.
    void acceptStandIns(std::span<const Sensor> pins, const std::vector<bool>& present) {
        std::vector<Sensor> vacant;
        for (std::size_t pin = 0; pin < pins.size(); ++pin)
            if (!present[pin])
                vacant.push_back({.position = pins[pin].position});
        const std::vector<int> matches = matchCandidates(m_site, m_placement, vacant, m_pinned);
        for (std::size_t i = 0; i < m_placement.size(); ++i)
            m_pinned[i] = m_pinned[i] || matches[i] >= 0;
    }

    void checkMounts() {
        const bool drawn = m_site.isDrawn();
        const auto heightOf = [&](std::size_t i) {
            return signalOf(m_scenario, typeOf(m_scenario, m_placement[i])).sensorHeight;
        };
        const auto mountable = [&](std::size_t i) {
            const Point at = m_placement[i].position;
            return m_pinned[i] ? m_scenario.grid.cellAt(at).has_value() : m_site.isMountable(at);
        };
        const auto onOneSide = [&](std::size_t i) {
            const Point at = m_placement[i].position;
            return drawn ? m_site.isClearOfWalls(at, heightOf(i)) : m_pinned[i] || m_site.mayMountAt(at);
        };
        const auto onItsWall = [&](std::size_t i) {
            return m_pinned[i] || typeOf(m_scenario, m_placement[i]).mount != Mount::Wall ||
                   isOnWall(m_site, m_placement[i].position, heightOf(i));
        };
        if (require(Violation::Mount, "off the grid, or where mounting is not allowed", mountable) &&
            require(Violation::Mount,
                    drawn ? "inside a wall or within 1 cm of its face, so it is not plain which side it is on"
                          : "across a drawn wall from the middle of its cell, so it would be proved for the "
                            "wrong room",
                    onOneSide))
            require(Violation::Mount,
                    fmt::format("made for a wall, but more than {:g} m from one", wallReachOf(m_scenario)),
                    onItsWall);
    }

    void checkSpacing() {
        const double spacing = m_scenario.minSpacing * (1 - lengthTolerance);
        if (spacing <= 0)
            return;
        const PointIndex index(m_site.bounds(), spacing, positionsOf(m_placement));
        require(Violation::Spacing, fmt::format("within {:g} m of another sensor", m_scenario.minSpacing),
                [&](std::size_t i) {
                    const Point own = m_placement[i].position;
                    return m_pinned[i] ||
                           !index.any(Box::around(own, spacing), [&](std::size_t other, Point at) {
                               return other != i && distance(at, own) < spacing;
                           });
                });
    }

    void checkCandidates() {
        if (m_scenario.candidates.empty())
            return;
        const std::vector<int> matches =
            matchCandidates(m_site, m_placement, vacantCandidates(m_site), m_pinned);
        require(Violation::Candidates,
                m_scenario.types.empty() ? "not at a candidate of its own"
                                         : "not at a candidate of its own that allows its type and heading",
                [&](std::size_t i) { return m_pinned[i] || matches[i] >= 0; });
    }

    void checkStock() {
        for (const BillLine& line : billOfMaterials(m_scenario, m_placement)) {
            const std::optional<int> stock = typeOf(m_scenario, {.type = line.type}).stock;
            if (stock && line.count > *stock)
                return m_result.findings.push_back(
                    {Violation::Stock, fmt::format("{} of type {} are used, and the stock is {}", line.count,
                                                   core::inQuotes(line.type), *stock)});
        }
    }

    const Site& m_site;
    const Scenario& m_scenario;
    std::span<const Sensor> m_placement;
    std::vector<bool> m_pinned;
    Assessment& m_result;
};

} // namespace

void checkHardRules(const Site& site, std::span<const Sensor> placement, Assessment& result) {
    HardRuleCheck(site, placement, result).run();
}

std::vector<Sensor> vacantCandidates(const Site& site) {
    const PointIndex pins(site.bounds(), samePlace, positionsOf(site.scenario().pinnedSensors()));
    std::vector<Sensor> candidates = site.scenario().candidates;
    // A sensor and a pin may each be off by `samePlace`, and still be at one place.
    std::erase_if(candidates, [&pins](const Sensor& candidate) {
        return pins.anyCloserThan(2 * samePlace, candidate.position);
    });
    return candidates;
}

std::vector<int> matchCandidates(const Site& site, std::span<const Sensor> sensors,
                                 std::span<const Sensor> candidates, const std::vector<bool>& skip) {
    const PointIndex index(site.bounds(), samePlace, positionsOf(candidates));
    // Of several at one place, the one that leaves least open is taken first, since others may need the rest.
    const auto openness = [&](int candidate) {
        return (candidates[candidate].type.empty() ? 1 : 0) + (candidates[candidate].heading ? 0 : 1);
    };
    std::vector<bool> taken(candidates.size());
    std::vector<int> matches(sensors.size(), -1);
    for (std::size_t i = 0; i < sensors.size(); ++i) {
        if (!skip.empty() && skip[i])
            continue;
        int& match = matches[i];
        index.forEach(Box::around(sensors[i].position, samePlace), [&](int candidate, Point) {
            if (!taken[candidate] && (match < 0 || openness(candidate) < openness(match)) &&
                allowsPose(site.scenario(), candidates[candidate], sensors[i]))
                match = candidate;
        });
        if (match >= 0)
            taken[match] = true;
    }
    return matches;
}

std::string described(Point point) {
    const auto rounded = [](double metres) {
        return std::round(metres / samePlace) * samePlace + 0.0;
    }; // Not -0.
    return fmt::format("({:.10g}, {:.10g})", rounded(point.x), rounded(point.y));
}

std::string described(const Sensor& sensor) {
    return (sensor.id.empty() ? "the sensor" : core::inQuotes(sensor.id)) + " at " +
           described(sensor.position);
}

std::optional<Finding> findFaulty(Violation violation, std::span<const Sensor> sensors,
                                  std::string_view fault, const std::function<bool(std::size_t)>& sound) {
    std::vector<std::size_t> faulty;
    for (std::size_t i = 0; i < sensors.size(); ++i)
        if (!sound(i))
            faulty.push_back(i);
    if (faulty.empty())
        return std::nullopt;
    const Sensor& first = sensors[faulty[0]];
    const std::string others = faulty.size() > 1 ? fmt::format(" and {} more", faulty.size() - 1) : "";
    return Finding{violation, fmt::format("{}: {}{}", fault, described(first), others), first};
}

} // namespace picket::wsn
