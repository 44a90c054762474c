#include "app/gui/widgets/prompts.h"

#include "app/gui/document/job.h"

#include <QEventLoop>
#include <QFileDialog>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QSettings>
#include <QTimer>

namespace picket::gui {
namespace {

QString lastFolder() {
    return QSettings().value("folder", QDir::currentPath()).toString();
}

QString chosenIn(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().value(0);
    QSettings().setValue("folder", QFileInfo(path).absolutePath());
    return path;
}

} // namespace

QString waitFor(QWidget* parent, const QString& label,
                const std::function<void(const std::stop_token&)>& work) {
    QString result = "Stopped; the editor is closing.";
    QEventLoop loop;
    Job job;
    job.start([&work](const Job::Context& context) { work(context.stop); },
              [&](const QString& error) {
                  result = error;
                  loop.quit();
              });
    QTimer patience;
    QObject::connect(&patience, &QTimer::timeout, &loop, &QEventLoop::quit);
    patience.start(300);
    loop.exec(QEventLoop::ExcludeUserInputEvents);
    patience.stop();
    if (job.running()) {
        QProgressDialog dialog(label, "Stop", 0, 0, parent);
        dialog.setWindowModality(Qt::ApplicationModal);
        QObject::disconnect(&dialog, &QProgressDialog::canceled, nullptr,
                            nullptr); // It stays until the work has ended.
        QObject::connect(&dialog, &QProgressDialog::canceled, &loop, [&job] { job.stop(); });
        dialog.show();
        loop.exec();
    }
    return result;
}

int ask(QWidget* parent, const QString& question, const QString& detail, const QStringList& answers) {
    QMessageBox box(QMessageBox::Question, "Picket", {}, QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(question + "\n\n" + detail);
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers) {
        QPushButton* made = box.addButton(answer, QMessageBox::ActionRole);
        made->setObjectName(QString(answer).remove('&'));
        if (buttons.empty())
            box.setDefaultButton(made);
        buttons << made;
    }
    box.setEscapeButton(buttons.last());
    box.exec();
    return static_cast<int>(buttons.contains(box.clickedButton()) ? buttons.indexOf(box.clickedButton())
                                                                  : answers.size() - 1);
}

QString askFileToOpen(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, lastFolder(), filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return chosenIn(dialog);
}

QString askFileToSave(QWidget* parent, const QString& title, const QString& suggestion, QString& filter) {
    QFileDialog dialog(parent, title, lastFolder(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog.selectFile(suggestion);
    QString path = chosenIn(dialog);
    filter = dialog.selectedNameFilter();
    return path;
}

} // namespace picket::gui
