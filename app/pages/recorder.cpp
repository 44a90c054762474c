#include "app/pages/recorder.h"

#include <GfxState.h>

#include <cmath>

namespace picket::pages {
namespace {

constexpr qsizetype mostPoints = 3'000'000; // Ten times an architect's busiest sheet.
constexpr double faintest = 0.05;           // Opacity. Less cannot be seen.
constexpr double wordGap = 0.2;             // Of the letters' size. Kerning moves them less.
constexpr double phraseGap = 0.9;           // Of the same. A wider gap begins another label.

QPointF onDevice(const GfxState& state, double x, double y) {
    QPointF point;
    state.transform(x, y, &point.rx(), &point.ry());
    return point;
}

QPainterPath pathOf(const GfxState& state, Qt::FillRule rule = Qt::WindingFill) {
    QPainterPath path;
    path.setFillRule(rule);
    for (int part = 0; part < state.getPath()->getNumSubpaths(); ++part) {
        const GfxSubpath& points = *state.getPath()->getSubpath(part);
        const auto at = [&](int i) { return onDevice(state, points.getX(i), points.getY(i)); };
        path.moveTo(at(0));
        for (int i = 1; i < points.getNumPoints(); ++i) {
            if (points.getCurve(i) && i + 2 < points.getNumPoints()) {
                path.cubicTo(at(i), at(i + 1), at(i + 2));
                i += 2;
            } else {
                path.lineTo(at(i));
            }
        }
    }
    return path;
}

QPainterPath pathOf(QSizeF size) {
    QPainterPath path;
    path.addRect({{}, size});
    return path;
}

} // namespace

Recorder::Recorder(QSizeF size) : m_size(size), m_clips{Clip(pathOf(size))} {}

bool Recorder::isFull() const {
    return m_points > mostPoints;
}

QJsonObject Recorder::answer() {
    endWords();
    return {{"marks", m_marks},
            {"texts", m_texts},
            {"pictured", m_pictured},
            {"height", m_size.height() / m_size.width()}};
}

void Recorder::restoreState(GfxState* /*state*/) {
    if (m_clips.size() > 1)
        m_clips.pop_back();
}

void Recorder::clip(GfxState* state) {
    m_clips.back() = m_clips.back().within(pathOf(*state));
}

void Recorder::eoClip(GfxState* state) {
    m_clips.back() = m_clips.back().within(pathOf(*state, Qt::OddEvenFill));
}

void Recorder::clipToStrokePath(GfxState* state) {
    QPainterPathStroker pen;
    pen.setWidth(state->getTransformedLineWidth());
    m_clips.back() = m_clips.back().within(pen.createStroke(pathOf(*state)));
}

void Recorder::addMark(QJsonObject mark, const QList<QPolygonF>& parts, const GfxRGB& colour,
                       double opacity) {
    opacity *= m_opacities.back();
    if (parts.isEmpty() || opacity < faintest || isFull())
        return;
    QJsonArray lists;
    for (const QPolygonF& part : parts) {
        QJsonArray numbers;
        for (const QPointF point : part)
            numbers << point.x() / m_size.width() << point.y() / m_size.width();
        lists.append(numbers);
        m_points += part.size();
    }
    const auto onWhite = [opacity](GfxColorComp value) {
        return static_cast<int>(std::lround(255 * std::lerp(1.0, colToDbl(value), opacity)));
    };
    mark["parts"] = lists;
    mark["colour"] = onWhite(colour.r) << 16 | onWhite(colour.g) << 8 | onWhite(colour.b);
    if (opacity < 1)
        mark["translucent"] = true;
    m_marks.append(mark);
}

void Recorder::stroke(GfxState* state) {
    GfxRGB colour{};
    state->getStrokeRGB(&colour);
    double start = 0;
    addMark({{"pen", state->getTransformedLineWidth() / m_size.width()},
             {"dashed", !state->getLineDash(&start).empty()}},
            m_clips.back().cutLines(pathOf(*state)), colour, state->getStrokeOpacity());
}

void Recorder::addFill(GfxState* state, Qt::FillRule rule) {
    GfxRGB colour{};
    state->getFillRGB(&colour);
    const QPainterPath area = m_clips.back().cutArea(pathOf(*state, rule));
    addMark({{"evenOdd", area.fillRule() == Qt::OddEvenFill}}, area.toSubpathPolygons(), colour,
            state->getFillOpacity());
}

void Recorder::fill(GfxState* state) {
    addFill(state, Qt::WindingFill);
}

void Recorder::eoFill(GfxState* state) {
    addFill(state, Qt::OddEvenFill);
}

/// Poppler has clipped the page to the area by now.
bool Recorder::tilingPatternFill(GfxState* /*state*/, Gfx* /*gfx*/, Catalog* /*catalog*/,
                                 GfxTilingPattern* /*pattern*/, const double* /*matrix*/, int /*x0*/,
                                 int /*y0*/, int /*x1*/, int /*y1*/, double /*xStep*/, double /*yStep*/) {
    const QPainterPath& area = m_clips.back().area();
    addMark({{"evenOdd", area.fillRule() == Qt::OddEvenFill}, {"hatched", true}}, area.toSubpathPolygons(),
            {}, 1);
    return true;
}

void Recorder::drawChar(GfxState* state, double x, double y, double dx, double dy, double /*originX*/,
                        double /*originY*/, CharCode /*code*/, int /*bytes*/, const Unicode* letters,
                        int count) {
    const QPointF start = onDevice(*state, x, y);
    if (!m_clips.back().area().contains(start))
        return;
    const double size = state->getTransformedFontSize();
    const double gap = QLineF(m_words.end, start).length();
    if (m_words.text.isEmpty() || gap > phraseGap * size) {
        endWords();
        m_words = {{}, start, start, size};
    } else if (gap > wordGap * size) {
        m_words.text += ' ';
    }
    for (int i = 0; i < count; ++i)
        m_words.text += QStringView(QChar::fromUcs4(letters[i]));
    m_words.end = onDevice(*state, x + dx, y + dy);
}

void Recorder::endWords() {
    if (const QString text = m_words.text.simplified(); !text.isEmpty()) {
        const QPointF middle = (m_words.start + m_words.end) / 2 / m_size.width();
        m_texts.append(QJsonObject{
            {"text", text}, {"x", middle.x()}, {"y", middle.y()}, {"size", m_words.size / m_size.width()}});
    }
    m_words = {};
}

void Recorder::addPicture(const GfxState& state) {
    const double* matrix = state.getCTM();
    m_pictured += std::abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) / m_size.width() / m_size.height();
}

void Recorder::drawImage(GfxState* state, Object* ref, Stream* stream, int width, int height,
                         GfxImageColorMap* colours, bool smooth, const int* masked, bool isInline) {
    addPicture(*state);
    OutputDev::drawImage(state, ref, stream, width, height, colours, smooth, masked, isInline);
}

void Recorder::drawImageMask(GfxState* state, Object* ref, Stream* stream, int width, int height,
                             bool inverted, bool smooth, bool isInline) {
    addPicture(*state);
    OutputDev::drawImageMask(state, ref, stream, width, height, inverted, smooth, isInline);
}

void Recorder::beginTransparencyGroup(GfxState* /*state*/, const double* /*box*/, GfxColorSpace* /*space*/,
                                      bool /*isolated*/, bool /*knockout*/, bool forSoftMask) {
    m_opacities.push_back(forSoftMask ? 0 : m_opacities.back());
}

void Recorder::endTransparencyGroup(GfxState* /*state*/) {
    if (m_opacities.size() > 1)
        m_opacities.pop_back();
}

} // namespace picket::pages
