#include "app/pages/pages.h"
#include "app/pages/recorder.h"

#include <GlobalParams.h>
#include <PDFDoc.h>

namespace picket::pages {
namespace {

constexpr double deviceSide = 5000; // Curves are made straight to half of one of these units.
constexpr double pointsPerInch = 72;

/// How many points one unit of the page is. Large sheets use this to get round the limit on a page's size.
double userUnitOf(PDFDoc& document, Page& page) {
    const Object entries = document.getXRef()->fetch(page.getRef());
    if (!entries.isDict())
        return 1;
    const Object unit = entries.dictLookup("UserUnit");
    return unit.isNum() && unit.getNum() > 0 ? unit.getNum() : 1;
}

} // namespace

QJsonObject marksOfPdf(const QByteArray& pdf, int number) {
    const QString remedy = "Give a whole PDF file that needs no password";
    globalParams = std::make_unique<GlobalParams>();
    globalParams->setErrQuiet(true);
    PDFDoc document(new MemStream(pdf.data(), 0, pdf.size(), Object(objNull))); // It owns the stream.
    Page* page = document.isOk() ? document.getPage(number) : nullptr;
    if (page == nullptr)
        throw Refusal{"cannot read the PDF", remedy};
    QSizeF points(page->getCropWidth(), page->getCropHeight());
    if (page->getRotate() % 180 != 0)
        points.transpose();
    if (points.isEmpty())
        throw Refusal{QString("page %1 has no size").arg(number), remedy};

    const double factor = deviceSide / std::max(points.width(), points.height());
    Recorder recorder(points * factor);
    const auto isFull = [](void* device) { return static_cast<Recorder*>(device)->isFull(); };
    const auto showsAnnotation = [](Annot* /*annotation*/, void* /*data*/) { return false; };
    document.displayPage(&recorder, number, factor * pointsPerInch, factor * pointsPerInch, 0, false, false,
                         false, isFull, &recorder, showsAnnotation);
    if (recorder.isFull())
        throw Refusal{"the page is past the limit of 3 million points",
                      "Export it again without hatching and furniture, or save it as a PNG picture"};
    QJsonObject answer = recorder.answer();
    answer["pixels"] = points.width();
    answer["paper"] = points.width() * userUnitOf(document, *page) / pointsPerInch * 0.0254;
    return answer;
}

} // namespace picket::pages
