#pragma once

#include <QJsonObject>

/// `picket-pages`, the only part of Picket that links Poppler and librsvg.
namespace picket::pages {

struct Refusal {
    QString problem, remedy;
};

/// What is drawn on one page of a PDF, counted from 1. Places are shares of the page's width, with y up.
[[nodiscard]] QJsonObject marksOfPdf(const QByteArray& pdf, int number);

/// Both add the drawing's size. No file that it links to is opened.
[[nodiscard]] QJsonObject marksOfSvg(const QByteArray& svg);
[[nodiscard]] QJsonObject pictureOfSvg(const QByteArray& svg);

} // namespace picket::pages
