#include "app/gui/dialogs/report_dialog.h"

#include "app/gui/dialogs/form_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/files/pages.h"

#include <QFileInfo>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

namespace picket::gui {
namespace {

void addTitleField(Form& form, const Form::Field& field, std::string& stored, const QString& ifEmpty = {}) {
    form.addText(field, {[&stored] { return QString::fromStdString(stored); },
                         [&stored](const QString& text) { stored = text.trimmed().toStdString(); }});
    form.findChild<QLineEdit*>(field.name)->setPlaceholderText(ifEmpty);
}

void addLogoField(Form& form, std::string& logo) {
    const auto set = [&logo](const QString& path) {
        if (!path.isEmpty())
            std::ignore = app::readImage(path); // Refused here, and not after the export.
        logo = path.isEmpty() ? "" : QFileInfo(path).absoluteFilePath().toStdString();
    };
    form.addText({"logo", "Logo", "The path of a picture. Empty it to remove the logo."},
                 {[&logo] { return QString::fromStdString(logo); }, set});
    QPushButton* choose = button("chooseLogo", "Choose Logo…", &form, [&form] {
        const QString path =
            askFileToOpen(&form, "Logo", "Pictures (*.png *.jpg *.jpeg *.tif *.tiff *.svg *.pdf)");
        if (path.isEmpty())
            return;
        auto* line = form.findChild<QLineEdit*>("logo");
        line->setText(path);
        line->setModified(true);
        Form::commitAll(*form.parentWidget());
    });
    choose->setAutoDefault(false);
    form.addWide(choose);
}

void addPartChecks(Form& form, app::ReportParts& parts) {
    form.addHeading("Parts");
    form.addCheck({"clientPart", "For the client", "The promise, the price, the assumptions and the plan."},
                  bindTo<bool>(parts.client));
    form.addCheck(
        {"installerPart", "For the installer", "The plan, where each sensor goes, and a test on site."},
        bindTo<bool>(parts.installer));
    form.addCheck({"appendixPart", "Technical appendix",
                   "The model's figures, the lower bound on the cost, and how to repeat them."},
                  bindTo<bool>(parts.appendix));
}

} // namespace

std::optional<ReportChoice> askAboutReport(QWidget* parent, Document& document) {
    const QStringList papers{"A4", "A3", "Letter"};
    auto paper =
        static_cast<int>(std::max<qsizetype>(0, papers.indexOf(QSettings().value("paper").toString())));
    wsn::TitleBlock block = document.scenario().titleBlock;
    app::ReportParts parts{.appendix = false};
    FormDialog dialog(parent, "Export Report", [&] {
        app::requireAPart(parts);
        if (block != document.scenario().titleBlock)
            document.edit("Edit Title Block",
                          [&block](wsn::Scenario& scenario) { scenario.titleBlock = block; });
    });
    Form& form = dialog.form();
    addTitleField(form, {"project", "Project"}, block.project,
                  QString::fromStdString(document.scenario().name));
    addTitleField(form, {"client", "Client"}, block.client);
    addTitleField(form, {"author", "Author"}, block.author);
    addTitleField(form, {"date", "Date"}, block.date, "the day of printing");
    addLogoField(form, block.logo);
    form.addChoice({"paper", "Paper"}, papers, bindTo<int>(paper));
    addPartChecks(form, parts);
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    QSettings().setValue("paper", papers[paper]);
    return ReportChoice{static_cast<app::Paper>(paper), parts};
}

} // namespace picket::gui
