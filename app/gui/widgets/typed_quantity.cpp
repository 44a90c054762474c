#include "app/gui/widgets/typed_quantity.h"

#include "app/gui/widgets/common.h"
#include "app/shared/wording/units.h"

#include <array>

namespace picket::gui {
namespace {

/// Those that end in another come first.
constexpr std::array<app::Unit, 7> typedLengthUnits{{{"mm", 0.001},
                                                     {"cm", 0.01},
                                                     {"km", 1000},
                                                     {"m", 1},
                                                     {"in", app::metresInAFoot / 12},
                                                     {"ft", app::metresInAFoot},
                                                     {"mi", 5280 * app::metresInAFoot}}};

std::optional<double> timesUnit(std::optional<double> number, double size) {
    if (!number || size == 1)
        return number;
    return QString::number(*number * size, 'g', 15).toDouble(); // Or 95% would be 0.9500000000000001.
}

} // namespace

QString TypedQuantity::shownUnit() const {
    return unit == "%" ? QString() : unit == "m" ? QString(app::plainLengthUnit(units).symbol) : unit;
}

QString TypedQuantity::text(double value, bool inFull) const {
    if (unit == "%")
        return formatShown(100 * value) + "%";
    const double shown = unit == "m" ? value / app::plainLengthUnit(units).size : value;
    return inFull ? formatShown(shown) : formatRounded(shown);
}

std::optional<double> TypedQuantity::parse(const QString& typed) const {
    const QString entry = typed.trimmed();
    if (unit == "%") {
        const bool hasSign = entry.endsWith('%');
        const std::optional<double> number = parseTyped(hasSign ? entry.chopped(1) : entry);
        return !hasSign && number < 1 ? number : timesUnit(number, 0.01); // Files write 80% as 0.8.
    }
    if (unit != "m")
        return parseTyped(entry);
    for (const app::Unit& ending : typedLengthUnits)
        if (const QString symbol(ending.symbol); entry.endsWith(symbol))
            return timesUnit(parseTyped(entry.chopped(symbol.size())), ending.size);
    return timesUnit(parseTyped(entry), app::plainLengthUnit(units).size);
}

std::string TypedQuantity::described() const {
    if (unit == "%")
        return QString("a share %1 %2 and %3 %4")
            .arg(range.aboveLow ? "above" : "from", text(range.low, true),
                 range.belowHigh ? "below" : "up to", text(range.high, true))
            .toStdString();
    wsn::Range shown = range;
    if (unit == "m") {
        shown.low /= app::plainLengthUnit(units).size;
        shown.high /= app::plainLengthUnit(units).size;
    }
    return shown.described();
}

} // namespace picket::gui
