#include "app/shared/painting/heat_map.h"

#include "app/shared/wording/summary.h"
#include "wsn/model/measures.h"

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

/// Where a cell lies on a layer's scale.
class Scale {
public:
    Scale(Layer layer, const wsn::Scenario& scenario, const wsn::CellFigures& cells,
          std::span<const double> multipliers)
        : m_layer(layer), m_scenario(scenario), m_cells(cells), m_multipliers(multipliers),
          m_dearest(layer == Layer::Cost && !multipliers.empty()
                        ? std::max(1e-12, std::ranges::max(multipliers))
                        : 1),
          m_topFalseAlarm(layer == Layer::FalseAlarm ? topFalseAlarm(scenario, cells) : 1) {}

    [[nodiscard]] double at(int cell) const {
        switch (m_layer) {
        case Layer::Detection:
            return placeOfDetection(m_cells.detection[cell]);
        case Layer::Margin:
            return 0.5 + (m_cells.detection[cell] - m_scenario.required(cell)) * 5;
        case Layer::FalseAlarm:
            return m_cells.falseAlarm(cell) / m_topFalseAlarm;
        case Layer::Voters:
            return static_cast<double>(m_cells.voters[cell]) / mostVoters;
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
    [[nodiscard]] std::vector<QRgb> colours(bool estimated) const {
        const wsn::Requirements& needs = m_scenario.requirements;
        const double least = m_layer == Layer::Detection ? placeOfDetection(needs.minDetection)
                             : m_layer == Layer::Margin  ? 0.5
                                                         : 0;
        const double most = m_layer == Layer::FalseAlarm ? needs.maxFalseAlarm / m_topFalseAlarm : 1;
        std::vector<QRgb> bar(Ramp().size());
        for (std::size_t i = 0; i < bar.size(); ++i) {
            const double place = static_cast<double>(i) / 255;
            bar[i] =
                (place < least || place > most ? loudRampOf(m_layer) : calmRampOf(m_layer, estimated))[i];
        }
        return bar;
    }

private:
    static constexpr int mostVoters = 10; ///< Few planned layouts have more on a cell.

    Layer m_layer;
    const wsn::Scenario& m_scenario;
    const wsn::CellFigures& m_cells;
    std::span<const double> m_multipliers;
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
    const wsn::CellFigures* cells = figures.cells;
    const double mostFalseAlarm = wsn::withTolerance(scenario, scenario.requirements.maxFalseAlarm);
    const Ramp& calm = calmRampOf(layer, figures.estimated);
    const Ramp& loud = loudRampOf(layer);
    const wsn::Grid& grid = scenario.grid;
    HeatMap map{layer, grid, QImage(grid.width, grid.height, QImage::Format_RGB32)};
    std::optional<Scale> scale;
    if (cells != nullptr && layer != Layer::Site && layer != Layer::Radio) {
        map.legend = {titleOf(layer) + (figures.estimated ? " (estimate)" : ""),
                      scale.emplace(layer, scenario, *cells, figures.multipliers).ticks()};
        map.legend.colours = scale->colours(figures.estimated);
        if (layer == Layer::Detection && !figures.estimated)
            map.legend.served = calm.back();
        map.worstPoint = figures.worstPoint;
        map.fallsShort.resize(grid.cellCount());
    }
    map.unrouted = figures.unrouted;
    map.legend.unrouted = !map.unrouted.empty();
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
                pixel = (fails ? loud : calm)[stepOf(scale->at(cell))];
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
