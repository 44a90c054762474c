#include "app/gui/dialogs/new_dialog.h"

#include "app/gui/dialogs/form_dialog.h"
#include "app/gui/document/shown_units.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/false_alarm_fields.h"
#include "wsn/import/starter.h"
#include "wsn/import/starter_jobs.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QLocale>
#include <QPushButton>
#include <QSettings>

#include <array>

namespace picket::gui {
namespace {

enum class Purpose { Building, Outdoors, NoisyField };

struct PurposeWords {
    const char* title;
    const char* explanation;
};
constexpr std::array<PurposeWords, 3> purposeWords{
    {{"Detectors in a building", "It starts with typical motion detectors for walls and ceilings, which must "
                                 "see a person walking. Put in your own under Catalogue."},
     {"Recorders or sensors outdoors", "It starts with one sensor that hears or sees all round, and allows "
                                       "for the error of placing it by GPS."},
     {"Sensors in noise, as in the paper", "Each sensor measures a signal that fades with distance, and "
                                           "neighbours decide together. This is Chen and Chen's model."}}};

/// What is asked of a new site and of an imported one alike.
struct JobAnswers {
    Purpose purpose = Purpose::Building;
    wsn::OutdoorSensor outdoor{};
    wsn::Units units = preferredUnits();
    QString currency = QSettings().value("currency", QLocale().currencySymbol()).toString();

    void applyTo(wsn::Scenario& scenario) const {
        if (purpose == Purpose::Building)
            wsn::startWithDetectors(scenario);
        if (purpose == Purpose::Outdoors)
            wsn::startOutdoors(scenario, outdoor);
        scenario.units = units;
        if (purpose != Purpose::NoisyField)
            scenario.currency = currency.simplified().toStdString();
        wsn::validate(scenario);
    }
    void remember() const {
        setPreferredUnits(units);
        QSettings().setValue("currency", currency);
    }
    [[nodiscard]] std::function<bool()> is(Purpose wanted) const {
        return [this, wanted] { return purpose == wanted; };
    }
};

struct Answers {
    JobAnswers job{};
    QString name{};
    wsn::Point plot{40, 30};
    wsn::Point land{400, 300}; ///< The size outdoors.
    double cellSize = 1;
    std::optional<double> range{};
    double minDetection = wsn::Requirements().minDetection;
    double falseAlarmsPerDay = wsn::oneAMonth;
    bool sendsReadings = true;

    [[nodiscard]] wsn::Point& size() { return job.purpose == Purpose::Outdoors ? land : plot; }

    [[nodiscard]] wsn::Scenario site() {
        constexpr double cellsAcross = 100; // Fine enough for the brush, and quick to plan.
        const bool inNoise = job.purpose == Purpose::NoisyField;
        const double cell = inNoise ? cellSize : wsn::roundedUp(std::max(size().x, size().y) / cellsAcross);
        wsn::Scenario scenario = wsn::starterScenario(wsn::gridOver({}, size(), cell, {}));
        wsn::makeStarterDrawn(scenario, wsn::distance({}, size()));
        const std::optional<double> typed = inNoise ? range : std::nullopt;
        const double metres = typed.value_or(wsn::sensorRange(scenario).value_or(cell));
        scenario.name = name.toStdString();
        scenario.requirements.minDetection = minDetection;
        scenario.requirements.maxFalseAlarmsPerDay = falseAlarmsPerDay;
        wsn::setStarterRange(scenario, metres); // The upgrade chooses a tolerance to suit it.
        wsn::upgradeStarter(scenario, sendsReadings);
        wsn::setStarterRange(scenario, metres);
        scenario.startingValues.energy = !typed;
        job.applyTo(scenario);
        return scenario;
    }
};

void addJobChoice(Form& form, JobAnswers& job) {
    QStringList titles;
    for (const PurposeWords& words : purposeWords)
        titles << words.title;
    form.addChoice({"job", "The job"}, titles, bindTo<int>(job.purpose));
    for (int index = 0; const PurposeWords& words : purposeWords)
        form.addWide(plainLabel({}, words.explanation), job.is(static_cast<Purpose>(index++)));
}

void addJobFields(FormDialog& dialog, JobAnswers& job) {
    Form& form = dialog.form();
    form.addNumber({"outdoorRange", "Range",
                    "How far from the sensor a call or a movement is reliably picked up.",
                    job.is(Purpose::Outdoors), true},
                   {wsn::rangeOf("range"), "m"}, bindTo<Form::Number>(job.outdoor.range));
    form.addCheck(
        {"recordsOnly", "They only record, and raise no alarm", {}, job.is(Purpose::Outdoors), true},
        bindTo<bool>(job.outdoor.recordsOnly));
    form.addChoice({"units", "Units"}, {"metric", "imperial"},
                   {[&job] { return static_cast<int>(job.units); },
                    [&job, &dialog](int choice) {
                        job.units = static_cast<wsn::Units>(choice);
                        Form::setUnits(dialog, job.units);
                    }});
    form.addText({"jobCurrency", "Currency", "A sign such as €, or a code such as CHF.",
                  [&job] { return job.purpose != Purpose::NoisyField; }, true},
                 bindTo<QString>(job.currency));
    Form::setUnits(dialog, job.units);
    form.refresh();
}

void addNoisyFieldFields(Form& form, Answers& answers) {
    const std::function<bool()> inNoise = answers.job.is(Purpose::NoisyField);
    form.addNumber(
        {"cellSize", "Cell size", "Keep it to a fifth of the sensor's range or less.", inNoise, true},
        {wsn::rangeOf("cell_size"), "m"}, bindTo<Form::Number>(answers.cellSize));
    form.addNumber({"range", "Sensor range",
                    "The distance at which one sensor alone just meets the detection requirement.", inNoise,
                    true},
                   {wsn::rangeOf("range"), "m", "to suit the site"}, bindTo<Form::Number>(answers.range));
    addFalseAlarmRate(form, bindTo<Form::Number>(answers.falseAlarmsPerDay), {}, inNoise);
    form.addChoice({"sendsReadings", "The sensor sends",
                    "Readings can be summed, which needs far fewer sensors than counting votes.", inNoise,
                    true},
                   {"only yes or no", "its readings"}, bindTo<int>(answers.sendsReadings));
}

/// A site with walls is a building, and one on Earth without any is open country.
Purpose likelyPurposeOf(const wsn::Scenario& site) {
    if (!site.walls.empty())
        return Purpose::Building;
    return site.geoOrigin ? Purpose::Outdoors : Purpose::NoisyField;
}

} // namespace

wsn::Scenario defaultSite() {
    return Answers{.job = {.purpose = Purpose::NoisyField}}.site();
}

std::optional<wsn::Scenario> askForNewSite(QWidget* parent) {
    Answers answers;
    std::optional<wsn::Scenario> site;
    FormDialog dialog(parent, "New Design", [&] {
        site = answers.site();
        answers.job.remember();
    });
    Form& form = dialog.form();
    addJobChoice(form, answers.job);
    form.addText({"name", "Name"}, bindTo<QString>(answers.name));
    const auto side = [&answers](double wsn::Point::*axis) {
        return Form::Binding<Form::Number>{
            [&answers, axis] { return answers.size().*axis; },
            [&answers, axis](const Form::Number& metres) { answers.size().*axis = metres.value_or(0); }};
    };
    form.addNumber({"width", "West to east"}, {wsn::rangeOf("width_m"), "m"}, side(&wsn::Point::x));
    form.addNumber({"height", "South to north"}, {wsn::rangeOf("height_m"), "m"}, side(&wsn::Point::y));
    form.addNumber(
        {"minDetection", "Detection, at least", "The chance that an event is detected, wherever it happens."},
        {wsn::rangeOf("min_detection"), "%"}, bindTo<Form::Number>(answers.minDetection));
    addNoisyFieldFields(form, answers);
    addJobFields(dialog, answers.job);
    dialog.exec();
    return site;
}

wsn::Scenario askForJobOf(QWidget* parent, wsn::Scenario imported) {
    if (imported.geometry != wsn::Geometry::Drawn)
        return imported;
    JobAnswers job;
    job.purpose = likelyPurposeOf(imported);
    imported.units = job.units;
    FormDialog dialog(parent, "What Is the Job?", [&] {
        wsn::Scenario design = imported;
        job.applyTo(design);
        job.remember();
        imported = std::move(design);
    });
    dialog.setObjectName("jobDialog");
    dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Cancel)->setText("Decide Later");
    addJobChoice(dialog.form(), job);
    addJobFields(dialog, job);
    dialog.exec();
    return imported;
}

} // namespace picket::gui
