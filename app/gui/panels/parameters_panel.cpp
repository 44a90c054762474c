#include "app/gui/panels/parameters_panel.h"

#include "app/gui/document/job.h"
#include "app/gui/document/position_lists.h"
#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "wsn/toolkit/editing.h"

#include <QFileInfo>
#include <QLabel>
#include <QPushButton>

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

template <class Part>
void ParametersPanel::addField(const Field& field, const QString& unit, Part part, const QString& blank) {
    using Stored = std::remove_cvref_t<decltype(part(scenario()))>;
    const auto get = [this, part, applies = field.applies] {
        return !applies || applies() ? Number(part(scenario())) : std::nullopt;
    };
    const auto set = [this, part, field](const Number& value) {
        change(field, [&](wsn::Scenario& edited) {
            if constexpr (std::is_arithmetic_v<Stored>)
                part(edited) = static_cast<Stored>(value.value_or(0));
            else
                part(edited) = value;
        });
    };
    addNumber(field, {wsn::rangeOf(field.name.toStdString()), unit, blank}, {get, set});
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

void ParametersPanel::addSite() {
    addHeading("Site");
    const Field name{"name", "Name", "Shown on pictures and reports."};
    addText(name, {[this] { return QString::fromStdString(scenario().name); },
                   [this, name](const QString& text) {
                       change(name, [&text](wsn::Scenario& s) { s.name = text.toStdString(); });
                   }});
    for (const bool across : {true, false}) {
        const Field side{across ? "grid.width" : "grid.height", across ? "Width" : "Height",
                         QString("The grid grows or shrinks at its %1 edge, and keeps what is drawn.")
                             .arg(across ? "east" : "north")};
        const auto resize = [this, side, across](const Number& value) {
            const auto cells = static_cast<int>(value.value_or(1));
            change(side, [&](wsn::Scenario& s) {
                wsn::resizeGrid(s, across ? cells : s.grid.width, across ? s.grid.height : cells);
            });
        };
        addNumber(
            side, {wsn::rangeOf("width"), "cells"},
            {[this, across] { return across ? scenario().grid.width : scenario().grid.height; }, resize});
    }
    addField(
        {"grid.cell_size", "Cell size",
         "The side of one cell. Changing it rescales the drawing, and leaves sensors at their coordinates."},
        "m", [](auto& s) -> auto& { return s.grid.cellSize; });
    addField(
        {"grid.origin.x", "West edge at x", "The coordinate of the grid's lower-left corner."}, "m",
        [](auto& s) -> auto& { return s.grid.origin.x; });
    addField(
        {"grid.origin.y", "South edge at y", "The coordinate of the grid's lower-left corner."}, "m",
        [](auto& s) -> auto& { return s.grid.origin.y; });
}

void ParametersPanel::addNetwork() {
    addHeading("Radio network");
    const auto present = [this] { return scenario().network.has_value(); };
    const Field network{"network", "Sensors must reach a gateway",
                        "Directly or through other sensors. The first gateway starts in the middle; drag it "
                        "where it belongs."};
    addCheck(network,
             {present, [this, network](bool on) {
                  change(network, [on](wsn::Scenario& s) {
                      setEntries(s, List::Gateways,
                                 std::vector<wsn::Sensor>(on ? 1 : 0, {.position = s.grid.middle()}));
                  });
              }});
    addField(
        {"network.range", "Radio range", "The longest link over open ground.", present}, "m",
        [](auto& s) -> auto& { return s.network.value().range; });
    addField(
        {"network.decay", "Radio decay",
         "How fast the radio signal falls with distance. The lower it is, the more a wall shortens a link.",
         present},
        {}, [](auto& s) -> auto& { return s.network.value().decay; });
}

void ParametersPanel::addGeography() {
    addHeading("Place on Earth");
    const auto present = [this] { return scenario().geoOrigin.has_value(); };
    const Field geo{"geo", "Export latitude and longitude",
                    "Ties the site's (0, 0) to a point on Earth, with y to the north."};
    addCheck(geo, {present, [this, geo](bool on) {
                       change(geo, [on](wsn::Scenario& s) {
                           s.geoOrigin = on ? std::optional(wsn::GeoPoint{}) : std::nullopt;
                       });
                   }});
    addField(
        {"geo.latitude", "Latitude", "Of the site's (0, 0), on WGS 84.", present}, "°",
        [](auto& s) -> auto& { return s.geoOrigin.value().latitude; });
    addField(
        {"geo.longitude", "Longitude", "Of the site's (0, 0), on WGS 84.", present}, "°",
        [](auto& s) -> auto& { return s.geoOrigin.value().longitude; });
}

void ParametersPanel::addUnderlay() {
    addHeading("Picture to trace over");
    const auto present = [this] { return scenario().underlay.has_value(); };
    const Field image{"underlay.image", "Picture",
                      "The path of a PNG, JPEG or PGM file. Empty it to remove the picture."};
    const auto setImage = [this, image](const QString& path) {
        change(image, [&path](wsn::Scenario& s) {
            wsn::Underlay underlay = s.underlay.value_or(wsn::Underlay{
                {}, s.grid.origin, s.grid.width * s.grid.cellSize, s.grid.height * s.grid.cellSize});
            underlay.image = QFileInfo(path).absoluteFilePath().toStdString();
            s.underlay = path.isEmpty() ? std::nullopt : std::optional(underlay);
        });
    };
    addText(image,
            {[this] { return QString::fromStdString(scenario().underlay.value_or(wsn::Underlay{}).image); },
             setImage});
    addWide(button("chooseUnderlay", "Choose Picture…", this, [this, setImage] {
        if (const QString path =
                askFileToOpen(this, "Picture to Trace Over", "Pictures (*.png *.jpg *.jpeg *.pgm)");
            !path.isEmpty())
            std::ignore =
                errorOf([&] { setImage(path); }); // Only a site wider than any coordinate can be refused.
    }));
    addField(
        {"underlay.x", "West edge at x", "Of the picture.", present}, "m",
        [](auto& s) -> auto& { return s.underlay.value().origin.x; });
    addField(
        {"underlay.y", "South edge at y", "Of the picture.", present}, "m",
        [](auto& s) -> auto& { return s.underlay.value().origin.y; });
    addField(
        {"underlay.width_m", "Picture width", "What the picture covers from west to east.", present}, "m",
        [](auto& s) -> auto& { return s.underlay.value().width; });
    addField(
        {"underlay.height_m", "Picture height", "What the picture covers from south to north.", present}, "m",
        [](auto& s) -> auto& { return s.underlay.value().height; });
}

} // namespace picket::gui
