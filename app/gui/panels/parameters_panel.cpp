#include "app/gui/panels/parameters_panel.h"

#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"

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

} // namespace

ParametersPanel::ParametersPanel(Document& document)
    : m_document(document),
      m_chart(new Chart("reachChart", {"Distance (m)"}, {"Detection", Chart::Scale::Linear, {{0, 1.02}}})),
      m_readingsNote(plainLabel(
          "readingsNote",
          "With an automatic threshold and a radius, each sensor must send its reading, or one vote for each "
          "group size. If yours has a single threshold, enter it.")) {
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
    m_readingsNote->setVisible(!scenario().signal.threshold && scenario().fusion.radius);
    wsn::Scenario model{
        .signal = scenario().signal, .fusion = scenario().fusion, .requirements = scenario().requirements};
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
    addField(
        {"requirements.max_false_alarm", "False alarm, at most",
         "α: the chance that one cell's group of sensors raises an alarm when nothing happens."},
        {}, [](auto& s) -> auto& { return s.requirements.maxFalseAlarm; });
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
         "false-alarm limit."},
        {}, [](auto& s) -> auto& { return s.signal.threshold; }, "automatic");
    m_chart->setFixedHeight(200);
    m_chart->setToolTip(plainTip("Detection when all the sensors are equally far from the event, over open "
                                 "ground. The dashes mark the requirement."));
    addWide(m_chart);
}

void ParametersPanel::addFusion() {
    addHeading("Voting");
    addField(
        {"fusion.k", "Votes needed", "How many sensors must say yes to raise an alarm."}, {},
        [](auto& s) -> auto& { return s.fusion.k; }, "majority");
    addField(
        {"fusion.radius", "Voting radius",
         "Only sensors this near to a cell vote on it. Walls count as extra distance."},
        "m", [](auto& s) -> auto& { return s.fusion.radius; }, "all vote");
    addWide(m_readingsNote);
}

} // namespace picket::gui
