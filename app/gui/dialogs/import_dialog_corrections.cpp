#include "app/gui/dialogs/import_dialog.h"
#include "app/gui/document/shown_units.h"
#include "app/gui/widgets/common.h"
#include "app/shared/wording/units.h"
#include "wsn/model/plane.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QPushButton>

// The mouse on the preview, and the choice of a storey.
namespace picket::gui {

PlanTool::Handlers ImportDialog::planHandlers() {
    const auto measured = [this](double metres) {
        m_marked = metres / m_read.scale;
        m_form->refresh();
        if (auto* field = findChild<QLineEdit*>("knownDistance")) {
            field->setFocus();
            field->selectAll();
        }
    };
    const auto cropped = [this](wsn::Point from, wsn::Point to) {
        if (isPage() && m_read.page.sheet.isScan())
            forgetLines();
        const double perMetre = 1 / m_read.scale;
        Corrections next = m_corrections.back();
        next.crop = {perMetre * wsn::Point{std::min(from.x, to.x), std::min(from.y, to.y)},
                     perMetre * wsn::Point{std::max(from.x, to.x), std::max(from.y, to.y)}};
        m_options.part.reset(); // Parts are counted within the crop.
        correct(std::move(next));
    };
    const auto clicked = [this](const Pointer& pointer) {
        if (!hasLines() || !m_isShown || !m_read.hasScale || !m_options.plan.findWalls)
            return;
        if (m_click != Click::Room)
            return clickLine(pointer);
        Corrections next = m_corrections.back();
        next.rooms.push_back(1 / m_read.scale * pointer.at);
        correct(std::move(next));
    };
    return {measured, cropped, clicked};
}

void ImportDialog::correct(Corrections corrections) {
    m_corrections.push_back(std::move(corrections));
    convert();
}

void ImportDialog::clickLine(const Pointer& pointer) {
    const wsn::ShapeReading& reading = m_read.site.reading;
    const std::optional<std::size_t> hit = wsn::shapeNear(reading.shapes, pointer.at, pointer.tolerance);
    if (!hit)
        return;
    const wsn::Shape& picked = reading.shapes[*hit];
    const auto isAlike = [&](const wsn::Shape& shape) {
        return (m_click == Click::Layer && shape.layer == picked.layer) ||
               (m_click == Click::Style && shape.layer == picked.layer && shape.style == picked.style);
    };
    const bool turnsOn = reading.materials[*hit].empty();
    Corrections next = m_corrections.back();
    for (std::size_t i = 0; i < reading.shapes.size(); ++i) {
        // A line that was clicked before goes back to what it was read as.
        if ((i == *hit || isAlike(reading.shapes[i])) && reading.materials[i].empty() == turnsOn &&
            next.lines.erase(i) == 0)
            next.lines[i] = turnsOn ? "drywall" : "";
    }
    correct(std::move(next));
}

void ImportDialog::forgetLines() {
    for (Corrections& corrections : m_corrections)
        corrections.lines.clear();
}

void ImportDialog::addCorrectionFields() {
    if (hasLines()) {
        m_form->addChoice({"planDrag", "Dragging"}, {"marks a length", "crops"},
                          {[this] { return static_cast<int>(m_tool.drag()); },
                           [this](const int& drag) { m_tool.setDrag(static_cast<PlanTool::Drag>(drag)); }});
        m_form->addChoice(
            {"planClick", "A click switches", "It turns a room's floor, or a line's wall, on or off."},
            {"a room", "a line", "its whole layer", "all of its style"}, bindTo<int>(m_click));
    } else {
        m_tool.setDrag(PlanTool::Drag::Crop);
        m_form->addWide(plainLabel("planHint", "Drag on the map to crop it."));
    }
    auto* row = new QWidget;
    auto* buttons = new QHBoxLayout(row);
    buttons->setContentsMargins({});
    const auto undo = [this] {
        if (m_corrections.size() > 1)
            m_corrections.pop_back();
        convert();
    };
    for (QPushButton* each : {button("undoCorrection", "Undo", this, undo),
                              button("resetPlan", "Undo Crop and Clicks", this, [this] { correct({}); })}) {
        each->setAutoDefault(false);
        buttons->addWidget(each);
    }
    m_form->addWide(row);
}

void ImportDialog::addStoreyFields() {
    const wsn::ShapeReading& reading = m_read.site.reading;
    m_form->addChoice(
        {.name = "level", .label = "Level", .shown = [&reading] { return reading.levels.size() > 1; }}, {},
        {[&reading] {
             return static_cast<int>(std::ranges::find(reading.levels, reading.level) -
                                     reading.levels.begin());
         },
         [this, &reading](const int& index) {
             m_options.level = reading.levels.at(index);
             m_options.part.reset();
         }});
    m_form->addChoice(
        {.name = "part",
         .label = "Part",
         .help = "One of the separate buildings or storeys on the sheet, largest first.",
         .shown = [this, &reading] { return reading.parts.size() > 1 || m_options.part; }},
        {},
        {[this] { return m_options.part.value_or(0); },
         [this](const int& index) { m_options.part = index > 0 ? std::optional(index) : std::nullopt; }});
}

void ImportDialog::offerStoreys() {
    const wsn::ShapeReading& reading = m_read.site.reading;
    auto* levels = findChild<QComboBox*>("level");
    auto* parts = findChild<QComboBox*>("part");
    levels->clear();
    for (const std::string& level : reading.levels)
        levels->addItem(QString::fromStdString(level));
    parts->clear();
    parts->addItem("all");
    const app::Unit unit = app::plainAreaUnit(preferredUnits());
    for (const wsn::SitePart& part : reading.parts)
        parts->addItem(
            QString("%1: %2 %3").arg(parts->count()).arg(part.area / unit.size, 0, 'f', 0).arg(unit.symbol));
    // Refreshing the whole form would wipe what is being typed.
    levels->setCurrentText(QString::fromStdString(reading.level));
    parts->setCurrentIndex(m_options.part.value_or(0));
    if (levels->isHidden() == (reading.levels.size() > 1) || parts->isHidden() == (reading.parts.size() > 1))
        m_form->refresh();
}

} // namespace picket::gui
