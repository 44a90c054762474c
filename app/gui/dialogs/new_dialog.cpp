#include "app/gui/dialogs/new_dialog.h"

#include "app/gui/dialogs/form_dialog.h"
#include "wsn/toolkit/starter.h"

namespace picket::gui {
namespace {

struct Answers {
    QString name;
    wsn::Point size{40, 30};
    double cellSize = 1;
    std::optional<double> range;
    wsn::Requirements requirements = wsn::starterScenario({}).requirements;

    [[nodiscard]] wsn::Scenario site() const {
        wsn::Scenario scenario = wsn::starterScenario(wsn::gridOver({}, size, cellSize, {}));
        const double metres = range.value_or(wsn::sensorRange(scenario).value_or(cellSize));
        scenario.name = name.toStdString();
        scenario.requirements = requirements;
        wsn::setStarterRange(scenario, metres);
        wsn::validate(scenario);
        return scenario;
    }
};

} // namespace

wsn::Scenario defaultSite() {
    return Answers().site();
}

std::optional<wsn::Scenario> askForNewSite(QWidget* parent) {
    Answers answers;
    std::optional<wsn::Scenario> site;
    FormDialog dialog(parent, "New Site", [&] { site = answers.site(); });
    Form& form = dialog.form();
    form.addText({"name", "Name"}, bindTo<QString>(answers.name));
    form.addNumber({"width", "Width", "From west to east."}, {wsn::rangeOf("width_m"), "m"},
                   bindTo<Form::Number>(answers.size.x));
    form.addNumber({"height", "Height", "From south to north."}, {wsn::rangeOf("height_m"), "m"},
                   bindTo<Form::Number>(answers.size.y));
    form.addNumber({"cellSize", "Cell size", "Keep it to a fifth of the sensor's range or less."},
                   {wsn::rangeOf("cell_size"), "m"}, bindTo<Form::Number>(answers.cellSize));
    form.addNumber({"range", "Sensor range",
                    "The distance at which one sensor alone just meets the detection requirement."},
                   {wsn::rangeOf("range"), "m", "to suit the site"}, bindTo<Form::Number>(answers.range));
    form.addNumber({"minDetection", "Detection, at least", "β: the chance that an event raises an alarm."},
                   {wsn::rangeOf("min_detection")}, bindTo<Form::Number>(answers.requirements.minDetection));
    form.addNumber({"maxFalseAlarm", "False alarm, at most",
                    "α: the chance that a group of sensors raises an alarm when nothing happens."},
                   {wsn::rangeOf("max_false_alarm")},
                   bindTo<Form::Number>(answers.requirements.maxFalseAlarm));
    dialog.exec();
    return site;
}

} // namespace picket::gui
