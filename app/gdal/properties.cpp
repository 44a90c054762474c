#include "app/gdal/properties.h"

#include "wsn/import/dxf.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

namespace picket::gdal {
namespace {

bool isPoint(const OGRFeature& feature) {
    return wkbFlatten(feature.GetGeometryRef()->getGeometryType()) == wkbPoint;
}

bool isAmong(const QString& word, std::initializer_list<const char*> words) {
    return std::ranges::any_of(words, [&word](const char* other) { return word == QLatin1String(other); });
}

/// Before 2007, DXF writes a letter that its code page lacks as \U+00FC.
QString unescaped(QString name) {
    constexpr int length = 7;
    for (qsizetype at = 0; (at = name.indexOf("\\U+", at)) >= 0; ++at)
        name.replace(at, length, QChar(name.mid(at + 3, 4).toUShort(nullptr, 16)));
    return name;
}

std::optional<QJsonObject> drawnProperties(const OGRFeature& feature) {
    static const QRegularExpression unseen(R"([(,]f?c:#[0-9a-fA-F]{6}00)");
    static const QRegularExpression height(R"([(,]s:([0-9.e+-]+)g)");
    static const QRegularExpression underline("%%[uUoO]");
    const QString style = feature.GetStyleString();
    if (style.contains(unseen))
        return std::nullopt;
    QJsonObject properties{{"layer", unescaped(fieldOf(feature, {"Layer"}))}};
    if (isPoint(feature)) {
        properties["name"] = fieldOf(feature, {"Text"}).remove(underline).simplified();
        properties["size"] = height.match(style).captured(1).toDouble();
        return style.startsWith("LABEL") ? std::optional(properties) : std::nullopt;
    }
    properties["style"] = style.contains(",p:") ? "dashed " + style.section(",p:", 0, 0) + ")" : style;
    const QString classes = fieldOf(feature, {"SubClasses"});
    if (const QLatin1String mark(wsn::blockMark.data(), wsn::blockMark.size()); classes.startsWith(mark))
        properties["category"] = unescaped(classes.mid(mark.size()).section(':', 0, 0));
    return properties;
}

/// By OpenStreetMap's Simple Indoor Tagging.
QString taggedCategory(const OGRFeature& feature) {
    QString indoor = fieldOf(feature, {"indoor"});
    if (const QString door = fieldOf(feature, {"door", "entrance"});
        indoor == "door" || (!door.isEmpty() && isPoint(feature)))
        return door == "no" ? "opening" : "door";
    if (isAmong(indoor, {"room", "corridor", "wall", "column", "level"}))
        return indoor;
    if (indoor == "area")
        return "corridor";
    const QString building = fieldOf(feature, {"building"});
    return building.isEmpty() || isAmong(building, {"no", "roof"}) ? "" : "building";
}

QString imdfCategory(const OGRFeature& feature, const QString& file) {
    if (file == "opening")
        return "door";
    if (file != "unit")
        return file == "level" ? "level" : "";
    const QString category = fieldOf(feature, {"category"});
    if (isAmong(category, {"walkway", "lobby", "unenclosedarea", "ramp", "steps", "escalator",
                           "movingwalkway", "platform", "footbridge"}))
        return "corridor";
    if (isAmong(category, {"column", "structure", "brick", "concrete", "drywall", "glass", "wood"}))
        return "column";
    return category == "opentobelow" ? "void" : "room";
}

/// IMDF gives a name in each language.
QString inOneLanguage(const QString& name) {
    const QJsonObject names =
        name.startsWith('{') ? QJsonDocument::fromJson(name.toUtf8()).object() : QJsonObject();
    return names.isEmpty() ? name : names.value("en").toString(names.begin()->toString());
}

/// Such as "-1;0" or "2-5".
QStringList levelsIn(const QString& text) {
    static const QRegularExpression range(R"(^(-?\d{1,3})-(-?\d{1,3})$)");
    QStringList levels;
    for (const QString& part : text.split(';', Qt::SkipEmptyParts)) {
        const QRegularExpressionMatch ends = range.match(part.trimmed());
        if (!ends.hasMatch())
            levels << part.trimmed();
        else
            for (int level = ends.captured(1).toInt(); level <= ends.captured(2).toInt(); ++level)
                levels << QString::number(level);
    }
    return levels;
}

} // namespace

QString fieldOf(const OGRFeature& feature, std::initializer_list<const char*> names) {
    for (const char* name : names)
        if (const int field = feature.GetFieldIndex(name); field >= 0 && feature.IsFieldSetAndNotNull(field))
            if (QString text = feature.GetFieldAsString(field); !text.isEmpty())
                return text;
    return {};
}

Properties::Properties(const Source& source) : m_source(source) {
    for (const auto& [file, dataset] : source.datasets) {
        m_isImdf = m_isImdf || file == "unit";
        if (file == "level" && dataset->GetLayerCount() > 0)
            for (const auto& level : *dataset->GetLayer(0))
                m_ordinals[fieldOf(*level, {"id"})] = fieldOf(*level, {"ordinal"});
    }
}

QStringList Properties::levelsOf(const OGRFeature& feature, const QString& file) const {
    if (m_isImdf && file == "level")
        return levelsIn(fieldOf(feature, {"ordinal"}));
    if (const QString id = fieldOf(feature, {"level_id"}); !id.isEmpty())
        return {m_ordinals.value(id, id)};
    return levelsIn(fieldOf(feature, {"level", "floor", "storey"}) + ";" + fieldOf(feature, {"repeat_on"}));
}

std::optional<QJsonObject> Properties::of(const OGRFeature& feature, const QString& layer,
                                          const QString& file) const {
    if (m_source.ending == "dxf")
        return drawnProperties(feature);
    const QString role = fieldOf(feature, {"role"});
    if (role == "gateway")
        return std::nullopt;
    QString name = inOneLanguage(fieldOf(feature, {"name"}));
    const bool isIndoors = m_isImdf || feature.GetFieldIndex("indoor") >= 0;
    const bool needsId = isPoint(feature) && !isIndoors;
    if (name.isEmpty())
        name = needsId ? fieldOf(feature, {"id", "label"}) : fieldOf(feature, {"label", "ref", "room_name"});
    if (name.isEmpty() && m_source.hasIds && needsId)
        name = QString::number(feature.GetFID());
    const QString category = m_isImdf ? imdfCategory(feature, file) : taggedCategory(feature);
    // In OpenStreetMap a "layer" is a number that orders bridges and tunnels.
    const QString own = isIndoors ? "" : fieldOf(feature, {"layer"});
    QJsonObject properties{{"layer", own.isEmpty() ? layer : own},
                           {"name", name},
                           {"category", category},
                           {"style", category},
                           {"levels", QJsonArray::fromStringList(levelsOf(feature, file))}};
    if (role == "sensor") // One of Picket's own exports.
        for (const char* key : {"x", "y", "type", "heading_deg"})
            properties[key] = fieldOf(feature, {key});
    return properties;
}

} // namespace picket::gdal
