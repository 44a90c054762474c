#include "app/shared/painting/heat_map.h"

#include "app/shared/wording/summary.h"
#include "wsn/editing/zone_editing.h"
#include "wsn/model/measures.h"
#include "wsn/model/zones.h"

#include <algorithm>

namespace picket::app {
namespace {

constexpr QRgb blend(QRgb a, QRgb b, double share) {
    const auto mix = [share](int from, int to) { return from + static_cast<int>((to - from) * share); };
    return qRgb(mix(qRed(a), qRed(b)), mix(qGreen(a), qGreen(b)), mix(qBlue(a), qBlue(b)));
}

using Ramp = std::array<QRgb, 256>;

constexpr Ramp rampOf(QRgb from, QRgb to) {
    Ramp colours{};
    for (std::size_t i = 0; i < colours.size(); ++i)
        colours[i] = blend(from, to, static_cast<double>(i) / 255);
    return colours;
}

// Served floor is a pale tint, on which walls, names and the underlay read as on paper. Shortfalls are darker
// and on the other side of the blue-yellow axis, so the two part with any colour vision, and in grey.
constexpr Ramp servedRamp = rampOf(0xFAFDFD, 0xCBE8EB);
constexpr Ramp amountRamp = rampOf(0xF2F9FA, 0x4FA3B8); // For layers that are read for their values.
constexpr Ramp estimateRamp =
    rampOf(0xFAFAFB, 0xD2D0DC); // Grey, so that an estimate never looks like a pass.
constexpr Ramp shortfallRamp = rampOf(0xE6552A, 0xFFA23E);
constexpr Ramp excessRamp = rampOf(0xFFA23E, 0xE6552A);
constexpr Ramp flatShortfall = rampOf(shortfallColour, shortfallColour);

bool showsDetection(Layer layer) {
    return layer == Layer::Detection || layer == Layer::Margin;
}

const Ramp& calmRampOf(Layer layer, bool estimated) {
    return estimated ? estimateRamp : layer == Layer::Detection ? servedRamp : amountRamp;
}

const Ramp& loudRampOf(Layer layer) {
    return showsDetection(layer) ? shortfallRamp : layer == Layer::FalseAlarm ? excessRamp : flatShortfall;
}

/// Three quarters of the scale go to the range from 0.8 to 1.
double placeOfDetection(double detection) {
    return std::max(detection * 0.3125, 0.25 + (detection - 0.8) * 3.75);
}

/// A limit for the day is on all the tests together, so the scale then runs to the noisiest of them.
double topFalseAlarm(const wsn::Scenario& scenario, const wsn::CellFigures& cells) {
    if (!scenario.requirements.maxFalseAlarmsPerDay)
        return 2 * scenario.requirements.maxFalseAlarm;
    double top = std::numeric_limits<double>::min();
    for (int cell = 0; cell < std::ssize(cells.voters); ++cell)
        top = std::max(top, cells.falseAlarm(cell));
    return top;
}

int stepOf(double at) {
    return std::clamp(static_cast<int>(std::min(at, 2.0) * 255), 0, 255);
}

/// A cell, or a piece of one.
struct Patch {
    int cell;
    double detection, required;
    int voters;
};

/// Where a patch lies on a layer's scale.
class Scale {
public:
    Scale(Layer layer, const wsn::Scenario& scenario, const MapFigures& figures)
        : m_layer(layer), m_scenario(scenario), m_cells(*figures.cells), m_multipliers(figures.multipliers),
          m_calm(calmRampOf(layer, figures.estimated)), m_loud(loudRampOf(layer)),
          m_dearest(layer == Layer::Cost && !m_multipliers.empty()
                        ? std::max(1e-12, std::ranges::max(m_multipliers))
                        : 1),
          m_topFalseAlarm(layer == Layer::FalseAlarm ? topFalseAlarm(scenario, m_cells) : 1),
          m_mostFalseAlarm(wsn::withTolerance(scenario, scenario.requirements.maxFalseAlarm)) {}

    [[nodiscard]] Shade shadeOf(const Patch& patch) const {
        const bool fails = m_layer == Layer::FalseAlarm ? m_cells.falseAlarm(patch.cell) > m_mostFalseAlarm
                                                        : wsn::fallsShort(patch.detection, patch.required);
        return {(fails ? m_loud : m_calm)[stepOf(at(patch))], fails};
    }

    [[nodiscard]] double at(const Patch& patch) const {
        const int cell = patch.cell;
        switch (m_layer) {
        case Layer::Detection:
            return placeOfDetection(patch.detection);
        case Layer::Margin:
            return 0.5 + (patch.detection - patch.required) * 5;
        case Layer::FalseAlarm:
            return m_cells.falseAlarm(cell) / m_topFalseAlarm;
        case Layer::Voters:
            return static_cast<double>(patch.voters) / mostVoters;
        default:
            return m_multipliers.empty() ? 0 : std::sqrt(m_multipliers[cell] / m_dearest);
        }
    }

    [[nodiscard]] std::vector<Legend::Tick> ticks() const {
        const double limit = m_scenario.requirements.maxFalseAlarm;
        switch (m_layer) {
        case Layer::Detection:
            return {{0, "0"}, {0.25, "0.8"}, {0.4375, "0.85"}, {0.625, "0.9"}, {0.8125, "0.95"}, {1, "1"}};
        case Layer::Margin:
            return {{0, "−0.1"}, {0.25, "−0.05"}, {0.5, "0"}, {0.75, "+0.05"}, {1, "+0.1"}};
        case Layer::FalseAlarm:
            if (m_scenario.requirements.maxFalseAlarmsPerDay)
                return {{0, "0"}, {1, QString::number(m_topFalseAlarm, 'g', 2)}};
            return {{0, "0"}, {0.5, QString::number(limit) + " (limit)"}, {1, QString::number(2 * limit)}};
        case Layer::Voters:
            return {{0, "0"}, {0.5, QString::number(mostVoters / 2)}, {1, QString::number(mostVoters) + "+"}};
        default:
            return {{0, "cheap"}, {1, m_multipliers.empty() ? "plan first" : "dear"}};
        }
    }

    /// The legend's bar, which turns loud where the site's own requirement is broken.
    [[nodiscard]] std::vector<QRgb> colours() const {
        const wsn::Requirements& needs = m_scenario.requirements;
        const double least = m_layer == Layer::Detection ? placeOfDetection(needs.minDetection)
                             : m_layer == Layer::Margin  ? 0.5
                                                         : 0;
        const double most = m_layer == Layer::FalseAlarm ? needs.maxFalseAlarm / m_topFalseAlarm : 1;
        std::vector<QRgb> bar(Ramp().size());
        for (std::size_t i = 0; i < bar.size(); ++i) {
            const double place = static_cast<double>(i) / 255;
            bar[i] = (place < least || place > most ? m_loud : m_calm)[i];
        }
        return bar;
    }

private:
    static constexpr int mostVoters = 10; ///< Few planned layouts have more on a cell.

    Layer m_layer;
    const wsn::Scenario& m_scenario;
    const wsn::CellFigures& m_cells;
    std::span<const double> m_multipliers;
    const Ramp& m_calm;
    const Ramp& m_loud;
    double m_dearest;
    double m_topFalseAlarm;
    double m_mostFalseAlarm;
};

/// The kinds that the picture shows. The many strengths of an imported wall share one entry.
std::vector<Legend::Swatch> kindsShown(const wsn::Scenario& scenario, bool underScale) {
    std::vector<Legend::Swatch> kinds;
    const std::vector<bool> used = kindsInUse(scenario);
    for (std::size_t i = 0; i < used.size() && kinds.size() < 12; ++i) {
        const wsn::CellKind& kind = scenario.kinds[i];
        const QString name = QString::fromStdString(nameOf(kind)).section(',', 0, 0).left(24);
        const bool covered = underScale && kind.watch;
        if (used[i] && (!covered || isOutlined(scenario, kind)) &&
            std::ranges::count(kinds, name, &Legend::Swatch::name) == 0)
            kinds.push_back({name, covered ? outlineOf(kind) : colourOf(kind), covered});
    }
    return kinds;
}

QRgb& pixelOf(QImage& image, int cell) {
    return reinterpret_cast<QRgb*>(
        image.scanLine(image.height() - 1 - cell / image.width()))[cell % image.width()];
}

/// With drawn geometry the zones show through cells that are ".".
QRgb paintOf(const wsn::Scenario& scenario, const wsn::CellKind& kind) {
    return isDrawn(scenario) && &kind == scenario.kinds.data() ? 0 : colourOf(kind).rgb();
}

void colourCells(HeatMap& map, const wsn::Scenario& scenario, const wsn::CellFigures* cells,
                 const std::optional<Scale>& scale) {
    const wsn::Grid& grid = scenario.grid;
    std::vector<QRgb> paints(scenario.kinds.size());
    std::ranges::transform(scenario.kinds, paints.begin(),
                           [&scenario](const wsn::CellKind& kind) { return paintOf(scenario, kind); });
    map.image = QImage(grid.width, grid.height,
                       isDrawn(scenario) ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    map.fallsShort.resize(scale ? grid.cellCount() : 0);
    for (int row = 0, cell = 0; row < grid.height; ++row) {
        for (QRgb& pixel : std::span(&pixelOf(map.image, cell), grid.width)) {
            pixel = paints[scenario.cells.empty() ? 0 : scenario.cells[cell]];
            if (const double required = scale ? cells->requiredIn(scenario, cell) : 0; required > 0) {
                const Shade shade =
                    scale->shadeOf({cell, cells->detection[cell], required, cells->voters[cell]});
                pixel = shade.colour;
                map.fallsShort[cell] = shade.fallsShort ? 1 : 0;
            }
            ++cell;
        }
    }
    if (std::ranges::find(map.fallsShort, 1) == map.fallsShort.end())
        map.fallsShort.clear();
}

/// Without a scale the judged floor has its kind's colour, which covers the hatching.
void colourJudgedKinds(HeatMap& map, const wsn::Scenario& scenario, const wsn::CellFigures& cells) {
    const wsn::ZoneMap zones(scenario);
    const auto colourAt = [&](wsn::Point at) { return colourOf(scenario.kinds[zones.kindAt(at)]).rgb(); };
    for (int cell = 0; cell < scenario.grid.cellCount(); ++cell)
        if (cells.requiredIn(scenario, cell) > 0)
            pixelOf(map.image, cell) = colourAt(scenario.grid.centre(cell));
    for (const wsn::FloorPiece& piece : *cells.pieces)
        map.cut->shades.push_back({colourAt(piece.anchor)});
}

void colourPieces(CutCells& cut, const wsn::CellFigures& cells, const Scale& scale) {
    for (std::size_t i = 0; const wsn::FloorPiece& piece : *cells.pieces) {
        cut.shades.push_back(
            scale.shadeOf({piece.cell, cells.pieceDetection[i], piece.required, cells.pieceVoters[i]}));
        ++i;
    }
}

/// Clears the cells that are judged only in part, and the painted ones that the clearance leaves out whole.
void clearCutCells(CutCells& cut, const wsn::Scenario& scenario, const wsn::CellFigures& cells) {
    for (const wsn::FloorPiece& piece : *cells.pieces)
        if (!piece.outlines.empty())
            pixelOf(cut.others, piece.cell) = 0;
    for (int cell = 0; cell < std::ssize(scenario.cells); ++cell) {
        if (scenario.cells[cell] == 0 || !scenario.kindOf(cell).watch)
            continue;
        if (QRgb& pixel = pixelOf(cut.others, cell); pixel == 0 || cells.requiredIn(scenario, cell) == 0) {
            pixel = 0;
            cut.painted.push_back(cell);
        }
    }
}

void addCutCells(HeatMap& map, const wsn::Scenario& scenario, const wsn::CellFigures* cells,
                 const std::optional<Scale>& scale) {
    CutCells& cut = map.cut.emplace();
    const bool known = cells != nullptr && cells->pieces;
    map.legend.unjudged = known && scenario.requirements.clearance > 0;
    if (known && scale)
        colourPieces(cut, *cells, *scale);
    else if (map.legend.unjudged)
        colourJudgedKinds(map, scenario, *cells);
    cut.others = map.image;
    if (known && (scale || map.legend.unjudged)) {
        cut.pieces = cells->pieces;
        clearCutCells(cut, scenario, *cells);
    }
}

} // namespace

QString titleOf(Layer layer) {
    constexpr std::array<const char*, layerCount> titles{
        "Detection", "Margin over requirement", "False alarm",
        "Voters",    "What drives the count",   "Radio links",
        "Site only"};
    return titles.at(static_cast<std::size_t>(layer));
}

bool isOutlined(const wsn::Scenario& scenario, const wsn::CellKind& kind) {
    return kind.watch && kind.symbol != "." && !(isDrawn(scenario) && wsn::isPlainFloor(kind));
}

QColor colourOf(const wsn::CellKind& kind) {
    if (kind.watch)
        return QColor(kind.minDetection     ? 0xD9C8EE
                      : kind.lossDbPerM > 0 ? 0xB5D3A7
                      : kind.mount          ? 0xFBFAF6
                                            : 0xBFD9EE);
    if (kind.symbol == "?")
        return {0x8A, 0x93, 0xA3};
    if (kind.lossDbPerM > 0) // The more it blocks, the darker.
        return blend(0xA0A0A0, 0x1E1E22, std::sqrt(std::min(1.0, kind.lossDbPerM / 12)));
    return QColor(kind.mount ? 0xE4E1D8 : 0xC3C7CE);
}

QColor outlineOf(const wsn::CellKind& kind) {
    return QColor(kind.minDetection ? 0x6B3FA0 : kind.lossDbPerM > 0 ? 0x1D5E20 : 0x2B6CC4);
}

HeatMap heatMapOf(const wsn::Scenario& scenario, Layer layer, const MapFigures& figures) {
    HeatMap map{layer, scenario.grid};
    std::optional<Scale> scale;
    if (figures.cells != nullptr && layer != Layer::Site && layer != Layer::Radio) {
        map.legend = {titleOf(layer) + (figures.estimated ? " (estimate)" : ""),
                      scale.emplace(layer, scenario, figures).ticks()};
        map.legend.colours = scale->colours();
        if (layer == Layer::Detection && !figures.estimated)
            map.legend.served = servedRamp.back();
        map.worstPoint = figures.worstPoint;
    }
    map.unrouted = figures.unrouted;
    map.legend.unrouted = !map.unrouted.empty();
    map.legend.estimated = figures.estimated;
    map.legend.kinds = kindsShown(scenario, scale.has_value());
    colourCells(map, scenario, figures.cells, scale);
    if (isDrawn(scenario))
        addCutCells(map, scenario, figures.cells, scale);
    return map;
}

void repaintCell(HeatMap& map, const wsn::Scenario& scenario, int cell) {
    pixelOf(map.image, cell) = paintOf(scenario, scenario.kindOf(cell));
    if (map.cut)
        pixelOf(map.cut->others, cell) = pixelOf(map.image, cell);
}

} // namespace picket::app
