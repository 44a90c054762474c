#include "app/pages/pages.h"

#include <QSizeF>

#include <cairo-pdf.h>
#include <librsvg/rsvg.h>

#include <cmath>
#include <memory>

namespace picket::pages {
namespace {

constexpr double drawnSide = 2400; // Pixels: 2 cm each for a building of 50 m.
constexpr double cssDotsPerInch = 96;

cairo_status_t appendBytes(void* bytes, const unsigned char* data, unsigned length) {
    static_cast<QByteArray*>(bytes)->append(reinterpret_cast<const char*>(data), length);
    return CAIRO_STATUS_SUCCESS;
}

[[noreturn]] void refuseSvg(GError* error) {
    const QString cause = error != nullptr ? QString(error->message).simplified() : "it has no size";
    g_clear_error(&error);
    throw Refusal{"cannot read the SVG drawing: " + cause, "Save it again as plain SVG"};
}

class Svg {
public:
    /// Read from memory, it has no folder, and librsvg then follows no link but a `data:` one.
    explicit Svg(const QByteArray& bytes) {
        GError* error = nullptr;
        m_handle.reset(
            rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(bytes.data()), bytes.size(), &error));
        if (!m_handle)
            refuseSvg(error);
        rsvg_handle_set_dpi(m_handle.get(), cssDotsPerInch);
        // A filter turns lines into pixels, and takes seconds.
        constexpr std::string_view style = "* { filter: none !important }";
        rsvg_handle_set_stylesheet(m_handle.get(), reinterpret_cast<const guint8*>(style.data()),
                                   style.size(), nullptr);
        measure();
    }

    [[nodiscard]] QSize drawnSize() const {
        return m_size.scaled(drawnSide, drawnSide, Qt::KeepAspectRatio).toSize().expandedTo({1, 1});
    }

    void drawOn(cairo_surface_t* surface) const {
        const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> pen(cairo_create(surface), cairo_destroy);
        cairo_set_source_rgb(pen.get(), 1, 1, 1);
        cairo_paint(pen.get());
        const double factor = drawnSize().width() / m_size.width();
        cairo_translate(pen.get(), 0, drawnSize().height() - factor * m_size.height());
        cairo_scale(pen.get(), factor, factor);
        const RsvgRectangle whole{0, 0, m_size.width(), m_size.height()};
        GError* error = nullptr;
        if (rsvg_handle_render_document(m_handle.get(), pen.get(), &whole, &error) == 0)
            refuseSvg(error);
    }

    [[nodiscard]] QJsonObject withSize(QJsonObject answer) const {
        answer["pixels"] = m_size.width();
        answer["paper"] = m_onPaper ? QJsonValue(m_size.width() / cssDotsPerInch * 0.0254) : QJsonValue();
        return answer;
    }

private:
    void measure() {
        gboolean given = 0;
        gboolean boxed = 0;
        RsvgLength width{};
        RsvgLength height{};
        RsvgRectangle box{};
        rsvg_handle_get_intrinsic_dimensions(m_handle.get(), &given, &width, &given, &height, &boxed, &box);
        if (rsvg_handle_get_intrinsic_size_in_pixels(m_handle.get(), &m_size.rwidth(), &m_size.rheight()) !=
            0) {
            m_onPaper = width.unit >= RSVG_UNIT_IN;
        } else if (boxed != 0) {
            m_size = {box.width, box.height};
        } else {
            const RsvgRectangle any{0, 0, 1, 1};
            rsvg_handle_get_geometry_for_layer(m_handle.get(), nullptr, &any, &box, nullptr, nullptr);
            m_size = {box.x + box.width, box.y + box.height};
        }
        if (m_size.isEmpty() || !std::isfinite(m_size.width() * m_size.height()))
            refuseSvg(nullptr);
    }

    std::unique_ptr<RsvgHandle, decltype(&g_object_unref)> m_handle{nullptr, g_object_unref};
    QSizeF m_size;
    bool m_onPaper = false;
};

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

} // namespace

/// Printing it to a PDF resolves its styles, units and references, and leaves one kind of page to read.
QJsonObject marksOfSvg(const QByteArray& svg) {
    const Svg drawing(svg);
    const QSize size = drawing.drawnSize();
    QByteArray pdf;
    const Surface surface(cairo_pdf_surface_create_for_stream(appendBytes, &pdf, size.width(), size.height()),
                          cairo_surface_destroy);
    drawing.drawOn(surface.get());
    cairo_surface_finish(surface.get());
    return drawing.withSize(marksOfPdf(pdf, 1));
}

QJsonObject pictureOfSvg(const QByteArray& svg) {
    const Svg drawing(svg);
    const QSize size = drawing.drawnSize();
    const Surface surface(cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.width(), size.height()),
                          cairo_surface_destroy);
    drawing.drawOn(surface.get());
    QByteArray png;
    cairo_surface_write_to_png_stream(surface.get(), appendBytes, &png);
    return drawing.withSize({{"png", QString::fromLatin1(png.toBase64())}});
}

} // namespace picket::pages
