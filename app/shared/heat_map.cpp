#include "app/shared/heat_map.h"

#include "app/shared/summary.h"
#include "wsn/toolkit/measures.h"

#include <algorithm>

namespace picket::app {
namespace {

constexpr QRgb blend(QRgb a, QRgb b, double share) {
    const auto mix = [share](int from, int to) { return from + static_cast<int>((to - from) * share); };
    return qRgb(mix(qRed(a), qRed(b)), mix(qGreen(a), qGreen(b)), mix(qBlue(a), qBlue(b)));
}

constexpr std::array<QRgb, 256> coloursWithAlert(double share) {
    constexpr std::array<QRgb, 7> stops{0x440154, 0x414487, 0x2A788E, 0x22A884, 0x7AD151, 0xFDE725, 0xFDE725};
    std::array<QRgb, 256> colours{};
    for (std::size_t i = 0; i < colours.size(); ++i)
        colours[i] = blend(blend(stops[i / 51], stops[i / 51 + 1], static_cast<double>(i % 51) / 51),
                           alertColour, share);
    return colours;
}
constexpr std::array<QRgb, 256> viridis = coloursWithAlert(0);
constexpr std::array<QRgb, 256> reddened = coloursWithAlert(0.55);
constexpr std::array<QRgb, 256> blues = [] {
    std::array<QRgb, 256> colours{};
    for (std::size_t i = 0; i < colours.size(); ++i)
        colours[i] = blend(0xFF27408B, 0xFFCFE0F7, static_cast<double>(i) / 255);
    return colours;
}();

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

/// Where a cell lies on a layer's scale.
class Scale {
public:
    Scale(Layer layer, const wsn::Scenario& scenario, const wsn::CellFigures& cells,
          std::span<const double> multipliers)
        : m_layer(layer), m_scenario(scenario), m_cells(cells), m_multipliers(multipliers),
          m_mostVoters(
              std::max<int>(4, layer == Layer::Voters ? (std::ranges::max(cells.voters) + 1) / 2 * 2 : 0)),
          m_dearest(layer == Layer::Cost && !multipliers.empty()
                        ? std::max(1e-12, std::ranges::max(multipliers))
                        : 1),
          m_topFalseAlarm(layer == Layer::FalseAlarm ? topFalseAlarm(scenario, cells) : 1) {}

    [[nodiscard]] double at(int cell) const {
        switch (m_layer) {
        case Layer::Detection: { // Three quarters of the scale go to the range from 0.8 to 1.
            const double detection = m_cells.detection[cell];
            return std::max(detection * 0.3125, 0.25 + (detection - 0.8) * 3.75);
        }
        case Layer::Margin:
            return 0.5 + (m_cells.detection[cell] - m_scenario.required(cell)) * 5;
        case Layer::FalseAlarm:
            return m_cells.falseAlarm(cell) / m_topFalseAlarm;
        case Layer::Voters:
            return static_cast<double>(m_cells.voters[cell]) / m_mostVoters;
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
            return {{0, "0"}, {0.5, QString::number(m_mostVoters / 2)}, {1, QString::number(m_mostVoters)}};
        default:
            return {{0, "cheap"}, {1, m_multipliers.empty() ? "plan first" : "dear"}};
        }
    }

private:
    Layer m_layer;
    const wsn::Scenario& m_scenario;
    const wsn::CellFigures& m_cells;
    std::span<const double> m_multipliers;
    int m_mostVoters;
    double m_dearest;
    double m_topFalseAlarm;
};

/// The kinds that the picture shows. The many strengths of an imported wall share one entry.
std::vector<Legend::Swatch> kindsShown(const wsn::Scenario& scenario, bool underScale) {
    std::vector<Legend::Swatch> kinds;
    const std::vector<int> counts = cellsByKind(scenario);
    for (std::size_t i = 0; i < counts.size() && kinds.size() < 12; ++i) {
        const wsn::CellKind& kind = scenario.kinds[i];
        const QString name = QString::fromStdString(nameOf(kind)).section(',', 0, 0).left(24);
        const bool covered = underScale && kind.watch;
        if (counts[i] > 0 && !(covered && i == 0) &&
            std::ranges::count(kinds, name, &Legend::Swatch::name) == 0)
            kinds.push_back({name, covered ? outlineOf(kind) : colourOf(kind), covered});
    }
    return kinds;
}

} // namespace

QString titleOf(Layer layer) {
    constexpr std::array<const char*, layerCount> titles{
        "Detection", "Margin over requirement", "False alarm",
        "Voters",    "What drives the count",   "Radio links",
        "Site only"};
    return titles.at(static_cast<std::size_t>(layer));
}

QRgb scaleColour(double at, bool estimated) {
    return (estimated ? blues : viridis)[stepOf(at)];
}

QColor colourOf(const wsn::CellKind& kind) {
    if (kind.watch)
        return QColor(kind.minDetection     ? 0xF6C9A0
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
    return QColor(kind.minDetection ? 0xB8500A : kind.lossDbPerM > 0 ? 0x1D5E20 : 0x2B6CC4);
}

HeatMap heatMapOf(const wsn::Scenario& scenario, Layer layer, const MapFigures& figures) {
    const wsn::CellFigures* cells = figures.cells;
    const double mostFalseAlarm = wsn::withTolerance(scenario, scenario.requirements.maxFalseAlarm);
    const std::array<QRgb, 256>& passing = figures.estimated ? blues : viridis;
    const wsn::Grid& grid = scenario.grid;
    HeatMap map{layer, grid, QImage(grid.width, grid.height, QImage::Format_RGB32)};
    std::optional<Scale> scale;
    if (cells != nullptr && layer != Layer::Site && layer != Layer::Radio) {
        map.legend = {titleOf(layer) + (figures.estimated ? " (estimate)" : ""),
                      scale.emplace(layer, scenario, *cells, figures.multipliers).ticks()};
        map.worstPoint = figures.worstPoint;
        map.fallsShort.resize(grid.cellCount());
    }
    map.legend.estimated = figures.estimated;
    map.legend.kinds = kindsShown(scenario, scale.has_value());
    std::vector<QRgb> colours(scenario.kinds.size());
    std::ranges::transform(scenario.kinds, colours.begin(),
                           [](const wsn::CellKind& kind) { return colourOf(kind).rgb(); });

    for (int row = 0, cell = 0; row < grid.height; ++row) {
        for (QRgb& pixel :
             std::span(reinterpret_cast<QRgb*>(map.image.scanLine(grid.height - 1 - row)), grid.width)) {
            const std::size_t kind = scenario.cells.empty() ? 0 : scenario.cells[cell];
            pixel = colours[kind];
            if (scale && scenario.kinds[kind].watch) {
                const bool fails = layer == Layer::FalseAlarm
                                       ? cells->falseAlarm(cell) > mostFalseAlarm
                                       : wsn::fallsShort(cells->detection[cell], scenario.required(cell));
                pixel = (fails ? reddened : passing)[stepOf(scale->at(cell))];
                map.fallsShort[cell] = fails ? 1 : 0;
            }
            ++cell;
        }
    }
    if (std::ranges::find(map.fallsShort, 1) == map.fallsShort.end())
        map.fallsShort.clear();
    return map;
}

} // namespace picket::app
