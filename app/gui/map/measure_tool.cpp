#include "app/gui/map/measure_tool.h"

#include "wsn/editing/site_queries.h"
#include "wsn/model/measures.h"

namespace picket::gui {

void MeasureTool::dragged(const Pointer& pointer) {
    if (m_line)
        m_line->second = pointer.at;
}

void MeasureTool::released(const Pointer& pointer) {
    dragged(pointer);
    if (m_line && m_line->first == m_line->second)
        forget();
    if (m_line && m_onMeasured)
        m_onMeasured(wsn::distance(m_line->first, m_line->second));
}

QString MeasureTool::caption() const {
    if (!m_line)
        return {};
    const double loss = wsn::lossAlong(m_document.scenario(), m_line->first, m_line->second);
    const QString length = shownLength(m_document.scenario(), wsn::distance(m_line->first, m_line->second));
    return loss > 0 ? length + QString(", %1 dB lost in walls").arg(loss, 0, 'f', 1) : length;
}

void MeasureTool::paint(QPainter& painter, const app::Viewport& view) const {
    if (!m_line)
        return;
    const QLineF line(view.toDevice(m_line->first), view.toDevice(m_line->second));
    for (const QPen& pen : {QPen(Qt::white, 4), QPen(QColor(selectionColour), 2)}) {
        painter.setPen(pen);
        painter.drawLine(line);
        painter.drawEllipse(line.p1(), 2, 2);
        painter.drawEllipse(line.p2(), 2, 2);
    }
    if (m_captioned)
        paintCaption(painter, line.p2(), caption());
}

} // namespace picket::gui
