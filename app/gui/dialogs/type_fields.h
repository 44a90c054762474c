#pragma once

#include "app/gui/widgets/form.h"
#include "wsn/scenario.h"

/// The fields that both forms of a sensor type have. The type must outlive the form.
namespace picket::gui {

void addTypeName(Form& form, wsn::SensorType& type);
void addFieldOfView(Form& form, wsn::SensorType& type);
void addPrice(Form& form, wsn::SensorType& type);
void addStock(Form& form, wsn::SensorType& type);
/// These need drawn geometry.
void addHeightAndTilt(Form& form, wsn::SensorType& type, const Form::Binding<Form::Number>& height);
void addNuisance(Form& form, const wsn::Scenario& model, wsn::SensorType& type);
void addTypeNote(Form& form, wsn::SensorType& type);

inline constexpr const char* nuisanceHelp = "How often one sensor says yes with nothing to detect, for "
                                            "animals, draughts or interference. Once a year is 0.0027.";
inline constexpr const char* fadingHelp = "The deviation by which an event's level scatters from place to "
                                          "place, about the law of distance. It needs a vote, not a sum.";

} // namespace picket::gui
