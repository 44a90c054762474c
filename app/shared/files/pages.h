#pragma once

#include "wsn/import/sheet.h"

#include <QImage>

#include <optional>

/// Plans from pictures, PDF and SVG. These throw core::InputError.
namespace picket::app {

struct Page {
    QImage image{};
    double filePixels = 1;              ///< Across it, in the file's own: points in a PDF, and px in an SVG.
    std::optional<double> paperWidth{}; ///< Metres, if the file says.
    int count = 1;                      ///< Of pages in the file.
    wsn::VectorSheet sheet{};           ///< What a PDF or an SVG draws.
};

/// `number` counts from 1.
[[nodiscard]] Page readPage(const QString& path, int number);
/// Only the pixels, as formats 1 and 2 trace them: each as it is stored, and an SVG by the rules of SVG Tiny.
[[nodiscard]] Page readPixels(const QString& path, int number);

/// How an underlay names a page: "plans.pdf#page=2", or only the path for the first.
[[nodiscard]] QString linkToPage(const QString& path, int number);
/// The path in such a link.
[[nodiscard]] QString fileOfLink(const QString& link);
/// The picture at such a link, as it is shown.
[[nodiscard]] QImage readImage(const QString& link);
/// The sentence that an export lacks the underlay at `link`, if it cannot be read. Does not throw.
[[nodiscard]] std::vector<std::string> notesOnUnderlay(const std::string& link);

} // namespace picket::app
