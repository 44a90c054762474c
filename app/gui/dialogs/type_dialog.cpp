#include "app/gui/dialogs/type_dialog.h"

#include "app/gui/dialogs/form_dialog.h"
#include "app/shared/painting/type_painter.h"
#include "wsn/editing/type_editing.h"
#include "wsn/editing/typed_range.h"

#include <QLabel>

namespace picket::gui {
namespace {

/// A copy of the first type's signal, so that it starts with a range that suits the site.
wsn::SensorType newTypeFor(const wsn::Scenario& scenario) {
    wsn::SensorType type = wsn::typesOf(scenario)[0];
    type.name = "new type";
    for (int number = 2; wsn::findType(scenario, type.name); ++number)
        type.name = "new type " + std::to_string(number);
    type.stock.reset();
    return type;
}

void addRangeField(Form& form, const wsn::Scenario& model, wsn::SensorType& type) {
    const auto get = [&] { return wsn::typeRange(model, type); };
    form.addNumber({"range", "Range",
                    "How far over open ground one sensor alone meets the detection requirement. Entering it "
                    "sets the energy and the group radius."},
                   {wsn::rangeOf("range"), "m"}, {get, [&](const Form::Number& metres) {
                                                      wsn::setTypeRange(model, type, metres.value_or(0));
                                                  }});
}

void addDatasheetFields(Form& form, const wsn::Scenario& model, wsn::SensorType& type) {
    form.addText({"name", "Name"},
                 {[&type] { return QString::fromStdString(type.name); },
                  [&type](const QString& name) { type.name = name.trimmed().toStdString(); }});
    addRangeField(form, model, type);
    form.addNumber({"angle", "Angle", "The whole field of view, seen from above. 360 is all round."},
                   {wsn::rangeOf("field_of_view_deg"), "°"}, bindTo<Form::Number>(type.fieldOfViewDegrees));
    form.addNumber({"price", "Price, installed", "In any one currency. A plan seeks the least total."},
                   {wsn::rangeOf("cost")}, bindTo<Form::Number>(type.cost));
    form.addChoice({"mounting", "Mounting"}, {"anywhere", "on a wall"}, bindTo<int>(type.mount));
    form.addCheck({"blocked", "Walls block it",
                   "As they do a camera or an infrared detector. Otherwise they only weaken the signal."},
                  {[&type] { return type.lossFactor >= wsn::blockedByWalls; },
                   [&type](bool blocked) { type.lossFactor = blocked ? wsn::blockedByWalls : 1; }});
    form.addNumber(
        {"stock", "Stock", "The most that a layout may use."}, {wsn::rangeOf("stock"), {}, "no limit"},
        {[&type] { return type.stock; }, [&type](const Form::Number& count) { type.stock = count; }});
}

void addSignalFields(Form& form, const wsn::Scenario& model, wsn::SensorType& type) {
    const auto add = [&](const Form::Field& field, const QString& unit, Form::Number& value) {
        const auto set = [&model, &type, &value](const Form::Number& entered) {
            const std::optional<double> range = wsn::typedRange(model, type);
            value = entered;
            if (range && &value != &type.energy)
                wsn::holdRange(model, type, *range);
        };
        form.addNumber(field, {wsn::rangeOf(field.name.toStdString()), unit, "as in Parameters"},
                       {[&value] { return value; }, set});
    };
    form.addGroup("If you have measured it");
    form.foldRest("moreMeasured");
    add({"energy", "Energy", "The square of the reading that an event gives at 1 m."}, {}, type.energy);
    add({"decay", "Decay", "How fast energy falls with distance."}, {}, type.decay);
    add({"reference_distance", "Reference distance",
         "Closer than this, the signal grows no stronger and the sensor sees all round."},
        "m", type.referenceDistance);
    add({"noise_sigma", "Noise σ", "The standard deviation of a reading when nothing happens."}, {},
        type.noiseSigma);
    add({"threshold", "Threshold", "Only where the design's thresholds are fixed. Set that under Parameters.",
         [&model] { return wsn::hasFixedThresholds(model); }},
        {}, type.threshold);
    add({"radius", "Group radius", "It takes part only in the tests of cells this near."}, "m", type.radius);
    form.addNumber({"loss_factor", "Loss factor", "Multiplies the walls' loss in dB."},
                   {wsn::rangeOf("loss_factor")}, bindTo<Form::Number>(type.lossFactor));
}

void addCoveragePicture(Form& form, const wsn::SensorType& type, const QColor& colour) {
    auto* picture = new QLabel;
    picture->setAlignment(Qt::AlignCenter);
    picture->setAccessibleName("Coverage, seen from above");
    const auto draw = [picture, &type, colour] {
        picture->setPixmap(QPixmap::fromImage(app::coveragePicture(type, colour, 96)));
    };
    QObject::connect(&form, &Form::edited, picture, draw);
    draw();
    form.addWide(picture);
}

} // namespace

bool editType(QWidget* parent, Document& document, std::optional<int> index) {
    const wsn::Scenario model = wsn::sensorModelOf(document.scenario());
    wsn::SensorType type = !index                ? newTypeFor(model)
                           : model.types.empty() ? wsn::plainType()
                                                 : model.types[*index];
    FormDialog dialog(parent, "Sensor Type", [&] {
        document.edit(index ? "Edit Type" : "Add Type", [&](wsn::Scenario& scenario) {
            index ? wsn::replaceType(scenario, *index, type) : wsn::addType(scenario, type);
        });
    });
    Form& form = dialog.form();
    addCoveragePicture(form, type,
                       app::colourOfType(index.value_or(static_cast<int>(wsn::typesOf(model).size()))));
    addDatasheetFields(form, model, type);
    addSignalFields(form, model, type);
    form.refresh();
    return dialog.exec() == QDialog::Accepted;
}

} // namespace picket::gui
