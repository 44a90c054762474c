#include "app/gui/panels/parameters_panel.h"

#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/false_alarm_fields.h"
#include "app/shared/promise.h"
#include "wsn/toolkit/measures.h"

#include <QLabel>

namespace picket::gui {
namespace {

QList<Chart::Series> detectionCurves(const wsn::Scenario& scenario) {
    const double range = wsn::sensorRange(scenario).value_or(5 * scenario.signal.referenceDistance);
    const double far = std::min(3 * range, 1.1 * scenario.fusion.radius.value_or(3 * range));
    QList<Chart::Series> curves;
    for (const int count : {1, 3, 5}) {
        Chart::Series& curve =
            curves.emplace_back(Chart::Series{count == 1 ? "1 sensor" : QString::number(count), {}});
        for (int step = 0; step <= 90; ++step)
            curve.points.append(
                {far * step / 90, wsn::detectionAtDistance(scenario, count, far * step / 90)});
    }
    const double needed = scenario.requirements.minDetection;
    return curves << Chart::Series{{}, {{0, needed}, {far, needed}}, Chart::Style::Dashes};
}

/// All that the curves depend on. It has no grid to share a day's false alarms over, so it is given the
/// level.
wsn::Scenario sensorModelOf(const wsn::Scenario& scenario) {
    return {.signal = scenario.signal,
            .fusion = scenario.fusion,
            .requirements = {scenario.requirements.minDetection, wsn::strictestLevel(scenario)}};
}

QString readingsNoteOf(const wsn::Scenario& scenario) {
    if (scenario.fusion.combine == wsn::Combine::Sum)
        return "Each sensor must send its reading. If yours says only yes or no, choose a vote and enter its "
               "threshold.";
    if (!scenario.signal.threshold && scenario.fusion.radius)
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
        scenario.signal.threshold.reset();
}

void limitFalseAlarmsPerDay(wsn::Scenario& scenario, std::optional<double> perDay) {
    if (!perDay && scenario.requirements.maxFalseAlarm == 1) // One limit must remain.
        scenario.requirements.maxFalseAlarm = wsn::strictestLevel(scenario);
    scenario.requirements.maxFalseAlarmsPerDay = perDay;
}

} // namespace

ParametersPanel::ParametersPanel(Document& document)
    : m_document(document),
      m_chart(new Chart("reachChart", {"Distance (m)"}, {"Detection", Chart::Scale::Linear, {{0, 1.02}}})),
      m_readingsNote(plainLabel("readingsNote")) {
    addRequirements();
    addSensor();
    addFusion();
    addSite();
    addNetwork();
    addGeography();
    addUnderlay();
    connect(&document, &Document::changed, this, &ParametersPanel::followDesign);
    followDesign();
}

void ParametersPanel::followDesign() {
    refresh();
    m_readingsNote->setText(readingsNoteOf(scenario()));
    m_readingsNote->setVisible(!m_readingsNote->text().isEmpty());
    wsn::Scenario model = sensorModelOf(scenario());
    if (model != m_plotted)
        m_chart->plot(detectionCurves(m_plotted.emplace(std::move(model))));
}

void ParametersPanel::change(const Field& field, const Document::Change& edit) {
    m_document.edit("Change " + field.label, edit);
}

void ParametersPanel::addRequirements() {
    addHeading("Requirements");
    addField(
        {"requirements.min_detection", "Detection, at least",
         "β: the chance that an event in a watched cell raises an alarm."},
        {}, [](auto& s) -> auto& { return s.requirements.minDetection; });
    addGuarantee();
    addFalseAlarms();
    addField(
        {"requirements.coverage", "Share of cells covered",
         "The share of watched cells that must meet the detection requirement. Critical cells always must."},
        {}, [](auto& s) -> auto& { return s.requirements.coverage; });
    addField(
        {"placement.min_spacing", "Least spacing",
         "How far apart sensors must stand. At 0 the best layouts often pile them on one spot."},
        "m", [](auto& s) -> auto& { return s.minSpacing; });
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
    addChoice(guarantee, {"centres", "every spot"}, {area, [this, guarantee](int everySpot) {
                                                         change(guarantee, [everySpot](wsn::Scenario& s) {
                                                             s.requirements.guarantee =
                                                                 everySpot != 0 ? wsn::Guarantee::Area
                                                                                : wsn::Guarantee::Centres;
                                                             if (everySpot == 0)
                                                                 s.tolerance = {};
                                                         });
                                                     }});
    addField(
        {"placement.tolerance", "Tolerance",
         "How far from its mark a sensor may be mounted, in x and in y. It needs the guarantee at every "
         "spot.",
         area},
        "m", [](auto& s) -> auto& { return s.tolerance.position; });
}

void ParametersPanel::addFalseAlarms() {
    addFalseAlarmRate(*this,
                      {[this] { return scenario().requirements.maxFalseAlarmsPerDay; },
                       [this](const Number& perDay) {
                           m_document.edit("Change False Alarms",
                                           [&](wsn::Scenario& s) { limitFalseAlarmsPerDay(s, perDay); });
                       }},
                      "no limit");
    const Field group{
        "requirements.max_false_alarm", "Group's false alarm",
        "α: the most chance that one cell's group of sensors raises an alarm in one quiet instant."};
    const auto get = [this] {
        const double limit = scenario().requirements.maxFalseAlarm;
        return limit < 1 ? Number(limit) : std::nullopt;
    };
    const auto set = [this, group](const Number& limit) {
        if (!limit && !scenario().requirements.maxFalseAlarmsPerDay)
            reject("False alarms would have no limit at all", "Limit the false alarms a day first");
        change(group, [&limit](wsn::Scenario& s) { s.requirements.maxFalseAlarm = limit.value_or(1); });
    };
    addNumber(group, {wsn::rangeOf("max_false_alarm"), {}, "no limit"}, {get, set});
}

void ParametersPanel::addSensor() {
    addHeading("Sensor");
    const Field range{"sensorRange", "Range",
                      "The distance over open ground at which one sensor alone just meets the detection "
                      "requirement. Entering it sets the energy."};
    const auto setRange = [this, range](const Number& metres) {
        if (metres < scenario().signal.referenceDistance)
            reject("The range is below the reference distance",
                   "Give a longer one, or lower the reference distance");
        const std::optional<double> energy = wsn::energyForRange(scenario(), metres.value_or(0));
        if (!energy)
            reject("Noise alone meets the detection requirement, so no range follows",
                   "Lower the false alarm or raise the threshold first");
        change(range, [&energy](wsn::Scenario& s) { s.signal.energy = *energy; });
    };
    const auto getRange = [this] {
        const Number metres = wsn::sensorRange(scenario());
        return metres ? Number(QString::number(*metres, 'g', 5).toDouble()) : metres;
    };
    addNumber(range, {wsn::rangeOf("range"), "m"}, {getRange, setRange});
    addField(
        {"signal.energy", "Energy",
         "The strength of an event: the square of the reading that it gives at 1 m."},
        {}, [](auto& s) -> auto& { return s.signal.energy; });
    addField(
        {"signal.decay", "Decay", "How fast energy falls with distance: 2 in the open, and more in clutter."},
        {}, [](auto& s) -> auto& { return s.signal.decay; });
    addField(
        {"signal.reference_distance", "Reference distance",
         "Closer than this, the signal grows no stronger."},
        "m", [](auto& s) -> auto& { return s.signal.referenceDistance; });
    addField(
        {"sensor.noise_sigma", "Noise σ", "The standard deviation of a reading when nothing happens."}, {},
        [](auto& s) -> auto& { return s.signal.noiseSigma; });
    addField(
        {"sensor.threshold", "Threshold",
         "A sensor votes yes above this reading. If automatic, each group uses the one that just meets the "
         "false-alarm limit.",
         [this] { return ruleChoiceOf(scenario().fusion) != SumRule; }},
        {}, [](auto& s) -> auto& { return s.signal.threshold; }, "automatic");
    addField(
        {"sensor.decisions_per_second", "Decisions a second",
         "How many independent readings a sensor takes. Each is another chance of a false alarm."},
        {}, [](auto& s) -> auto& { return s.signal.decisionsPerSecond; });
    m_chart->setFixedHeight(200);
    m_chart->setToolTip(plainTip("Detection when all the sensors are equally far from the event, over open "
                                 "ground. The dashes mark the requirement."));
    addWide(m_chart);
}

void ParametersPanel::addFusion() {
    addHeading("Fusion");
    const Field rule{
        "fusion.rule", "Rule",
        "How a group's sensors raise an alarm. Summing their readings needs the fewest sensors."};
    addChoice(
        rule, {"majority", "k of n", "sum"},
        {[this] { return ruleChoiceOf(scenario().fusion); },
         [this, rule](int choice) { change(rule, [choice](wsn::Scenario& s) { chooseRule(s, choice); }); }});
    addField(
        {"fusion.k", "Votes needed", "How many sensors must say yes to raise an alarm.",
         [this] { return ruleChoiceOf(scenario().fusion) == KOfNRule; }},
        {}, [](auto& s) -> auto& { return s.fusion.k; });
    addField(
        {"fusion.radius", "Group radius",
         "Only sensors this near to a cell take part in its test. Walls count as extra distance."},
        "m", [](auto& s) -> auto& { return s.fusion.radius; }, "all sensors");
    addWide(m_readingsNote);
}

} // namespace picket::gui
