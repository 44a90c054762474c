#pragma once

#include "app/gdal/source.h"

#include <QMap>

#include <ogrsf_frmts.h>

namespace picket::gdal {

/// The first of those fields that has a value.
[[nodiscard]] QString fieldOf(const OGRFeature& feature, std::initializer_list<const char*> names);

/// What a file says of its features, in the terms of `wsn::Shape`.
class Properties {
public:
    explicit Properties(const Source& source);
    /// Absent for a feature that is no part of the site. `file` names the dataset that it is in.
    [[nodiscard]] std::optional<QJsonObject> of(const OGRFeature& feature, const QString& layer,
                                                const QString& file) const;

private:
    [[nodiscard]] QStringList levelsOf(const OGRFeature& feature, const QString& file) const;

    const Source& m_source;
    bool m_isImdf = false;
    QMap<QString, QString> m_ordinals; ///< Of the levels of IMDF, by id.
};

} // namespace picket::gdal
