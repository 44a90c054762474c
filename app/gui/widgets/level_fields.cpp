#include "app/gui/widgets/level_fields.h"

namespace picket::gui {

void addLevelField(Form& form, const LevelField& field, const std::function<std::string()>& unit,
                   const Form::Binding<Form::Number>& value) {
    constexpr wsn::Range levels{-240, 240, -60}; // What a file can hold as a noise.
    const auto shownIf = [unit, shown = field.plain.shown](bool inDecibels) {
        return [unit, shown, inDecibels] { return unit().empty() != inDecibels && (!shown || shown()); };
    };
    Form::Field plain = field.plain;
    plain.shown = shownIf(false);
    form.addNumber(plain, {wsn::rangeOf(plain.name.toStdString()), {}, field.blank}, value);
    const Form::Field level{.name = plain.name + ".level",
                            .label = field.labelAsLevel,
                            .help = plain.help + " A level is 20 log₁₀ of the reading.",
                            .applies = plain.applies,
                            .shown = shownIf(true),
                            .unit = [unit] { return QString::fromStdString(unit()).simplified().left(12); }};
    form.addNumber(level, {levels, {}, field.blank},
                   {[value, scale = field.scale] { return wsn::toLevel(value.get(), scale); },
                    [value, scale = field.scale](const Form::Number& typed) {
                        value.set(wsn::fromLevel(typed, scale));
                    }});
}

} // namespace picket::gui
