#include "app/gui/dialogs/import_dialog.h"
#include "app/gui/widgets/common.h"

#include <QFileInfo>

// The scale, and the controls that only a floor plan has.
namespace picket::gui {
namespace {

Form::Field markedLengthField(const std::optional<double>& marked) {
    return {"knownDistance", "Marked length", "The true length of the line that you dragged on the preview.",
            [&marked] { return marked.has_value(); }};
}

} // namespace

void ImportDialog::addUnitFields() {
    const QStringList units{"as in the file", "m", "cm", "mm", "in", "ft", "by the marked length"};
    const auto byLength = static_cast<int>(units.size()) - 1;
    const auto shown = [this, units, byLength] {
        const auto named = m_options.unit ? units.indexOf(QString::fromStdString(*m_options.unit)) : 0;
        return named < 0 ? byLength : static_cast<int>(named);
    };
    const auto choose = [this, units, byLength, shown](const int& index) {
        if (index != byLength)
            m_options.unit = index > 0 ? std::optional(units[index].toStdString()) : std::nullopt;
        else if (shown() != byLength)
            gui::reject("no length has been given",
                        "Drag along a known length, and enter it as the marked length");
    };
    m_form->addChoice({"unit", "Unit", "What one unit of the drawing is. Its header is often wrong."}, units,
                      {shown, choose});
    const auto marked = [this, shown, byLength] {
        return m_marked && m_options.unit && shown() == byLength
                   ? Form::Number(*m_marked * QString::fromStdString(*m_options.unit).toDouble())
                   : std::nullopt;
    };
    m_form->addNumber(
        markedLengthField(m_marked), {wsn::rangeOf("range"), "m"},
        {marked, [this](const Form::Number& metres) {
             if (m_read.site.scenario.geoOrigin)
                 gui::reject("the file has a place on Earth, which gives its scale", "Leave this empty");
             m_options.unit =
                 QString::number(metres.value_or(1) / m_marked.value_or(1), 'g', 9).toStdString();
         }});
}

void ImportDialog::addScaleFields() {
    const auto setScale = [this](Form::Number pixelSize, Form::Number paperScale) {
        forgetLines();
        m_options.pixelSize = pixelSize;
        m_options.paperScale = paperScale;
    };
    if (QStringList{"pdf", "tif", "tiff"}.contains(QFileInfo(m_path).suffix().toLower()))
        m_form->addNumber({"page", "Page"}, {{.low = 1, .high = 1e5, .whole = true}},
                          {[this] { return Form::Number(m_options.page); },
                           [this](const Form::Number& page) {
                               m_options.page = static_cast<int>(page.value_or(1));
                               m_options.part.reset();
                               m_corrections = {{}};
                           }});
    m_form->addNumber({"paperScale", "Scale, 1 to", "As printed on the sheet: 100 for 1:100."},
                      {{.low = 1e-3, .high = 1e6}, "", "not given"},
                      {[this] { return m_options.paperScale; },
                       [this, setScale](const Form::Number& scale) {
                           if (scale && !m_read.page.image.isNull() && !m_read.page.paperWidth)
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
        return m_marked && m_options.pixelSize
                   ? Form::Number(*m_marked * m_read.page.filePixels * *m_options.pixelSize)
                   : std::nullopt;
    };
    m_form->addNumber(markedLengthField(m_marked), {wsn::rangeOf("range"), "m"},
                      {marked, [this, setScale](const Form::Number& metres) {
                           setScale(metres.value_or(1) / m_marked.value_or(1) / m_read.page.filePixels,
                                    std::nullopt);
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
        {{.low = 0, .high = 10}, "m", "to suit the drawing"},
        {[&plan] { return plan.thinnestWall; },
         [this, &plan](const Form::Number& metres) {
             forgetLines();
             plan.thinnestWall = metres;
         }});
}

} // namespace picket::gui
