#include "app/gui/panels/parameters_panel.h"

#include "app/gui/dialogs/type_fields.h"
#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/false_alarm_fields.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/promise.h"
#include "app/shared/wording/type_words.h"
#include "app/shared/wording/units.h"
#include "wsn/editing/datasheet.h"
#include "wsn/editing/type_editing.h"
#include "wsn/editing/typed_range.h"
#include "wsn/model/materials.h"
#include "wsn/model/measures.h"

#include <QLabel>
#include <QLineEdit>

namespace picket::gui {
namespace {

double furthestPlotted(const wsn::Scenario& single) {
    const double range = wsn::sensorRange(single).value_or(5 * single.signal.referenceDistance);
    return std::min(3 * range, 1.1 * single.fusion.radius.value_or(3 * range));
}

Chart::Series detectionCurve(const QString& name, const wsn::Scenario& single, int count) {
    const double far = furthestPlotted(single);
    Chart::Series curve{name, {}};
    const double unit = app::plainLengthUnit(single.units).size;
    for (int step = 0; step <= 90; ++step)
        curve.points.append(
            {far * step / 90 / unit, wsn::detectionAtDistance(single, count, far * step / 90)});
    return curve;
}

/// For groups of a scenario's only sensor, or else for as few as can fire of each of its first measured
/// types.
QList<Chart::Series> detectionCurves(const wsn::Scenario& scenario) {
    constexpr qsizetype most = 4; // The chart has no more colours.
    QList<Chart::Series> curves;
    if (scenario.types.empty())
        for (const int count : {1, 3, 5})
            curves << detectionCurve(count == 1 ? "1 sensor" : QString::number(count), scenario, count);
    for (const wsn::SensorType& type : scenario.types)
        if (!wsn::isRated(type) && curves.size() < most)
            curves << detectionCurve(QString::fromStdString(type.name).toHtmlEscaped(),
                                     wsn::withSignalOf(scenario, type), scenario.fusion.k.value_or(1));
    double far = 0;
    for (const Chart::Series& curve : curves)
        far = std::max(far, curve.points.last().x());
    const double needed = scenario.requirements.minDetection;
    return curves << Chart::Series{{}, {{0, needed}, {far, needed}}, Chart::Style::Dashes};
}

QString readingsNoteOf(const wsn::Scenario& scenario) {
    if (scenario.fusion.combine == wsn::Combine::Sum)
        return "Each sensor must send its reading. If yours says only yes or no, add its datasheet in the "
               "Catalogue.";
    if (!wsn::hasFixedThresholds(scenario) && !wsn::everyoneVotes(scenario))
        return "With an automatic threshold and a radius, each sensor must send its reading, or one vote for "
               "each group size. If yours has a single threshold, enter it.";
    return {};
}

enum RuleChoice { MajorityRule, KOfNRule, SumRule };

int ruleChoiceOf(const wsn::Fusion& fusion) {
    return fusion.combine == wsn::Combine::Sum ? SumRule : fusion.k ? KOfNRule : MajorityRule;
}

void chooseRule(wsn::Scenario& scenario, int choice) {
    wsn::Fusion& fusion = scenario.fusion;
    fusion.combine = choice == SumRule ? wsn::Combine::Sum : wsn::Combine::Votes;
    fusion.k = choice == KOfNRule ? std::optional(fusion.k.value_or(1)) : std::nullopt;
    if (choice == SumRule)
        wsn::makeThresholdsAutomatic(scenario);
}

void limitFalseAlarmsPerDay(wsn::Scenario& scenario, std::optional<double> perDay) {
    if (!perDay && scenario.requirements.maxFalseAlarm == 1) // One limit must remain.
        scenario.requirements.maxFalseAlarm = wsn::strictestLevel(scenario);
    scenario.requirements.maxFalseAlarmsPerDay = perDay;
}

} // namespace

ParametersPanel::ParametersPanel(Document& document)
    : m_document(document),
      m_chart(new Chart("reachChart", {"Distance"}, {"Detection", Chart::Scale::Linear, {{0, 1.02}}})),
      m_rangeNote(plainLabel("rangeNote")), m_readingsNote(plainLabel("readingsNote")) {
    addRequirements();
    addFalseAlarms();
    addSensor();
    addMounting();
    addSite();
    addNetwork();
    connect(&document, &Document::changed, this, &ParametersPanel::followDesign);
    followDesign();
}

void ParametersPanel::followDesign() {
    refresh();
    m_readingsNote->setText(readingsNoteOf(scenario()));
    m_readingsNote->setVisible(!m_readingsNote->text().isEmpty());
    showWhatBlanksMean();
    wsn::Scenario model = wsn::sensorModelOf(scenario());
    model.units = m_document.units();
    m_chart->setHorizontalTitle(QString("Distance (%1)").arg(app::plainLengthUnit(model.units).symbol));
    m_rangeNote->setText(QString::fromStdString(app::rangeCaveatOf(model)));
    m_rangeNote->setVisible(!m_rangeNote->text().isEmpty());
    if (model != m_plotted && hasSignals())
        m_chart->plot(detectionCurves(m_plotted.emplace(std::move(model))));
}

void ParametersPanel::showWhatBlanksMean() {
    const bool typed = !scenario().types.empty();
    const auto set = [this](const char* field, bool byType, const char* otherwise) {
        findChild<QLineEdit*>(field)->setPlaceholderText(byType ? "by type" : otherwise);
    };

    for (const char* field : {"signal.energy", "signal.energy.level"})
        set(field, typed, "");
    for (const char* field : {"sensor.threshold", "sensor.threshold.level"})
        set(field, wsn::hasFixedThresholds(scenario()), "automatic");
    set("signal.unit", false, "none: amplitudes");
    set("fusion.radius", typed && !wsn::everyoneVotes(scenario()), "all sensors");
}

bool ParametersPanel::hasSignals() const {
    return !wsn::allRated(scenario());
}

Form::Field ParametersPanel::forSignals(Field field) const {
    field.shown = [this, shown = field.shown] { return hasSignals() && (!shown || shown()); };
    return field;
}

Form::Field ParametersPanel::forDrawn(Field field) const {
    field.shown = [this, shown = field.shown] { return app::isDrawn(scenario()) && (!shown || shown()); };
    return field;
}

Form::Field ParametersPanel::forAlarms(Field field) const {
    field.shown = [this, shown = field.shown] { return !scenario().recordsOnly && (!shown || shown()); };
    return field;
}

void ParametersPanel::change(const Field& field, const Document::Change& edit) {
    m_document.edit("Change " + field.label, edit);
}

void ParametersPanel::addRequirements() {
    addGroup("What must be detected");
    addField(
        {"requirements.min_detection", "Detection, at least",
         "The chance that an event is detected, wherever it happens. The paper calls it β."},
        "%", [](auto& s) -> auto& { return s.requirements.minDetection; });
    addField(
        {"requirements.coverage", "Area served, at least",
         "The share of the floor or the ground that must have that chance of detection. Critical places "
         "always must."},
        "%", [](auto& s) -> auto& { return s.requirements.coverage; });
    addClearance();
    foldRest("moreDetection");
    addGuarantee();
    addField(
        forDrawn({"signal.height", "Height of events",
                  "Above the floor or the ground, of the part that a sensor must see or hear."}),
        "m", [](auto& s) -> auto& { return s.signal.eventHeight; });
    const Field failure{"requirements.tolerate_failures", "Survive the loss of any one sensor",
                        "Detection, false alarm and the network must still hold after any one sensor fails."};
    addCheck(failure, {[this] { return scenario().requirements.tolerateFailures > 0; },
                       [this, failure](bool on) {
                           change(failure,
                                  [on](wsn::Scenario& s) { s.requirements.tolerateFailures = on ? 1 : 0; });
                       }});
}

void ParametersPanel::addGuarantee() {
    const auto area = [this] { return app::guaranteesArea(scenario()); };
    const Field guarantee{"requirements.guarantee", "Guarantee",
                          "Where detection must hold. A plan for cell centres leaves gaps between them."};
    const auto choose = [this, guarantee](int everySpot) {
        change(guarantee, [everySpot](wsn::Scenario& s) {
            s.requirements.guarantee = everySpot != 0 ? wsn::Guarantee::Area : wsn::Guarantee::Centres;
            if (everySpot == 0) {
                s.tolerance = {};
                s.requirements.clearance = 0;
            }
        });
    };
    addChoice(guarantee, {"centres", "every spot"}, {area, choose});
}

void ParametersPanel::addClearance() {
    const auto applies = [this] {
        const wsn::Scenario& s = scenario();
        const bool moot = wsn::isOpenCountry(s) && s.walls.empty() && s.requirements.clearance == 0;
        return app::guaranteesArea(s) && app::isDrawn(s) && !moot;
    };
    addField(
        {"requirements.clearance", "Clearance",
         "How near to a wall the middle of a body can come. Floor that is nearer is hatched, and not judged. "
         "It describes "
         "the target, so do not raise it to make a plan pass.",
         applies, true},
        "m", [](auto& s) -> auto& { return s.requirements.clearance; });
}

void ParametersPanel::addMounting() {
    addGroup("Mounting");
    const auto area = [this] { return app::guaranteesArea(scenario()); };
    addField(
        {"placement.tolerance", "Tolerance",
         "How far from its mark a sensor may be mounted, in x and in y. It needs the guarantee at every "
         "spot.",
         area},
        "m", [](auto& s) -> auto& { return s.tolerance.position; });
    foldRest("moreMounting");
    addField(
        forDrawn({"sensor.height", "Height of sensors",
                  "Above the floor or the ground, for the types that give none of their own."}),
        "m", [](auto& s) -> auto& { return s.signal.sensorHeight; });
    addField(
        {"placement.min_spacing", "Least spacing",
         "How far apart sensors must stand. At 0 the best layouts often pile them on one spot."},
        "m", [](auto& s) -> auto& { return s.minSpacing; });
    addField(
        {"placement.aim_tolerance_deg", "Aim tolerance",
         "How far from its heading and its tilt a sensor may point. It needs the guarantee at every spot, "
         "and a type with an angle.",
         [this, area] { return area() && std::ranges::any_of(scenario().types, wsn::needsAiming); }, true},
        "°", [](auto& s) -> auto& { return s.tolerance.aimDegrees; });
}

void ParametersPanel::addFalseAlarms() {
    const auto alarms = [this] { return !scenario().recordsOnly; };
    addGroup("False alarms", alarms);
    addFalseAlarmRate(*this,
                      {[this] { return scenario().requirements.maxFalseAlarmsPerDay; },
                       [this](const Number& perDay) {
                           m_document.edit("Change False Alarms",
                                           [&](wsn::Scenario& s) { limitFalseAlarmsPerDay(s, perDay); });
                       }},
                      "no limit", alarms);
    foldRest("moreFalseAlarms", alarms);
    addField(
        forAlarms(forDrawn(
            {"sensor.nuisance_per_day", "Nuisance rate",
             QString(nuisanceHelp) +
                 " It serves the types that give none, and needs fixed thresholds or types from datasheets.",
             [this] { return wsn::hasFixedThresholds(scenario()); }})),
        "a day", [](auto& s) -> auto& { return s.signal.nuisancePerDay; }, "not known");
    const Field group{
        "requirements.max_false_alarm", "Group's false alarm",
        "α: the most chance that one cell's group of sensors raises an alarm in one quiet instant."};
    const auto get = [this] {
        const double limit = scenario().requirements.maxFalseAlarm;
        return limit < 1 ? Number(limit) : std::nullopt;
    };
    const auto set = [this, group](const Number& limit) {
        if (!limit && !scenario().requirements.maxFalseAlarmsPerDay)
            reject("False alarms would have no limit at all", "Limit the site's false alarms first");
        change(group, [&limit](wsn::Scenario& s) { s.requirements.maxFalseAlarm = limit.value_or(1); });
    };
    addNumber(forAlarms(group), {wsn::rangeOf("max_false_alarm"), {}, "no limit"}, {get, set});
}

void ParametersPanel::addSensor() {
    addGroup("Sensor");
    const Field range{"sensorRange", "Range",
                      "The distance over open ground at which one sensor alone just meets the detection "
                      "requirement. Entering it sets the group radius, and the energy, which then follows "
                      "other changes so that the range holds. With a Catalogue, each type has its own, "
                      "and the values under More serve the types that leave theirs empty.",
                      [this] { return scenario().types.empty(); }, true};
    const auto setRange = [this, range](const Number& metres) {
        change(range, [&metres](wsn::Scenario& s) {
            wsn::setSensorRange(s, metres.value_or(0));
            s.startingValues.energy = false;
        });
    };
    const auto getRange = [this] {
        return scenario().types.empty() ? wsn::sensorRange(scenario()) : std::nullopt;
    };
    addNumber(range, {wsn::rangeOf("range"), "m"}, {getRange, setRange});
    addWide(m_rangeNote);
    addRecording();
    addFusion();
    foldRest("moreSensor", [this] { return hasSignals(); });
    addField(
        forSignals(
            {"fusion.radius", "Group radius",
             "Only sensors this near to a cell take part in its test. Walls count as extra distance."}),
        "m", [](auto& s) -> auto& { return s.fusion.radius; }, "all sensors");
    addSignal();
}

void ParametersPanel::addRecording() {
    const Field field{
        "records_only", "They only record",
        "Recorders are read later. They raise no alarm, so they need no alarm rule and have no false alarms.",
        [this] { return scenario().recordsOnly || (!hasSignals() && wsn::isOpenCountry(scenario())); }, true};
    addCheck(field,
             {[this] { return scenario().recordsOnly; },
              [this, field](bool on) { change(field, [on](wsn::Scenario& s) { s.recordsOnly = on; }); }});
}

void ParametersPanel::addFusion() {
    const Field rule{"fusion.rule", "Alarm rule",
                     "How a group's sensors raise an alarm. Summing their readings needs the fewest sensors.",
                     [this] { return !wsn::anyRated(scenario()); }, true};
    addChoice(
        rule, {"majority", "k of n", "sum"},
        {[this] { return ruleChoiceOf(scenario().fusion); },
         [this, rule](int choice) { change(rule, [choice](wsn::Scenario& s) { chooseRule(s, choice); }); }});
    addField(
        {"fusion.k", "Votes needed", "How many sensors must say yes to raise an alarm.",
         [this] { return ruleChoiceOf(scenario().fusion) == KOfNRule && !scenario().recordsOnly; }, true},
        {}, [](auto& s) -> auto& { return s.fusion.k; });
    const Field window{"agreementWindow", "Agree within",
                       "How long the alarm panel waits for the other sensors after the first says yes. A "
                       "longer window makes more false alarms coincide. It sets the decisions a second.",
                       [this] { return app::isDrawn(scenario()) && app::severalMustAgree(scenario()); },
                       true};
    const wsn::Range decisions = wsn::rangeOf("decisions_per_second");
    addNumber(window, {{1 / decisions.high, 1 / decisions.low, 30}, "s"},
              {[this] { return 1 / scenario().signal.decisionsPerSecond; },
               [this, window](const Number& seconds) {
                   change(window,
                          [&](wsn::Scenario& s) { s.signal.decisionsPerSecond = 1 / seconds.value_or(1); });
               }});
    addWide(m_readingsNote);
}

} // namespace picket::gui
