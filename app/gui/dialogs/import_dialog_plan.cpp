#include "app/gui/dialogs/import_dialog.h"
#include "app/gui/widgets/common.h"

#include <QFileInfo>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

// The controls that only a floor plan has.
namespace picket::gui {

wsn::Point ImportDialog::shareAt(wsn::Point at) const {
    return {at.x / m_extent.width, at.y / m_extent.height};
}

PlanTool::Handlers ImportDialog::planHandlers() {
    const auto measured = [this](double metres) {
        m_markedPixels = metres / m_extent.width * m_page.filePixels;
        m_form->refresh();
        findChild<QLineEdit*>("knownDistance")->setFocus();
    };
    const auto cropped = [this](wsn::Point from, wsn::Point to) {
        m_options.plan.cropLow = shareAt({std::min(from.x, to.x), std::min(from.y, to.y)});
        m_options.plan.cropHigh = shareAt({std::max(from.x, to.x), std::max(from.y, to.y)});
        convert();
    };
    const auto clicked = [this](wsn::Point at) {
        if (lacksScale() || !m_options.plan.findWalls)
            return;
        m_options.plan.flippedRooms.push_back(shareAt(at));
        convert();
    };
    return {measured, cropped, clicked};
}

void ImportDialog::addScaleFields() {
    const auto setScale = [this](Form::Number pixelSize, Form::Number paperScale) {
        m_options.pixelSize = pixelSize;
        m_options.paperScale = paperScale;
    };
    if (QStringList{"pdf", "tif", "tiff"}.contains(QFileInfo(m_path).suffix().toLower()))
        m_form->addNumber({"page", "Page"}, {{.low = 1, .high = 1e5, .whole = true}},
                          bindTo<Form::Number>(m_options.page));
    m_form->addNumber({"paperScale", "Scale, 1 to", "As printed on the sheet: 100 for 1:100."},
                      {{.low = 1e-3, .high = 1e6}, "", "not given"},
                      {[this] { return m_options.paperScale; },
                       [this, setScale](const Form::Number& scale) {
                           if (scale && !m_page.image.isNull() && !m_page.paperWidth)
                               gui::reject("the picture does not say how large it is on paper",
                                           "Drag along a known length, or give the pixel size");
                           setScale(scale ? std::nullopt : m_options.pixelSize, scale);
                       }});
    m_form->addNumber({"pixelSize", "Pixel size", "What one pixel of the file covers on the ground."},
                      {wsn::rangeOf("pixel_size"), "m", "not given"},
                      {[this] { return m_options.pixelSize; },
                       [this, setScale](const Form::Number& size) {
                           setScale(size, size ? std::nullopt : m_options.paperScale);
                       }});
    const auto marked = [this] {
        return m_markedPixels && m_options.pixelSize ? Form::Number(*m_markedPixels * *m_options.pixelSize)
                                                     : std::nullopt;
    };
    m_form->addNumber({"knownDistance", "Marked length",
                       "The true length of the line that you dragged on the picture.",
                       [this] { return m_markedPixels.has_value(); }},
                      {wsn::rangeOf("range"), "m"},
                      {marked, [this, setScale](const Form::Number& metres) {
                           setScale(metres.value_or(1) / m_markedPixels.value_or(1), std::nullopt);
                       }});
}

void ImportDialog::addPlanFields() {
    wsn::PlanReading& plan = m_options.plan;
    const auto findsWalls = [&plan] { return plan.findWalls; };
    m_form->addCheck({"findWalls", "Find the walls (untick to trace by hand)"}, bindTo<bool>(plan.findWalls));
    m_form->addNumber(
        {"thinnestWall", "Thinnest wall",
         "Thinner lines are furniture and text. Raise it to drop false walls; 0 takes every line.",
         findsWalls},
        {{.low = 0, .high = 10}, "m", "to suit the drawing"}, bindTo<Form::Number>(plan.thinnestWall));
    m_form->addChoice({"planDrag", "Dragging"}, {"marks a length", "crops"},
                      {[this] { return static_cast<int>(m_tool.drag()); },
                       [this](const int& drag) { m_tool.setDrag(static_cast<PlanTool::Drag>(drag)); }});
    QLabel* hint = plainLabel("planHint");
    hint->setText("Click a room to turn it on or off. To watch a balcony from indoors, paint it as “no "
                  "mounting” after the import.");
    m_form->addWide(hint);
    QPushButton* reset = button("resetPlan", "Undo Crop and Clicks", this, [this, &plan] {
        plan = {.thinnestWall = plan.thinnestWall, .findWalls = plan.findWalls};
        convert();
    });
    reset->setAutoDefault(false);
    m_form->addWide(reset);
    m_form->addCheck({"keepOutside", "Watch the ground round the building too", {}, findsWalls},
                     bindTo<bool>(m_options.keepOutside));
}

} // namespace picket::gui
