#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace picket::wsn::dxf {

/// What a block or the model space holds. Counts are real numbers, since nested blocks multiply them.
struct Tally {
    /// Something, and the layer that it is on. In a block, layer "0" stands for that of the insertion.
    using OnLayer = std::pair<std::string, std::string>;
    double points = 0;
    std::map<std::string, double> segments{}; ///< By layer.
    std::map<OnLayer, double> inserts{};      ///< By the block's name, in lower case.
    std::map<OnLayer, double> unread{};       ///< By the entity's type.
    std::set<std::string> hiddenLayers{}, links{};
    double hidden = 0, dimensions = 0;
};

/// Adds to `tally` all that it inserts, at any depth. @throws core::InputError if a block holds itself.
void expand(Tally& tally, std::map<std::string, Tally>& blocks, int depth = 0);
[[nodiscard]] std::vector<std::string> notesOn(const Tally& tally);

} // namespace picket::wsn::dxf
