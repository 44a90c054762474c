#include "app/gui/dialogs/kind_dialog.h"

#include "app/gui/dialogs/form_dialog.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/type_editing.h"

namespace picket::gui {

bool editKind(QWidget* parent, Document& document, wsn::CellKind kind) {
    FormDialog dialog(parent, "Kind of Cell", [&] {
        document.edit("Edit Kind", [&kind](wsn::Scenario& scenario) {
            wsn::CellKind& stored = scenario.kinds[wsn::ensureKind(scenario, kind)];
            if (std::ranges::count(scenario.materials, stored.name, &wsn::Material::name) == 0)
                wsn::renamePassed(scenario, stored.name, kind.name);
            stored = kind;
        });
    });
    Form& form = dialog.form();
    form.addText({"name", "Name"}, {[&kind] { return QString::fromStdString(kind.name); },
                                    [&kind](const QString& name) { kind.name = name.toStdString(); }});
    form.addCheck({"watch", "Events here must be detected"}, bindTo<bool>(kind.watch));
    form.addCheck({"mount", "Sensors may stand here"}, bindTo<bool>(kind.mount));
    form.addNumber({"loss", "Signal loss",
                    "For each metre that the signal travels through such cells. A wall's own loss, divided "
                    "by the cell size, gives it."},
                   {wsn::rangeOf("loss_db_per_m"), "dB/m"}, bindTo<Form::Number>(kind.lossDbPerM));
    form.addNumber({"radioLoss", "Radio loss", "The same for the links between sensors."},
                   {wsn::rangeOf("radio_loss_db_per_m"), "dB/m"}, bindTo<Form::Number>(kind.radioLossDbPerM));
    form.addNumber(
        {"minDetection", "Detection, at least",
         "A requirement of its own, which must hold in every such cell.", [&kind] { return kind.watch; }},
        {wsn::rangeOf("min_detection"), "%", "as the site"}, bindTo<Form::Number>(kind.minDetection));
    form.refresh();
    return dialog.exec() == QDialog::Accepted;
}

} // namespace picket::gui
