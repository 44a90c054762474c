#pragma once

#include <QJsonObject>
#include <QStringList>

#include <gdal_priv.h>
#include <optional>

/// `picket-gdal`, the only part of Picket that links GDAL.
namespace picket::gdal {

struct Refusal {
    QString problem, remedy;
};

/// A file, and what was read to open it.
struct Source {
    /// An archive may hold several. Each has the name of its file, without folder and ending.
    std::vector<std::pair<QString, GDALDatasetUniquePtr>> datasets{};
    QStringList files{};
    QString ending{};    ///< In lower case.
    bool hasIds = false; ///< Whether the numbers of its features are the file's own.
    QStringList notes{};
};

/// Shuts GDAL off from the network, and registers no driver but those that Picket reads.
void confine();
/// GDAL sees only copies in memory, so a link in a file leads nowhere. DXF comes on standard input,
/// as `wsn::visiblePartOfDxf` leaves it. @throws Refusal
[[nodiscard]] Source openSource(const QString& path);
/// Whether the file asked for something from elsewhere.
[[nodiscard]] bool passedOverLink();
/// A note for each thing that GDAL has warned of.
[[nodiscard]] QStringList warnings();
/// @throws Refusal if GDAL has failed since the file was opened.
void requireNoFailure();

/// The answers that the program gives. All throw Refusal.
[[nodiscard]] QJsonObject shapesOf(const Source& source);
[[nodiscard]] QJsonObject tableOf(const Source& source);
[[nodiscard]] QJsonObject scaleOf(const QString& projectionFile, double x, double y);

} // namespace picket::gdal
