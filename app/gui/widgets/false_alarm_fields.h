#pragma once

#include "app/gui/widgets/form.h"

namespace picket::gui {

/// Adds the site's limit on false alarms, as a choice of usual rates or else a number a month. `blank` says
/// what no number means; without it, one is required.
void addFalseAlarmRate(Form& form, const Form::Binding<Form::Number>& perDay, const QString& blank = {},
                       const std::function<bool()>& shown = {});

} // namespace picket::gui
