#include "app/gui/dialogs/import_preview.h"

#include "app/shared/files/gdal_files.h"
#include "app/shared/import/picture_import.h"
#include "wsn/import/adjust.h"
#include "wsn/model/plane.h"

#include <QRegularExpression>

namespace picket::gui {
namespace {

void previewPage(ImportPreview& preview, ImportRequest& request) {
    constexpr double shownSide = 60; // Metres. Any scale will do to show a picture that has none.
    app::ImportOptions& options = request.options;
    preview.page = app::readPage(request.path, options.page);
    const std::optional<double> width = app::groundWidthOf(preview.page, options);
    preview.hasScale = width.has_value();
    preview.scale = width.value_or(
        QSizeF(preview.page.image.size()).scaled(shownSide, shownSide, Qt::KeepAspectRatio).width());
    if (!width)
        options = {.pixelSize = preview.scale / preview.page.filePixels,
                   .page = options.page,
                   .plan = {.findWalls = false}};
}

} // namespace

void previewInto(ImportPreview& preview, ImportRequest request) {
    app::ImportOptions& options = request.options;
    const Corrections& corrections = request.corrections;
    const bool isDrawing = app::holdsShapes(request.path);
    if (app::formatOf(request.path) == app::MapFormat::FloorPlan)
        previewPage(preview, request);
    else if (request.drawingScale)
        preview.scale = *request.drawingScale;
    else if (isDrawing && (corrections.crop || !corrections.rooms.empty()))
        preview.scale = app::importSite(request.path, options).scenario.drawingUnit.value_or(1);

    if (corrections.crop)
        options.crop = {preview.scale * corrections.crop->low, preview.scale * corrections.crop->high};
    for (const wsn::Point room : corrections.rooms)
        options.flippedRooms.push_back(preview.scale * room);
    options.shapeMaterials = corrections.lines;
    preview.site = app::importSite(request.path, options);
    if (isDrawing)
        preview.scale = preview.site.scenario.drawingUnit.value_or(1);
    if (request.design)
        wsn::carryOverDesign(*request.design, preview.site.scenario, preview.site.notes);
}

QString inDialogWords(QString message) {
    return message.replace("Give the true unit: --unit takes", "Unit takes")
        .replace("Give the true unit:", "Choose the true Unit above:")
        .replace(QRegularExpression("([Gg]ive|[Tt]ry|with) --unit (?=[a-z]{1,2}\\b)"), "\\1 the Unit ")
        .replace("give --unit", "choose the Unit above")
        .replace(QRegularExpression("--unit (?=\\S+ makes)"), "")
        .replace("--unit", "the Unit")
        .replace(QRegularExpression("give --layers '([^']*)='"), "leave out the layer \\1")
        .replace(QRegularExpression("give --layers '([^']*)=([^']*)'"), "set the layer \\1 to \\2")
        .replace(QRegularExpression("give --flip-room( with its place| -?[0-9.]+,-?[0-9]+[.][0-9])"),
                 "click it")
        .replace("--layers", "the table of layers")
        .replace(QRegularExpression("--scale (?=[0-9])"), "the scale 1:")
        .replace("--scale", "the scale")
        .replace("--pixel-size", "the pixel size")
        .replace("--keep-outside", "“Watch the ground round the building too”")
        .replace("--flip-room", "a click")
        .replace("--crop", "a crop")
        .replace("--part", "Part")
        .replace("--level", "Level")
        .replace("--image", "the preview");
}

} // namespace picket::gui
