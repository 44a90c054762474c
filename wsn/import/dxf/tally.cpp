#include "wsn/import/dxf/tally.h"

#include "core/base/text.h"
#include "core/input_error.h"

#include <fmt/format.h>

namespace picket::wsn::dxf {
namespace {

constexpr int deepestBlock = 100; ///< Real drawings nest a few deep.

void addInserted(Tally& tally, const Tally& block, const std::string& layer, double times) {
    const auto layerOf = [&layer](const std::string& own) { return own == "0" ? layer : own; };
    tally.points += times * block.points;
    tally.hidden += times * block.hidden;
    tally.dimensions += times * block.dimensions;
    for (const auto& [own, count] : block.segments)
        tally.segments[layerOf(own)] += times * count;
    for (const auto& [what, count] : block.unread)
        tally.unread[{what.first, layerOf(what.second)}] += times * count;
    tally.hiddenLayers.insert(block.hiddenLayers.begin(), block.hiddenLayers.end());
    tally.links.insert(block.links.begin(), block.links.end());
}

} // namespace

void expand(Tally& tally, std::map<std::string, Tally>& blocks, int depth) {
    for (const auto& [insert, times] : tally.inserts) {
        const auto& [name, layer] = insert;
        if (depth > deepestBlock)
            throw core::InputError(
                {.problem = fmt::format("the block {} holds itself, or is nested past the limit of {}",
                                        core::inQuotes(name), deepestBlock),
                 .remedy = "Explode it in your CAD program"});
        if (const auto block = blocks.find(name); block != blocks.end()) {
            expand(block->second, blocks, depth + 1);
            addInserted(tally, block->second, layer, times);
        } else {
            tally.unread[{"missing block " + core::inQuotes(name), layer}] += times;
        }
    }
    tally.inserts.clear();
}

std::vector<std::string> notesOn(const Tally& tally) {
    std::vector<std::string> notes;
    if (!tally.hiddenLayers.empty())
        notes.push_back(fmt::format("Layers that are frozen or off were left out: {}",
                                    fmt::join(tally.hiddenLayers, ", ")));
    if (tally.hidden > 0)
        notes.push_back(fmt::format("Invisible things were left out: {:.0f}", tally.hidden));
    if (tally.dimensions > 0)
        notes.push_back(fmt::format("Dimensions and leaders were left out: {:.0f}", tally.dimensions));
    if (!tally.links.empty())
        notes.push_back(fmt::format("Skipped, since no link to another file is followed: the xref {}. If it "
                                    "holds walls, bind it in your CAD program",
                                    fmt::join(tally.links, ", the xref ")));
    std::vector<std::string> unread;
    unread.reserve(tally.unread.size());
    for (const auto& [what, count] : tally.unread)
        unread.push_back(fmt::format("{:.0f} {} on {}", count, what.first, core::inQuotes(what.second)));
    if (!unread.empty())
        notes.push_back(fmt::format("Skipped, since Picket cannot read them: {}. If they are walls, explode "
                                    "them to lines in your CAD program",
                                    fmt::join(unread, ", ")));
    return notes;
}

} // namespace picket::wsn::dxf
