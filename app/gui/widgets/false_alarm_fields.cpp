#include "app/gui/widgets/false_alarm_fields.h"

#include "app/shared/wording/headline.h"
#include "wsn/import/starter.h"

#include <memory>

namespace picket::gui {

void addFalseAlarmRate(Form& form, const Form::Binding<Form::Number>& perDay, const QString& blank,
                       const std::function<bool()>& shown) {
    static constexpr std::array usual{1.0, 1.0 / 7, wsn::oneAMonth, 1.0 / 365};
    constexpr int another = usual.size();
    constexpr int none = another + 1;
    QStringList choices{"1 a day", "1 a week", "1 a month", "1 a year", "other"};
    if (!blank.isEmpty())
        choices << blank;
    // Or choosing "other" would spring back to the usual rate that is still in the field.
    const auto wantsAnother = std::make_shared<bool>(false);
    const auto get = [perDay, wantsAnother] {
        const Form::Number rate = perDay.get();
        if (!rate)
            return int{none};
        return *wantsAnother ? another : static_cast<int>(std::ranges::find(usual, *rate) - usual.begin());
    };
    const auto set = [perDay, wantsAnother](int choice) {
        *wantsAnother = choice == another;
        if (choice == another)
            perDay.set(perDay.get().value_or(wsn::oneAMonth));
        else
            perDay.set(choice == none ? Form::Number() : usual.at(choice));
    };
    form.addChoice({"falseAlarmRate", "False alarms, at most",
                    "How often the whole site may raise an alarm when nothing happens.", shown, true},
                   choices, {get, set});
    wsn::Range range = wsn::rangeOf("max_false_alarms_per_day");
    range.low *= app::daysInAMonth;
    range.high *= app::daysInAMonth;
    const auto scaled = [](Form::Number rate, double by) { return rate ? Form::Number(*rate * by) : rate; };
    form.addNumber(
        {"falseAlarmsAMonth", "False alarms a month", "In 30 days.",
         [get, shown] { return get() == another && (!shown || shown()); }, true},
        {range, {}, blank},
        {[=] { return scaled(perDay.get(), app::daysInAMonth); },
         [=](const Form::Number& perMonth) { perDay.set(scaled(perMonth, 1 / app::daysInAMonth)); }});
    form.refresh();
}

} // namespace picket::gui
