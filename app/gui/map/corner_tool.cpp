#include "app/gui/map/corner_tool.h"

#include "app/gui/widgets/common.h"
#include "app/gui/widgets/form.h"
#include "app/shared/wording/units.h"

namespace picket::gui {
namespace {

constexpr int mostTypedDigits = 9; // More could only be a slip, and would pass the limit on coordinates.

bool isPartOfNumber(int key) {
    return (key >= Qt::Key_0 && key <= Qt::Key_9) || key == Qt::Key_Period || key == Qt::Key_Comma;
}

} // namespace

void CornerTool::hovered(const Pointer& pointer) {
    m_pointed = snapped(pointer.at, pointer.shift ? 0 : pointer.tolerance);
}

std::optional<wsn::Point> CornerTool::next() const {
    if (!typing() || !m_pointed)
        return m_pointed;
    const wsn::Point last = m_corners.back();
    const double pointedAngle = last == *m_pointed ? 0 : wsn::angleOf(last, *m_pointed);
    const double unit = app::plainLengthUnit(m_document.units()).size;
    const std::optional<double> length = parseTyped(m_length);
    return wsn::typedCorner(m_document.scenario(), m_corners,
                            length ? *length * unit : wsn::distance(last, *m_pointed),
                            parseTyped(m_angle).value_or(pointedAngle));
}

void CornerTool::append(wsn::Point corner) {
    m_corners.push_back(corner);
    stopTyping();
}

bool CornerTool::takesKey(int key) const {
    if (m_corners.empty())
        return false;
    const bool edits =
        key == Qt::Key_Backspace || key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Escape;
    return isPartOfNumber(key) || key == Qt::Key_Tab || (m_onAngle && key == Qt::Key_Minus) ||
           (typing() && edits);
}

void CornerTool::typed(int key) {
    QString& field = m_onAngle ? m_angle : m_length;
    if (key == Qt::Key_Tab)
        m_onAngle = !m_onAngle;
    else if (key == Qt::Key_Backspace)
        field.chop(1);
    else if (key == Qt::Key_Escape)
        stopTyping();
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        placeTyped();
    else if (field.size() < mostTypedDigits)
        field += QChar(key == Qt::Key_Comma ? '.' : key);
}

void CornerTool::placeTyped() {
    if (!m_length.isEmpty() && parseTyped(m_length).value_or(0) <= 0)
        reject("the length is not a number above 0", "Type one such as 4.25");
    if (!m_angle.isEmpty() && !parseTyped(m_angle))
        reject("the angle is not a number", "Type it in degrees from east, counter-clockwise, such as 30");
    if (const std::optional<wsn::Point> corner = next())
        place(*corner);
}

void CornerTool::stopTyping() {
    m_length.clear();
    m_angle.clear();
    m_onAngle = false;
}

void CornerTool::forget() {
    m_corners.clear();
    m_pointed.reset();
    stopTyping();
}

QString CornerTool::caption(wsn::Point next) const {
    const auto shown = [this](const QString& text, const QString& measured, bool inHand) {
        const QString value = text.isEmpty() ? measured : text;
        return typing() && inHand ? "[" + value + "]" : value;
    };
    const wsn::Point last = m_corners.back();
    const app::Unit unit = app::plainLengthUnit(m_document.units());
    return shown(m_length, QString::number(wsn::distance(last, next) / unit.size, 'f', 2), !m_onAngle) + " " +
           unit.symbol + ", " +
           shown(m_angle, QString::number(last == next ? 0 : wsn::angleOf(last, next), 'f', 1), m_onAngle) +
           "°";
}

void CornerTool::paint(QPainter& painter, const app::Viewport& view) const {
    const std::optional<wsn::Point> corner = next();
    if (!corner)
        return;
    if (!m_corners.empty()) {
        paintDraft(painter, view, *corner);
        paintCaption(painter, view.toDevice(*corner), caption(*corner));
    }
    paintCorner(painter, view.toDevice(*corner), false);
}

} // namespace picket::gui
