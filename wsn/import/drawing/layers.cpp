#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import/drawing.h"
#include "wsn/model/materials.h"

#include <fmt/format.h>

#include <algorithm>
#include <fnmatch.h>

// What a layer holds, from the words of the AIA and ISO naming schemes and of the commonest languages.
namespace picket::wsn {
namespace {

constexpr const char* plainWall = "drywall";

/// In lower case, with a space for each separator. A layer of a referenced drawing has that drawing's name
/// before a "$" or a "|", which says nothing of the layer.
std::string layerWords(const std::string& layer) {
    std::string words = " " + core::lowerCase(layer.substr(layer.find_last_of("$|") + 1)) + " ";
    std::ranges::replace_if(
        words, [](char c) { return static_cast<unsigned char>(c) < 'a'; }, ' ');
    return words;
}

bool hasAny(const std::string& words, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts,
                               [&](std::string_view part) { return words.find(part) != std::string::npos; });
}

/// Annotation, and what lies above, below or loose on the floor.
bool isClutter(const std::string& words) {
    return hasAny(
        words, {" dim",  "text",   " txt",   "anno",   "note",      " iden",    " tag",    "label",   "title",
                " ttlb", "border", " sheet", " frame", "defpoints", "viewport", " grid",   " axis",   "hatch",
                " patt", "furn",   "fixt",   " case",  " equip",    " eqpm",    "plumb",   "elec",    "light",
                "hvac",  "roof",   "ceil",   " clng",  "beam",      "header",   "footer",  "footing", "found",
                " fndn", " stem ", "slab",   "stair",  " strs",     " demo",    " tree",   "symb",    " elev",
                "möbel", "moebel", "bemass", "mobili", "mueble",    " cota",    " picket "});
}

/// Empty if the name says nothing of walls.
std::string materialNamed(const std::string& words) {
    if (hasAny(words, {"door", "opening", " tür", " tuer", " porte", "puerta", " porta", " deur", "门"}))
        return "door";
    if (hasAny(words, {"window", " win ", "glaz", "glas", "curtain", "fenster", "fenetre", "fenêtre",
                       "ventana", "finestr", "janela", "窗"}))
        return "glass";
    if (hasAny(words, {" conc", "beton", "béton", "column", " cols "}))
        return "concrete";
    if (hasAny(words, {"brick", "masonry", "mauer", " cmu "}))
        return "brick";
    if (!hasAny(words, {"wall", "partition", "wand", "wänd", "waend", " mur", "cloison", "pared", "paret",
                        "tabique", " muur", "墙", "壁"}))
        return {};
    return hasAny(words, {" ext", "outer", "aussen", "außen", "struct"}) ? "brick" : plainWall;
}

bool matchesLayer(const std::string& pattern, const std::string& layer) {
    return pattern == layer || fnmatch(pattern.c_str(), layer.c_str(), FNM_CASEFOLD) == 0;
}

void requireMatches(const std::vector<std::string>& patterns, const std::vector<LayerUse>& uses) {
    std::vector<std::string> names;
    names.reserve(uses.size());
    for (const LayerUse& use : uses)
        names.push_back(core::inQuotes(use.name));
    for (const std::string& pattern : patterns)
        if (std::ranges::none_of(uses, [&](const LayerUse& use) { return matchesLayer(pattern, use.name); }))
            throw core::InputError({.field = "layers",
                                    .problem = "no layer matches " + core::inQuotes(pattern),
                                    .remedy = fmt::format("Use * for any part of a name. There are {}",
                                                          fmt::join(names, ", "))});
}

void requireMaterial(const std::string& name) {
    const std::vector<Material> known = standardMaterials();
    if (!name.empty() && std::ranges::count(known, name, &Material::name) == 0)
        throw core::InputError({.field = "layers",
                                .problem = core::inQuotes(name) + " is not a material",
                                .remedy = "Use drywall, brick, concrete, glass, door or opening"});
}

bool namesWalls(const LayerUse& use) {
    const std::string words = layerWords(use.name);
    const std::string material = materialNamed(words);
    return !isClutter(words) && !material.empty() && material != "door" && material != "glass" &&
           !hasAny(words, {"column", " cols "});
}

} // namespace

std::vector<LayerUse> layerUses(const ShapeFile& source, const ShapeOptions& options) {
    std::map<std::string, std::size_t> counts;
    for (const Shape& shape : source.shapes)
        ++counts[shape.layer];
    std::vector<LayerUse> uses;
    uses.reserve(counts.size());
    for (const auto& [name, count] : counts)
        uses.push_back({name, count});
    requireMatches(options.layers, uses);

    const bool wallsAreNamed = std::ranges::any_of(uses, namesWalls);
    for (LayerUse& use : uses) {
        const std::string words = layerWords(use.name);
        const std::string named = materialNamed(words);
        const bool guessed = !source.isCad || (!isClutter(words) && !(named.empty() && wallsAreNamed));
        const auto matches = [&use](const std::string& pattern) { return matchesLayer(pattern, use.name); };
        if (const auto chosen = options.layerMaterials.find(use.name); chosen != options.layerMaterials.end())
            requireMaterial(use.material = chosen->second);
        else if (options.layers.empty() ? guessed : std::ranges::any_of(options.layers, matches))
            use.material = named.empty() ? plainWall : named;
    }
    return uses;
}

} // namespace picket::wsn
