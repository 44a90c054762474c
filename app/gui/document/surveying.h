#pragma once

#include "app/gui/document/document.h"
#include "app/gui/document/job.h"
#include "wsn/survey.h"

#include <QTimer>

namespace picket::gui {

/// Holds the open survey, and keeps its check against the design up to date in the background. A survey is no
/// part of the design, so it is neither saved nor undone, and opening another design closes it.
class Surveying : public QObject {
    Q_OBJECT
public:
    explicit Surveying(Document& document);

    /// Null closes it.
    void open(std::shared_ptr<const wsn::Survey> survey);
    [[nodiscard]] const std::shared_ptr<const wsn::Survey>& survey() const { return m_survey; }
    /// Null unless it is of the design as it now stands.
    [[nodiscard]] const wsn::SurveyCheck* check() const { return m_check.get(); }
    /// Why there is no check; empty while one is on its way.
    [[nodiscard]] const QString& error() const { return m_error; }

Q_SIGNALS:
    void changed();

private:
    void dropCheck();
    void startCheck();

    Document& m_document;
    std::shared_ptr<const wsn::Survey> m_survey;
    std::shared_ptr<const wsn::SurveyCheck> m_check;
    QString m_error;
    QTimer m_pause;
    Job m_job;
};

} // namespace picket::gui
