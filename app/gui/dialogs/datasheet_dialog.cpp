#include "app/gui/dialogs/datasheet_dialog.h"

#include "app/gui/dialogs/form_dialog.h"
#include "app/gui/dialogs/type_fields.h"
#include "app/gui/widgets/common.h"
#include "app/shared/painting/coverage_painter.h"
#include "app/shared/wording/datasheet_words.h"
#include "app/shared/wording/summary.h"
#include "wsn/editing/type_editing.h"

#include <QLabel>

namespace picket::gui {
namespace {

struct DatasheetAnswers {
    wsn::SensorType type;
    bool rangeIsDiameter = false;
    std::optional<int> target{}; ///< Among the usual ones; absent to keep the design's own.

    [[nodiscard]] wsn::Scenario withTarget(wsn::Scenario scenario) const {
        if (target)
            wsn::setTarget(scenario, wsn::usualTargets()[*target]);
        return scenario;
    }
};

/// The type from above and from the side.
class TypeViews final : public QWidget {
public:
    TypeViews(const wsn::Scenario& model, const DatasheetAnswers& answers)
        : m_model(model), m_answers(answers) {
        setObjectName("typeViews");
        setAccessibleName("The view from above and from the side");
        setFixedHeight(8 * fontMetrics().height());
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        app::paintViewsOf(painter, rect(), m_answers.withTarget(m_model), m_answers.type);
    }

private:
    const wsn::Scenario& m_model;
    const DatasheetAnswers& m_answers;
};

void addTypeViews(Form& form, const wsn::Scenario& model, const DatasheetAnswers& answers) {
    auto* views = new TypeViews(model, answers);
    QLabel* words = plainLabel("viewInWords");
    words->setMinimumHeight(2 * form.fontMetrics().lineSpacing()); // So that the fields stay put.
    words->setAlignment(Qt::AlignTop);
    const auto follow = [views, words, &model, &answers] {
        views->update();
        words->setText(QString::fromStdString(app::viewInWords(answers.withTarget(model), answers.type)));
    };
    QObject::connect(&form, &Form::edited, views, follow);
    follow();
    form.addWide(views);
    form.addWide(words);
}

void addTargetChoice(Form& form, const wsn::Scenario& scenario, DatasheetAnswers& answers) {
    QStringList choices;
    for (const wsn::Target& target : wsn::usualTargets())
        choices << QString::fromStdString(app::targetInWords(target, shownUnitsOf(scenario)));
    const auto own = static_cast<int>(choices.size());
    choices << QString::fromStdString(app::targetInWords(
        {"as it is", scenario.signal.eventHeight, scenario.requirements.clearance}, shownUnitsOf(scenario)));
    form.addChoice({"target", "To be detected",
                    "This sets the height of events and the clearance for the whole design. Both can be "
                    "changed under Parameters."},
                   choices,
                   {[&answers, own] { return answers.target.value_or(own); },
                    [&answers, own](int choice) {
                        answers.target = choice == own ? std::nullopt : std::optional(choice);
                    }});
}

void addMountingChoice(Form& form, wsn::SensorType& type) {
    const auto set = [&type](int choice) {
        wsn::SensorType usual = type;
        wsn::mountAsUsual(usual, type.mount);
        const bool untouched = usual == type; // What the user has typed is kept.
        type.mount = static_cast<wsn::Mount>(choice);
        if (untouched)
            wsn::mountAsUsual(type, type.mount);
    };
    form.addChoice({"mounting", "Mounted on"}, {"the ceiling, or a pole", "a wall"},
                   {[&type] { return static_cast<int>(type.mount); }, set});
}

void addRatedRange(Form& form, DatasheetAnswers& answers) {
    const auto asTyped = [&answers] {
        return answers.type.range.value_or(0) * (answers.rangeIsDiameter ? 2 : 1);
    };
    const auto setTyped = [&answers](const Form::Number& metres) {
        answers.type.range = metres.value_or(0) / (answers.rangeIsDiameter ? 2 : 1);
    };
    form.addNumber({"range", "Range", "Measured level, as on the plan."}, {wsn::rangeOf("range"), "m"},
                   {asTyped, setTyped});
    form.addChoice({"rangeIs", "That range is",
                    "Datasheets of ceiling detectors often give the diameter of the circle that they cover."},
                   {"a radius: out from the sensor", "a diameter: right across"},
                   {[&answers] { return static_cast<int>(answers.rangeIsDiameter); },
                    [&answers, asTyped, setTyped](int choice) {
                        const double metres = asTyped();
                        answers.rangeIsDiameter = choice != 0;
                        setTyped(metres);
                    }});
}

/// A check for each material and kind that would block the view.
void addPassesChecks(Form& form, const wsn::Scenario& scenario, wsn::SensorType& type) {
    std::vector<std::string> names = type.passes;
    for (const wsn::Material& material : wsn::materialPaletteOf(scenario))
        if (material.lossDb > 0)
            names.push_back(material.name);
    const std::vector<bool> used = app::kindsInUse(scenario);
    for (std::size_t i = 0; i < used.size(); ++i)
        if (used[i] && scenario.kinds[i].lossDbPerM > 0)
            names.push_back(app::nameOf(scenario.kinds[i]));
    std::ranges::sort(names);
    names.erase(std::ranges::unique(names).begin(), names.end());
    for (const std::string& name : names) {
        const QString shown = QString::fromStdString(name).simplified().left(40);
        form.addCheck({"passes." + shown, "It sees through " + QString(shown).replace('&', "&&")},
                      {[&type, name] { return std::ranges::count(type.passes, name) > 0; },
                       [&type, name](bool passes) {
                           std::erase(type.passes, name);
                           if (passes)
                               type.passes.push_back(name);
                       }});
    }
}

} // namespace

bool editDatasheet(QWidget* parent, Document& document, wsn::SensorType type, std::optional<int> index) {
    const Snapshot design = document.snapshot();
    const wsn::Scenario model = wsn::sensorModelOf(*document.inShownUnits());
    DatasheetAnswers answers{.type = std::move(type), .target = wsn::targetOf(*design)};
    FormDialog dialog(parent, "Sensor from a Datasheet", [&] {
        if (!answers.type.verticalViewDegrees) // Or exports would list a tilt that means nothing.
            answers.type.tiltDegrees = 0;
        if (std::string& note = answers.type.note;
            note.starts_with(app::keptFiguresLead) || (!index && note.empty()))
            note = app::keptFiguresInWords(wsn::exampleTypes().front(), answers.type);
        document.edit(index ? "Edit Type" : "Add Type", [&](wsn::Scenario& scenario) {
            index ? wsn::replaceType(scenario, *index, answers.type) : wsn::addType(scenario, answers.type);
            scenario = answers.withTarget(std::move(scenario));
        });
    });
    Form& form = dialog.form();
    form.applyWhileTyping();
    if (design->geometry != wsn::Geometry::Drawn)
        form.addWide(plainLabel(
            "upgradeNote",
            "Such a sensor needs walls that act where they are drawn, so OK also upgrades this design."));
    addTypeViews(form, model, answers);
    addTypeName(form, answers.type);
    addMountingChoice(form, answers.type);
    addRatedRange(form, answers);
    addFieldOfView(form, answers.type);
    addHeightAndTilt(form, answers.type, bindTo<Form::Number>(answers.type.height));
    form.addNumber({"detection", "Chance of detection",
                    "For an event in clear view and in range. Few datasheets give it: keep 95% unless you "
                    "know better, and check it with the report's walk test."},
                   {wsn::rangeOf("detection"), "%"}, bindTo<Form::Number>(answers.type.detection));
    if (!index)
        form.addWide(
            plainLabel("usualNote", "If the datasheet lacks the last three, keep these usual values."));
    addPrice(form, answers.type);
    if (!model.recordsOnly)
        addNuisance(form, model, answers.type);
    addTargetChoice(form, *design, answers);
    form.addGroup("What it sees through, stock and note");
    form.foldRest("moreDatasheet");
    addPassesChecks(form, *design, answers.type);
    addStock(form, answers.type);
    addTypeNote(form, answers.type);
    form.refresh();
    return dialog.exec() == QDialog::Accepted;
}

} // namespace picket::gui
