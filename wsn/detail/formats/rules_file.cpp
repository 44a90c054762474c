#include "wsn/formats.h"

#include "core/base/text.h"
#include "core/detail/json.h"
#include "core/input_error.h"
#include "wsn/detail/estimate/rulebook.h"

#include <set>

namespace picket::wsn {
namespace {

void requireOwnIds(const std::vector<Sensor>& sensors) {
    std::set<std::string_view> seen;
    for (const Sensor& sensor : sensors)
        if (sensor.id.empty() || !seen.insert(sensor.id).second)
            throw core::InputError(
                {.field = "sensors",
                 .problem =
                     "the rules name each sensor, but " +
                     (sensor.id.empty() ? "one has no id" : "two have the id " + core::inQuotes(sensor.id)),
                 .remedy = "Give each an id of its own"});
}

/// Turns tests into the units of the readings.
class RulesWriter {
public:
    RulesWriter(const SensingModel& model, const std::vector<Sensor>& sensors, const Layout& poses,
                double level)
        : m_model(model), m_sensors(sensors), m_poses(poses), m_rule(makeRule(model.scenario(), level)) {}

    [[nodiscard]] core::Json entry(const RulebookEntry& test, core::Json cells) const {
        core::Json line{{"sensors", core::Json::array()}};
        for (const int voter : test.voters)
            line["sensors"].push_back(m_sensors[voter].id);
        if (test.decision.k == 0)
            line["weights"] = scaled(test.decision.weights, test.voters, std::divides());
        line.update(limitsOf(test.decision, test.voters));
        line["false_alarm"] = test.decision.falseAlarm;
        line["cells"] = std::move(cells);
        for (std::size_t lost = 0; m_model.site().survivesLoss() && lost < test.voters.size(); ++lost)
            line["after_loss"][m_sensors[test.voters[lost]].id] = limitsWithout(test, lost);
        return line;
    }

private:
    [[nodiscard]] const SensorModel& typeOf(int sensor) const { return m_model.typeOf(m_poses[sensor]); }

    template <class Operation>
    [[nodiscard]] std::vector<double> scaled(std::vector<double> values, std::span<const int> voters,
                                             Operation operation) const {
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = operation(values[i], typeOf(voters[i]).signal().noiseSigma);
        return values;
    }

    [[nodiscard]] core::Json limitsOf(const Decision& decision, std::span<const int> voters) const {
        if (decision.k == 0)
            return {{"threshold", decision.threshold}};
        std::vector<double> thresholds = scaled(decision.thresholds, voters, std::multiplies());
        // A decision's thresholds are lowered to stand in for nuisance, and the sensors must not use those.
        for (std::size_t i = 0; i < voters.size() && m_model.site().isDrawn(); ++i)
            thresholds[i] = typeOf(voters[i]).fixedThreshold().value_or(thresholds[i]);
        return {{"k", decision.k}, {"thresholds", thresholds}};
    }

    [[nodiscard]] core::Json limitsWithout(RulebookEntry test, std::ptrdiff_t lost) const {
        test.voters.erase(test.voters.begin() + lost);
        test.amplitudes.erase(test.amplitudes.begin() + lost);
        std::vector<double> quiet;
        quiet.reserve(test.voters.size());
        for (const int voter : test.voters)
            quiet.push_back(typeOf(voter).quiet());
        return limitsOf(m_rule->decisionFor({test.voters, test.amplitudes, quiet}), test.voters);
    }

    const SensingModel& m_model;
    const std::vector<Sensor>& m_sensors;
    const Layout& m_poses;
    std::unique_ptr<const FusionRule> m_rule;
};

} // namespace

// One line for each test, so that people can read the file and a large one is never held as a tree.
std::string rulesAsJson(const Scenario& scenario, const std::vector<Sensor>& sensors,
                        const std::stop_token& stop) {
    validate(scenario);
    requireOwnIds(sensors);
    const SensingModel model(scenario);
    const Layout poses = posesOf(scenario, sensors);
    const Census census(model, poses, stop);
    if (!fitsInRulebook(census))
        throw core::InputError({.field = "rules",
                                .problem = "the tests are past the limit of 50,000,000 voters in all",
                                .remedy = "Set a smaller fusion radius, or use larger cells"});
    const std::vector<RulebookEntry> tests = rulebookOf(model, poses, census, stop);
    std::vector<std::vector<std::array<int, 2>>> cells(tests.size());
    for (int cell = 0; cell < scenario.grid.cellCount(); ++cell) {
        const std::array place{cell % scenario.grid.width, cell / scenario.grid.width};
        model.site().tiling().forEachPieceIn(cell, [&](int piece) {
            if (const int test = census.testOf(piece);
                test >= 0 && (cells[test].empty() || cells[test].back() != place))
                cells[test].push_back(place);
        });
    }

    const RulesWriter writer(model, sensors, poses, census.level());
    std::string text = R"({"format": "picket-rules", "version": 1, "tests": [)";
    for (std::size_t i = 0; i < tests.size(); ++i) {
        if (stop.stop_requested())
            throw Cancelled();
        text += (i == 0 ? "\n  " : ",\n  ") + core::dumped(writer.entry(tests[i], cells[i]));
    }
    return text + "\n]}\n";
}

} // namespace picket::wsn
