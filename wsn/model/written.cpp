#include "wsn/model/written.h"

#include "core/base/text.h"

#include <map>

namespace picket::wsn {
namespace {

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
}

/// Removes `mark` where it separates thousands. Fails if it stands anywhere else.
bool ungroup(std::string& digits, char mark) {
    for (std::size_t at = digits.find(mark); at != std::string::npos; at = digits.find(mark)) {
        const std::size_t end = std::min(digits.size(), digits.find_first_not_of("0123456789", at + 1));
        if (at == 0 || end - at != 4)
            return false;
        digits.erase(at, 1);
    }
    return true;
}

} // namespace

std::optional<double> metresPer(std::string_view unit) {
    static const std::map<std::string, double> units{{"", 1},
                                                     {"m", 1},
                                                     {"metre", 1},
                                                     {"metres", 1},
                                                     {"meter", 1},
                                                     {"meters", 1},
                                                     {"km", 1e3},
                                                     {"kilometres", 1e3},
                                                     {"kilometers", 1e3},
                                                     {"cm", 1e-2},
                                                     {"centimetres", 1e-2},
                                                     {"centimeters", 1e-2},
                                                     {"mm", 1e-3},
                                                     {"millimetres", 1e-3},
                                                     {"millimeters", 1e-3},
                                                     {"ft", 0.3048},
                                                     {"feet", 0.3048},
                                                     {"foot", 0.3048},
                                                     {"in", 0.0254},
                                                     {"inch", 0.0254},
                                                     {"inches", 0.0254},
                                                     {"yd", 0.9144},
                                                     {"yards", 0.9144},
                                                     {"mi", 1609.344},
                                                     {"miles", 1609.344}};
    if (among(core::lowerCase(unit),
              {"us ft", "ft us", "usft", "ftus", "us-ft", "sft", "us feet", "us foot", "foot us", "survey ft",
               "survey feet", "us survey ft", "us survey feet", "us survey foot"}))
        return 1200.0 / 3937;
    const auto found = units.find(core::lowerCase(unit));
    return found == units.end() ? std::nullopt : std::optional(found->second);
}

bool isDegrees(std::string_view unit) {
    return among(core::lowerCase(unit), {"deg", "degree", "degrees", "dd", "\xC2\xB0"});
}

std::optional<bool> parseFlag(std::string_view text) {
    const std::string word = core::lowerCase(core::trimmed(text));
    if (among(word, {"true", "yes", "y", "t", "1", "1.0", "1,0", "on", "x", "wahr", "vrai"}))
        return true;
    return among(word, {"", "false", "no", "n", "f", "0", "0.0", "0,0", "off", "falsch", "faux"})
               ? std::optional(false)
               : std::nullopt;
}

std::optional<WrittenNumber> parseWritten(std::string_view text) {
    if (text.size() > 400)
        return std::nullopt;
    std::string digits(text.starts_with('\'') ? text.substr(1) : text);
    replaceAll(digits, "\xE2\x88\x92", "-"); // The minus sign, and two spaces that do not break.
    replaceAll(digits, "\xC2\xA0", " ");
    replaceAll(digits, "\xE2\x80\xAF", " ");
    const std::size_t end = digits.find_last_of("0123456789") + 1;
    WrittenNumber number{.unit = std::string(core::trimmed(std::string_view(digits).substr(end)))};
    digits = core::trimmed(digits.substr(0, end));
    if (number.unit == ".")
        number.unit.clear();

    const std::size_t last = digits.find_last_of(".,");
    if (last != std::string::npos) {
        const char mark = digits[last];
        const bool repeated = digits.find(mark) != last;
        const std::size_t first = digits.find_first_of("0123456789");
        number.decimalMark = repeated ? char{} : mark;
        number.ambiguous = !repeated && digits.size() - last == 4 && first < last && last - first <= 3 &&
                           digits[first] != '0';
        if (!ungroup(digits, repeated ? mark : mark == '.' ? ',' : '.'))
            return std::nullopt;
        std::ranges::replace(digits, ',', '.');
    }
    const std::optional<double> value =
        ungroup(digits, ' ') && ungroup(digits, '\'') ? core::parseFiniteNumber(digits) : std::nullopt;
    if (!value)
        return std::nullopt;
    number.value = *value;
    return number;
}

} // namespace picket::wsn
