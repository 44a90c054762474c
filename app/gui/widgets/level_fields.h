#pragma once

#include "app/gui/widgets/form.h"
#include "wsn/editing/levels.h"

namespace picket::gui {

/// An energy, a noise or a threshold.
struct LevelField {
    Form::Field plain; ///< Named by its key in the file.
    QString labelAsLevel;
    wsn::Decibels scale = wsn::Decibels::OfAmplitude;
    QString blank{};
};

/// Adds it as it is stored, and again in decibels with ".level" after its name. The second shows in place of
/// the first while `unit` gives one.
void addLevelField(Form& form, const LevelField& field, const std::function<std::string()>& unit,
                   const Form::Binding<Form::Number>& value);

} // namespace picket::gui
