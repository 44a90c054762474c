#pragma once

#include "app/gui/document/document.h"
#include "app/gui/document/job.h"
#include "wsn/editing/live_map.h"

#include <QElapsedTimer>
#include <QTimer>

namespace picket::gui {

/// Keeps the figures of a document up to date in the background: the heat map at once, and the whole
/// assessment when the edits pause.
class Figures : public QObject {
    Q_OBJECT
public:
    struct Map {
        Snapshot of;
        wsn::LiveMap::Frame frame;
    };

    explicit Figures(Document& document);

    /// The latest, which may lag the document by an edit or two. Null if there is none.
    [[nodiscard]] const Map* map() const { return m_map.get(); }
    /// Null unless it is of the design as it now stands.
    [[nodiscard]] std::shared_ptr<const wsn::Assessment> assessment() const { return m_assessment; }
    /// Sentences on what that assessment is a verdict on. They are too slow to find on a large site for the
    /// GUI thread.
    [[nodiscard]] const std::vector<std::string>& scope() const { return m_scope; }
    /// Why there is no assessment, or why it will be long in coming.
    [[nodiscard]] const QString& remark() const { return m_remark; }

    [[nodiscard]] const wsn::AssessOptions& options() const { return m_options; }
    void setOptions(const wsn::AssessOptions& options);

Q_SIGNALS:
    void mapChanged();
    void assessmentChanged();

private:
    void updateMap();
    void dropAssessment();
    void assess();

    Document& m_document;
    wsn::AssessOptions m_options;
    wsn::LiveMap m_live; ///< Only the map's job touches it, one run after another.
    std::shared_ptr<const Map> m_map;
    std::shared_ptr<const wsn::Assessment> m_assessment;
    std::vector<std::string> m_scope;
    QString m_remark;
    quint64 m_design = 0; ///< Counts the designs opened.
    QElapsedTimer m_mapAge;
    QTimer m_pause;
    Job m_mapJob, m_assessJob;
};

} // namespace picket::gui
