#pragma once

#include "wsn/model/limits.h"
#include "wsn/scenario.h"

#include <QString>

namespace picket::gui {

/// Turns a stored number into a field's text and back. The unit "%" marks a share, which is stored as a
/// fraction, and "m" a length, which is shown in metres or feet and may be typed with any unit.
struct TypedQuantity {
    wsn::Range range;
    QString unit;
    wsn::Units units = wsn::Units::Metric;

    /// For the field's label. A share has none there, since its text has the sign.
    [[nodiscard]] QString shownUnit() const;
    [[nodiscard]] QString text(double value, bool inFull) const;
    /// Absent if it is not a number. The range is not checked.
    [[nodiscard]] std::optional<double> parse(const QString& typed) const;
    /// Such as "a share above 0% and up to 100%".
    [[nodiscard]] std::string described() const;
};

} // namespace picket::gui
