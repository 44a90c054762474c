#include "app/gui/dialogs/type_dialog.h"

#include "app/gui/dialogs/datasheet_dialog.h"
#include "app/gui/dialogs/form_dialog.h"
#include "app/gui/dialogs/type_fields.h"
#include "app/gui/widgets/level_fields.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/painting/type_painter.h"
#include "wsn/editing/datasheet.h"
#include "wsn/editing/type_editing.h"
#include "wsn/editing/typed_range.h"

#include <QLabel>

namespace picket::gui {
namespace {

std::string unusedTypeName(const wsn::Scenario& scenario, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; wsn::findType(scenario, name); ++number)
        name = wanted + " " + std::to_string(number);
    return name;
}

/// A copy of the first measured type's signal, so that it starts with a range that suits the site.
wsn::SensorType newMeasuredTypeFor(const wsn::Scenario& scenario) {
    wsn::SensorType type = wsn::allRated(scenario)
                               ? wsn::withThresholdToSuit(scenario, {})
                               : *std::ranges::find_if_not(wsn::typesOf(scenario), wsn::isRated);
    type.name = unusedTypeName(scenario, "new type");
    type.stock.reset();
    type.note.clear();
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

void addMainFields(Form& form, const wsn::Scenario& model, wsn::SensorType& type) {
    addTypeName(form, type);
    addRangeField(form, model, type);
    addFieldOfView(form, type);
    addPrice(form, type);
    form.addChoice({"mounting", "Mounting"}, {"anywhere", "on a wall"}, bindTo<int>(type.mount));
    form.addCheck({"blocked", "Walls block it",
                   "As they do a camera or an infrared detector. Otherwise they only weaken the signal."},
                  {[&type] { return type.lossFactor >= wsn::blockedByWalls; },
                   [&type](bool blocked) { type.lossFactor = blocked ? wsn::blockedByWalls : 1; }});
    addStock(form, type);
}

/// A typed range holds while any value but the energy changes.
Form::Binding<Form::Number> bindHoldingRange(const wsn::Scenario& model, wsn::SensorType& type,
                                             Form::Number& value) {
    return {[&value] { return value; },
            [&model, &type, &value](const Form::Number& entered) {
                const std::optional<double> range = wsn::typedRange(model, type);
                value = entered;
                if (range && &value != &type.energy)
                    wsn::holdRange(model, type, *range);
            }};
}

void addSignalFields(Form& form, const wsn::Scenario& model, wsn::SensorType& type) {
    const QString blank = "as in Parameters";
    const auto add = [&](const Form::Field& field, const QString& unit, Form::Number& value) {
        form.addNumber(field, {wsn::rangeOf(field.name.toStdString()), unit, blank},
                       bindHoldingRange(model, type, value));
    };
    const auto addLevel = [&](const Form::Field& field, const QString& label, wsn::Decibels scale,
                              Form::Number& value) {
        addLevelField(
            form, {field, label, scale, blank}, [&model] { return model.levelUnit; },
            bindHoldingRange(model, type, value));
    };
    form.addGroup("Its signal");
    form.foldRest("moreMeasured");
    addLevel({"energy", "Energy", "The square of the reading that an event gives at 1 m."}, "Level at 1 m",
             wsn::Decibels::OfEnergy, type.energy);
    add({"decay", "Decay", "How fast energy falls with distance."}, {}, type.decay);
    add({"reference_distance", "Reference distance",
         "Closer than this, the signal grows no stronger and the sensor sees all round."},
        "m", type.referenceDistance);
    addLevel({"noise_sigma", "Noise σ", "The standard deviation of a reading when nothing happens."}, "Noise",
             wsn::Decibels::OfAmplitude, type.noiseSigma);
    addLevel({"threshold", "Threshold",
              "Only where the design's thresholds are fixed. Set that under Parameters.",
              [&model] { return wsn::hasFixedThresholds(model); }},
             "Threshold", wsn::Decibels::OfAmplitude, type.threshold);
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

bool editMeasuredType(QWidget* parent, Document& document, wsn::SensorType type, std::optional<int> index) {
    const wsn::Scenario model = wsn::sensorModelOf(document.scenario());
    FormDialog dialog(parent, "Sensor from Measured Signals", [&] {
        document.edit(index ? "Edit Type" : "Add Type", [&](wsn::Scenario& scenario) {
            index ? wsn::replaceType(scenario, *index, type) : wsn::addType(scenario, type);
        });
    });
    Form& form = dialog.form();
    addCoveragePicture(form, type,
                       app::colourOfType(index.value_or(static_cast<int>(wsn::typesOf(model).size()))));
    addMainFields(form, model, type);
    addSignalFields(form, model, type);
    if (document.scenario().geometry == wsn::Geometry::Drawn) {
        form.addNumber({"fading_db", "Fading", fadingHelp},
                       {wsn::rangeOf("fading_db"), "dB", "as in Parameters"},
                       bindHoldingRange(model, type, type.fadingDb));
        addNuisance(form, model, type);
        form.addGroup("Height, tilt and note");
        form.foldRest("moreHeight");
        addHeightAndTilt(form, type, bindHoldingRange(model, type, type.height));
        addTypeNote(form, type);
    }
    form.refresh();
    return dialog.exec() == QDialog::Accepted;
}

} // namespace

bool askForNewType(QWidget* parent, Document& document) {
    const int answer = ask(parent, "How do you know the sensor?",
                           "A datasheet gives a range and an angle, as for a motion detector or a camera "
                           "that only says yes or no.\n\n"
                           "Measured signals give a level that falls with distance, and a noise, as for a "
                           "microphone or a radio receiver.",
                           {"From a &Datasheet", "From &Measured Signals", "Cancel"});
    if (answer != 0)
        return answer == 1 &&
               editMeasuredType(parent, document, newMeasuredTypeFor(wsn::sensorModelOf(document.scenario())),
                                std::nullopt);
    wsn::SensorType type = wsn::exampleTypes().front();
    type.name = "detector";
    type.note.clear();
    return askForTypeLike(parent, document, std::move(type));
}

bool askForTypeLike(QWidget* parent, Document& document, wsn::SensorType example) {
    example.name = unusedTypeName(document.scenario(), example.name);
    return editDatasheet(parent, document, std::move(example), std::nullopt);
}

bool editType(QWidget* parent, Document& document, int index) {
    const std::vector<wsn::SensorType>& types = document.scenario().types;
    const wsn::SensorType type = types.empty() ? wsn::plainType() : types[index];
    return wsn::isRated(type) ? editDatasheet(parent, document, type, index)
                              : editMeasuredType(parent, document, type, index);
}

} // namespace picket::gui
