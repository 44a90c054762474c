#include "app/gui/dialogs/new_dialog.h"

#include "app/gui/dialogs/form_dialog.h"
#include "app/gui/widgets/false_alarm_fields.h"
#include "wsn/import/starter.h"

namespace picket::gui {
namespace {

struct Answers {
    QString name;
    wsn::Point size{40, 30};
    double cellSize = 1;
    std::optional<double> range;
    double minDetection = wsn::Requirements().minDetection;
    double falseAlarmsPerDay = wsn::oneAMonth;
    bool sendsReadings = true;

    [[nodiscard]] wsn::Scenario site() const {
        wsn::Scenario scenario = wsn::starterScenario(wsn::gridOver({}, size, cellSize, {}));
        wsn::makeStarterDrawn(scenario, wsn::distance({}, size));
        const double metres = range.value_or(wsn::sensorRange(scenario).value_or(cellSize));
        scenario.name = name.toStdString();
        scenario.requirements.minDetection = minDetection;
        scenario.requirements.maxFalseAlarmsPerDay = falseAlarmsPerDay;
        wsn::setStarterRange(scenario, metres); // The upgrade chooses a tolerance to suit it.
        wsn::upgradeStarter(scenario, sendsReadings);
        wsn::setStarterRange(scenario, metres);
        scenario.startingValues.energy = !range;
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
                   {wsn::rangeOf("min_detection")}, bindTo<Form::Number>(answers.minDetection));
    addFalseAlarmRate(form, bindTo<Form::Number>(answers.falseAlarmsPerDay));
    form.addChoice({"sendsReadings", "The sensor sends",
                    "Readings can be summed, which needs far fewer sensors than counting votes."},
                   {"only yes or no", "its readings"}, bindTo<int>(answers.sendsReadings));
    dialog.exec();
    return site;
}

} // namespace picket::gui
