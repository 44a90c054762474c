#pragma once

#include "app/pages/clip.h"

#include <QJsonArray>
#include <QJsonObject>

#include <OutputDev.h>

namespace picket::pages {

/// Poppler interprets a page and paints it on this, which keeps the paths and the words in their order.
class Recorder final : public OutputDev {
public:
    /// `size` is in device units.
    explicit Recorder(QSizeF size);

    [[nodiscard]] QJsonObject answer();
    [[nodiscard]] bool isFull() const;

    bool upsideDown() override { return false; }
    bool useDrawChar() override { return true; }
    bool useTilingPatternFill() override { return true; }
    bool useShadedFills(int /*type*/) override { return true; }
    bool interpretType3Chars() override { return false; }

    void saveState(GfxState* /*state*/) override { m_clips.push_back(m_clips.back()); }
    void restoreState(GfxState* state) override;
    void clip(GfxState* state) override;
    void eoClip(GfxState* state) override;
    void clipToStrokePath(GfxState* state) override;
    void stroke(GfxState* state) override;
    void fill(GfxState* state) override;
    void eoFill(GfxState* state) override;
    bool tilingPatternFill(GfxState* state, Gfx* gfx, Catalog* catalog, GfxTilingPattern* pattern,
                           const double* matrix, int x0, int y0, int x1, int y1, double xStep,
                           double yStep) override;
    // A gradient decorates, and would otherwise come as hundreds of strips.
    bool functionShadedFill(GfxState* /*state*/, GfxFunctionShading* /*shading*/) override { return true; }
    bool axialShadedFill(GfxState* /*state*/, GfxAxialShading* /*shading*/, double /*from*/,
                         double /*to*/) override {
        return true;
    }
    bool radialShadedFill(GfxState* /*state*/, GfxRadialShading* /*shading*/, double /*from*/,
                          double /*to*/) override {
        return true;
    }
    void drawChar(GfxState* state, double x, double y, double dx, double dy, double originX, double originY,
                  CharCode code, int bytes, const Unicode* letters, int count) override;
    void drawImage(GfxState* state, Object* ref, Stream* stream, int width, int height,
                   GfxImageColorMap* colours, bool smooth, const int* masked, bool isInline) override;
    void drawImageMask(GfxState* state, Object* ref, Stream* stream, int width, int height, bool inverted,
                       bool smooth, bool isInline) override;
    void beginTransparencyGroup(GfxState* state, const double* box, GfxColorSpace* space, bool isolated,
                                bool knockout, bool forSoftMask) override;
    void endTransparencyGroup(GfxState* state) override;

private:
    struct Words {
        QString text;
        QPointF start, end;
        double size = 0;
    };

    void addMark(QJsonObject mark, const QList<QPolygonF>& parts, const GfxRGB& colour, double opacity);
    void addFill(GfxState* state, Qt::FillRule rule);
    void addPicture(const GfxState& state);
    void endWords();

    QSizeF m_size;
    std::vector<Clip> m_clips;
    std::vector<double> m_opacities{
        1}; ///< Of the groups that are open. A mask's is 0, since it is not shown.
    QJsonArray m_marks, m_texts;
    Words m_words;
    qsizetype m_points = 0;
    double m_pictured = 0; ///< The share of the page under pictures.
};

} // namespace picket::pages
