#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import/dxf.h"
#include "wsn/import/dxf/records.h"
#include "wsn/import/dxf/tally.h"

#include <algorithm>
#include <cmath>

namespace picket::wsn {
namespace {

using dxf::Record;

constexpr double mostPoints = 2e6;         ///< Ten for each wall segment allowed.
constexpr double degreesPerChord = 4;      ///< As GDAL makes arcs straight.
constexpr std::size_t largestSymbol = 200; ///< Entities. The name of a larger block says little of each.

bool isOneOf(std::string_view type, std::initializer_list<std::string_view> types) {
    return std::ranges::find(types, type) != types.end();
}

std::optional<double> unitOfHeader(const Record& header) {
    const std::map<std::string_view, double> metres{
        {"1", 0.0254}, {"2", 0.3048}, {"3", 1609.344}, {"4", 0.001}, {"5", 0.01},
        {"6", 1},      {"7", 1000},   {"10", 0.9144},  {"14", 0.1},  {"21", 1200.0 / 3937}};
    for (std::size_t i = 1; i < header.tags.size(); ++i)
        if (header.tags[i - 1].value == "$INSUNITS" && metres.contains(header.tags[i].value))
            return metres.at(header.tags[i].value);
    return std::nullopt;
}

double leastSegmentsOf(const Record& entity) {
    if (entity.type == "CIRCLE")
        return 360 / degreesPerChord;
    if (entity.type == "ARC")
        return std::fmod(std::fmod(entity.number(51), 360) - std::fmod(entity.number(50), 360) + 720, 360) /
               degreesPerChord;
    if (isOneOf(entity.type, {"LWPOLYLINE", "SPLINE", "HATCH"}))
        return std::max(1.0,
                        static_cast<double>(std::ranges::count(entity.tags, 10, &Record::Tag::code)) - 1);
    return isOneOf(entity.type, {"INSERT", "TEXT", "MTEXT", "ATTRIB", "SEQEND", "POLYLINE"}) ? 0 : 1;
}

class DxfFilter {
public:
    void take(const Record& record) {
        if (record.type == "SECTION")
            m_section = record.text(2);
        if (record.type == "SECTION" && m_section == "HEADER")
            m_result.unit = unitOfHeader(record);
        if (record.type == "LAYER" && (record.hasFlag(1) || record.number(62) < 0))
            m_isFrozen[core::lowerCase(record.text(2))] = record.hasFlag(1);
        if (isOneOf(record.type, {"BLOCK", "ENDBLK", "ENDSEC", "EOF"}))
            endBlock();
        if (record.type == "BLOCK")
            startBlock(record);
        if (isOneOf(m_section, {"BLOCKS", "ENTITIES"}) &&
            !isOneOf(record.type, {"SECTION", "BLOCK", "ENDBLK", "ENDSEC", "EOF"}))
            takeEntity(record);
        else
            write(record.type, record.body);
    }

    VisibleDxf result() {
        endBlock();
        dxf::expand(m_model, m_blocks);
        if (!(m_model.points <= mostPoints))
            throw core::InputError({.problem = "the file is past the limit of 2 million points",
                                    .remedy = "Export only the layers that you need"});
        m_result.notes = dxf::notesOn(m_model);
        m_result.segments = m_model.segments;
        return std::move(m_result);
    }

private:
    void write(std::string_view type, std::string_view body) {
        m_result.text.append("0\n").append(type).append("\n").append(body);
    }

    void startBlock(const Record& block) {
        constexpr unsigned external = 4;
        m_blockName = block.text(2);
        m_tally = &m_blocks[core::lowerCase(m_blockName)];
        if (block.hasFlag(external))
            m_tally->links.insert(core::inQuotes(block.text(1, m_blockName)));
    }

    void endBlock() {
        const std::string mark = "100\n" + std::string(blockMark) + m_blockName + "\n";
        if (m_ofBlock.empty() && m_tally != &m_model) // GDAL would say that the block does not exist.
            write("POINT", "8\n0\n");
        for (const auto& [type, body] : m_ofBlock)
            write(type, m_ofBlock.size() <= largestSymbol ? mark + body : body);
        m_ofBlock.clear();
        m_tally = &m_model;
    }

    void keep(std::string_view type, std::string_view body, double segments) {
        m_tally->points += segments + (type == "VERTEX" ? 0 : 1);
        m_tally->segments[m_layer] += segments;
        if (m_tally == &m_model)
            write(type, body);
        else
            m_ofBlock.emplace_back(type, body);
    }

    /// A block on a layer that is only off still shows what it has on other layers.
    bool isHidden(const Record& entity) {
        if (entity.number(60) == 1) {
            ++m_tally->hidden;
            return true;
        }
        const auto layer = m_isFrozen.find(core::lowerCase(m_layer));
        if (layer == m_isFrozen.end() || (m_tally != &m_model && m_layer == "0"))
            return false;
        m_tally->hiddenLayers.insert(m_layer);
        return layer->second || entity.type != "INSERT";
    }

    bool isLeftOut(const Record& entity) {
        constexpr unsigned polygonMesh = 16;
        const bool onPaper = entity.number(67) == 1;
        if (onPaper || isOneOf(entity.type, {"POINT", "VIEWPORT", "ATTDEF", "WIPEOUT", "XLINE", "RAY"}) ||
            isHidden(entity))
            return true;
        if (entity.type.ends_with("DIMENSION") || entity.type.ends_with("LEADER")) {
            ++m_tally->dimensions;
            return true;
        }
        const bool isMesh = entity.type == "POLYLINE" && entity.hasFlag(polygonMesh);
        if (!isMesh &&
            isOneOf(entity.type, {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE",
                                  "MLINE", "HATCH", "SOLID", "TRACE", "3DFACE", "INSERT", "TEXT", "MTEXT"}))
            return false;
        ++m_tally->unread[{isMesh ? "MESH" : std::string(entity.type), m_layer}];
        return true;
    }

    void takeEntity(const Record& entity) {
        if (!isOneOf(entity.type, {"VERTEX", "ATTRIB", "SEQEND"})) { // Those belong to the one before.
            m_layer = entity.layer();
            m_leftOut = isLeftOut(entity);
        }
        if (m_leftOut)
            return;
        if (entity.type == "INSERT")
            m_tally->inserts[{core::lowerCase(entity.text(2)), m_layer}] +=
                std::max(1.0, entity.number(70)) * std::max(1.0, entity.number(71));
        if (entity.type != "SPLINE" || dxf::isWholeSpline(entity))
            keep(entity.type, entity.body, leastSegmentsOf(entity));
        else if (const std::string polyline = dxf::polylineThroughFitPoints(entity); !polyline.empty())
            keep("LWPOLYLINE", polyline, static_cast<double>(entity.numbers(11).size() - 1));
        else
            ++m_tally->unread[{"SPLINE", m_layer}];
    }

    VisibleDxf m_result;
    std::string m_section, m_blockName, m_layer;
    std::map<std::string, bool> m_isFrozen; ///< Of the layers that do not show, by name in lower case.
    dxf::Tally m_model;
    std::map<std::string, dxf::Tally> m_blocks;
    dxf::Tally* m_tally = &m_model;
    std::vector<std::pair<std::string, std::string>>
        m_ofBlock; ///< Held back until the block's size is known.
    bool m_leftOut = false;
};

} // namespace

VisibleDxf visiblePartOfDxf(std::string_view text) {
    if (text.starts_with("AutoCAD Binary DXF"))
        throw core::InputError(
            {.problem = "this is binary DXF, which Picket does not read", .remedy = "Save it as ASCII DXF"});
    dxf::RecordReader reader(core::withoutByteOrderMark(text));
    DxfFilter filter;
    for (Record record; reader.next(record);)
        filter.take(record);
    return filter.result();
}

} // namespace picket::wsn
