#include "app/gui/dialogs/type_fields.h"

#include "wsn/model/catalogue.h"

namespace picket::gui {
namespace {

Form::Binding<QString> bindTrimmed(std::string& text) {
    return {[&text] { return QString::fromStdString(text); },
            [&text](const QString& typed) { text = typed.trimmed().toStdString(); }};
}

} // namespace

void addTypeName(Form& form, wsn::SensorType& type) {
    form.addText({"name", "Name"}, bindTrimmed(type.name));
}

void addFieldOfView(Form& form, wsn::SensorType& type) {
    form.addNumber({"angle", "Field of view", "The whole angle, seen from above. 360 is all round."},
                   {wsn::rangeOf("field_of_view_deg"), "°"}, bindTo<Form::Number>(type.fieldOfViewDegrees));
}

void addPrice(Form& form, wsn::SensorType& type) {
    form.addNumber({"price", "Price, installed",
                    "In the design's currency, which is set under Parameters. A plan seeks the least total."},
                   {wsn::rangeOf("cost")}, bindTo<Form::Number>(type.cost));
}

void addStock(Form& form, wsn::SensorType& type) {
    form.addNumber(
        {"stock", "Stock", "The most that a layout may use."}, {wsn::rangeOf("stock"), {}, "no limit"},
        {[&type] { return type.stock; }, [&type](const Form::Number& count) { type.stock = count; }});
}

void addHeightAndTilt(Form& form, wsn::SensorType& type, const Form::Binding<Form::Number>& height) {
    form.addNumber({"height", "Mounting height", "Above the floor or the ground."},
                   {wsn::rangeOf("sensor.height"), "m", "as in Parameters"}, height);
    form.addNumber({"verticalView", "Vertical view",
                    "The whole angle, seen from the side. With the tilt and the height it gives the blind "
                    "spot. If the datasheet has no figure, take it from its drawing of the beams."},
                   {wsn::rangeOf("vertical_view_deg"), "°", "no limit, so no blind spot"},
                   bindTo<Form::Number>(type.verticalViewDegrees));
    form.addNumber({"tilt", "Tilt", "From the horizontal down to the middle of the vertical view.",
                    [&type] { return type.verticalViewDegrees.has_value(); }},
                   {wsn::rangeOf("tilt_deg"), "°"}, bindTo<Form::Number>(type.tiltDegrees));
}

void addNuisance(Form& form, const wsn::Scenario& model, wsn::SensorType& type) {
    form.addNumber({"nuisance", "Nuisance rate", nuisanceHelp,
                    [&] { return wsn::isRated(type) || wsn::hasFixedThresholds(model); }},
                   {wsn::rangeOf("nuisance_per_day"), "a day",
                    model.signal.nuisancePerDay ? "as in Parameters" : "not known"},
                   bindTo<Form::Number>(type.nuisancePerDay));
}

void addTypeNote(Form& form, wsn::SensorType& type) {
    form.addText({"note", "Note", "Such as where the figures come from. The report prints it."},
                 bindTrimmed(type.note));
}

} // namespace picket::gui
