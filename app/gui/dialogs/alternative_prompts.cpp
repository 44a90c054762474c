#include "app/gui/dialogs/alternative_prompts.h"

#include "app/gui/dialogs/form_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/shared/alternatives.h"
#include "app/shared/wording/type_words.h"

#include <QLabel>
#include <QLineEdit>

namespace picket::gui {
namespace {

void askWithFirstFieldSelected(FormDialog& dialog) {
    dialog.form().refresh();
    auto* field = dialog.findChild<QLineEdit*>();
    field->setFocus();
    field->selectAll();
    dialog.exec();
}

void askForAlternativeName(QWidget* parent, const QString& title, const std::string& suggestion,
                           const std::function<void(const std::string&)>& use) {
    QString name = QString::fromStdString(suggestion);
    FormDialog dialog(parent, title, [&] { use(name.simplified().toStdString()); });
    dialog.form().addText({"alternativeName", "Name"}, bindTo<QString>(name));
    askWithFirstFieldSelected(dialog);
}

} // namespace

void askToKeepLayout(QWidget* parent, Document& document) {
    const wsn::Scenario& site = document.scenario();
    const std::string suggestion = "Layout " + std::to_string(site.alternatives.size() + 1);
    askForAlternativeName(parent, "Keep as an Alternative", app::freeAlternativeName(site, suggestion),
                          [&](const std::string& name) {
                              document.edit("Keep Alternative", [&](wsn::Scenario& scenario) {
                                  app::addAlternative(scenario, name, scenario.sensors);
                              });
                          });
}

void askToRenameAlternative(QWidget* parent, Document& document, std::size_t index) {
    askForAlternativeName(parent, "Rename Alternative", document.scenario().alternatives.at(index).name,
                          [&](const std::string& name) {
                              document.edit("Rename Alternative", [&](wsn::Scenario& scenario) {
                                  app::renameAlternative(scenario, index, name);
                              });
                          });
}

void askToPlanForBudget(QWidget* parent, Workspace& workspace) {
    const wsn::Scenario& site = workspace.document.scenario();
    const double cost = app::costOfLayout(site);
    double budget = cost / 2;
    QString text = cost > 0 ? QString("The current layout costs %1, and half of that is filled in. ")
                                  .arg(QString::fromStdString(app::costInWords(site, cost)))
                            : "There is no layout yet to compare with: Plan makes the full one. ";
    text += site.types.empty() ? "Each sensor costs 1. " : "";
    text += "The layout that serves the largest area for this budget is kept as an alternative.";
    FormDialog dialog(parent, "Plan for a Budget", [&] { workspace.planning.planAlternative(budget); });
    dialog.form().addWide(plainLabel("budgetHelp", text));
    dialog.form().addNumber({"alternativeBudget", "Budget"}, {wsn::rangeOf("budget")},
                            bindTo<Form::Number>(budget));
    askWithFirstFieldSelected(dialog);
}

} // namespace picket::gui
