#pragma once

#include "app/shared/files/pages.h"
#include "wsn/import/drawing.h"
#include "wsn/import/pictures.h"

#include <map>

namespace picket::app {

enum class MapFormat { FloorPlan, Ros, MovingAi, Esri, Positions };
/// By the file's ending; anything else is taken for a list of positions.
[[nodiscard]] MapFormat formatOf(const QString& path);

struct ImportOptions {
    std::optional<double> cellSize{};
    std::optional<double> pixelSize{};
    bool keepOutside = false;
    bool keepUnderlay = true;
    bool asCandidates = true;
    bool sendsReadings = true;
    /// 2 snaps walls to the edges of cells. 1 also judges cell centres, and limits only each group's false
    /// alarm.
    int formatVersion = 3;

    /// Of a drawing, in place of the one that it names: a name such as "mm", or a number of metres.
    std::optional<std::string> unit{};
    std::vector<std::string> layers{}; ///< Shell patterns for the layers to read. None leaves it to a guess.
    /// The material of a layer, by name. An empty one leaves the layer out.
    std::map<std::string, std::string> layerMaterials{};

    std::optional<double> paperScale{}; ///< 100 means 1:100.
    int page = 1;
    wsn::PlanReading plan{}; ///< Its sizes and `keepOutside` are taken from the fields above.

    /// Corrections, as in `wsn::ShapeOptions`. Places are in site metres.
    std::optional<wsn::Extent> crop{};
    std::optional<int> part{};
    std::optional<std::string> level{};
    std::vector<wsn::Point> flippedRooms{};
    std::map<std::size_t, std::string> shapeMaterials{};

    [[nodiscard]] wsn::Geometry geometry() const {
        return formatVersion > 2 ? wsn::Geometry::Drawn : wsn::Geometry::Snapped;
    }
};

struct ImportedSite {
    wsn::Scenario scenario{};
    std::vector<std::string> notes{};
    QStringList sources{}; ///< Every file that was read.
    std::vector<wsn::Doubt> doubts{};
    wsn::ShapeReading reading{}; ///< Empty unless the site was made of shapes.
};

/// @throws core::InputError
[[nodiscard]] ImportedSite importSite(const QString& path, const ImportOptions& options);

struct SizeInWords {
    QString size{};
    QString warning{}; ///< Empty unless much of the inside is not watched.
};
[[nodiscard]] SizeInWords sizeInWords(const wsn::Scenario& scenario, wsn::Units units = wsn::Units::Metric);

/// The kinds in use, each with its number of cells, the commonest first.
[[nodiscard]] std::vector<std::pair<std::string, int>> kindCounts(const wsn::Scenario& scenario);

} // namespace picket::app
