#pragma once

#include "app/gui/widgets/form.h"

namespace picket::gui {

/// Adds the site's limit on false alarms a day, as a choice of usual rates and as a number. `blank` says what
/// no number means; without it, one is required.
void addFalseAlarmRate(Form& form, const Form::Binding<Form::Number>& perDay, const QString& blank = {});

} // namespace picket::gui
