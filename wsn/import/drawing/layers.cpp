#include "wsn/import/drawing/layers.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import/drawing/sheet.h"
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
    return hasAny(words, {" dim",     "text",   " txt",     "anno",       "note",     " iden",  " tag",
                          "label",    "title",  " ttlb",    "border",     " sheet",   " frame", "defpoints",
                          "viewport", " grid",  " axis",    "hatch",      " patt",    "furn",   "fixt",
                          " case",    " equip", " eqpm",    "plumb",      "elec",     "light",  "hvac",
                          "roof",     "ceil",   " clng",    "beam",       "header",   "footer", "footing",
                          "found",    " fndn",  " stem ",   "slab",       "stair",    " strs",  " demo",
                          " tree",    "symb",   " elev",    "möbel",      "moebel",   "bemass", "mobili",
                          "mueble",   " cota",  " picket ", "projection", "overhang", "truss",  "joist",
                          "logo",     "legend", "north",    "parcel",     "property", "rahmen", "schraff",
                          "cartouche"});
}

bool namesWindows(const std::string& words) {
    return hasAny(words, {"window", " win ", "glaz", "glas", "curtain", "fenster", "fenetre", "fenêtre",
                          "ventana", "finestr", "janela", "窗", "crystal", "cristal", "vidrio", "vidro",
                          "vetr", "vitr", " verre"});
}

/// Empty if the name says nothing of walls.
std::string materialNamed(const std::string& words) {
    if (hasAny(words, {"outdoor", "courtyard", " garden", " patio", "terrace", "terrass", "balcon", "balkon",
                       "innenhof"}) &&
        !hasAny(words, {"wall", " door", "wand", " mur"}))
        return outdoorsMaterial;
    if (hasAny(words, {hasAny(words, {"outdoor", "indoor"}) ? " door" : "door", "opening", " tür", " tuer",
                       " porte", "puerta", " porta", " deur", "门"}))
        return "door";
    if (namesWindows(words))
        return "glass";
    if (hasAny(words, {" conc", "beton", "béton", "column", " cols "}))
        return "concrete";
    if (hasAny(words, {"brick", "masonry", "mauer", " cmu "}))
        return "brick";
    if (!hasAny(words, {"wall", "partition", "wand", "wänd", "waend", " mur", "cloison", "pared", "paret",
                        "tabique", " muur", "墙", "壁"}))
        return {};
    return hasAny(words, {" ext", "outer", "outdoor", "aussen", "außen", "struct"}) ? "brick" : plainWall;
}

bool matchesLayer(const std::string& pattern, const std::string& layer) {
    return pattern == layer || fnmatch(pattern.c_str(), layer.c_str(), FNM_CASEFOLD) == 0;
}

/// Without any material that it gives.
std::string patternIn(const std::string& choice) {
    return choice.substr(0, choice.rfind('='));
}

void requireMatches(const std::vector<std::string>& choices, const std::vector<LayerUse>& uses) {
    std::vector<std::string> names;
    names.reserve(uses.size());
    for (const LayerUse& use : uses)
        names.push_back(core::inQuotes(use.name));
    for (const std::string& choice : choices)
        if (std::ranges::none_of(
                uses, [&](const LayerUse& use) { return matchesLayer(patternIn(choice), use.name); }))
            throw core::InputError({.field = "layers",
                                    .problem = "no layer matches " + core::inQuotes(patternIn(choice)),
                                    .remedy = fmt::format("Use * for any part of a name. There are {}",
                                                          fmt::join(names, ", "))});
}

std::optional<std::string> givenMaterial(const std::string& layer, const ShapeOptions& options) {
    if (const auto chosen = options.layerMaterials.find(layer); chosen != options.layerMaterials.end())
        return chosen->second;
    for (const std::string& choice : options.layers)
        if (drawn::givesMaterial(choice) && matchesLayer(patternIn(choice), layer))
            return choice.substr(choice.rfind('=') + 1);
    return std::nullopt;
}

bool namesWalls(const LayerUse& use) {
    const std::string words = layerWords(use.name);
    const std::string material = materialNamed(words);
    return !isClutter(words) && drawn::isWallMaterial(material) && material != "glass" &&
           !hasAny(words, {"column", " cols "});
}

} // namespace

namespace drawn {

bool isClutterName(const std::string& name) {
    return isClutter(layerWords(name));
}

bool isFurnitureName(const std::string& name) {
    return hasAny(layerWords(name),
                  {"furn",  "chair",  " table",  " desk",   " sofa", " bed ", " sink", "toilet",
                   " wc ",  "basin",  "bathtub", " plant ", " tree", " car ", "möbel", "stuhl",
                   "tisch", "mueble", "silla",   "logo",    "north", "arrow"});
}

std::string materialOfName(const std::string& name) {
    return materialNamed(layerWords(name));
}

bool namesDoorsAndWindows(const std::string& name) {
    const std::string words = layerWords(name);
    return materialNamed(words) == "door" &&
           (hasAny(words, {"opening"}) || (namesWindows(words) && !hasAny(words, {"glas", "glaz"})));
}

bool namesFloor(const std::string& name) {
    return hasAny(layerWords(name), {" floor ", " flor ", " boden ", " sol ", " suelo ", " vloer "});
}

bool namesRoof(const std::string& name) {
    return hasAny(layerWords(name), {"roof", "projection", "overhang", " dach", " toit", "cubierta"});
}

bool namesVoid(const std::string& name) {
    return hasAny(layerWords(name), {" void", "atrium", "luftraum", " vide ", "open to below"});
}

bool namesRoomLabels(const std::string& name) {
    return hasAny(layerWords(name), {"room", "raum", "area iden", " space", "local", "pièce"});
}

bool namesRemarks(const std::string& name) {
    return hasAny(layerWords(name), {" dim", "note", "title", " ttlb", "bemass", " cota", " grid", " axis",
                                     "furn", "door", "window", "elec", " picket "});
}

bool givesMaterial(const std::string& pattern) {
    return pattern.find('=') != std::string::npos;
}

void requireMaterial(const std::string& name) {
    const std::vector<Material> known = standardMaterials();
    if (!name.empty() && name != floorMaterial && name != outdoorsMaterial &&
        std::ranges::count(known, name, &Material::name) == 0)
        throw core::InputError(
            {.field = "layers",
             .problem = core::inQuotes(name) + " is not a material",
             .remedy = "Use drywall, brick, concrete, glass, door, opening, floor or outdoors"});
}

} // namespace drawn

void requireFewWalls(const std::map<std::string, double>& segments, const ShapeOptions& options) {
    ShapeFile file{.isCad = true};
    for (const auto& [layer, count] : segments) {
        // A name beyond ASCII is not yet in UTF-8, so a choice of layers cannot be matched with it.
        const auto isEncoded = [](unsigned char c) { return c > '~' || c == '\\'; };
        if (!(options.layers.empty() && options.layerMaterials.empty()) &&
            std::ranges::any_of(layer, isEncoded))
            return;
        file.shapes.push_back({.layer = layer});
    }
    double lines = 0;
    for (const LayerUse& use : layerUses(file, options))
        lines += drawn::isWallMaterial(use.material) ? segments.at(use.name) : 0;
    drawn::requireFewLines(lines, options.geometry);
}

std::vector<LayerUse> layerUses(const ShapeFile& source, const ShapeOptions& options) {
    std::map<std::string, std::size_t> counts;
    for (const Shape& shape : source.shapes)
        if (shape.form != Shape::Form::Text)
            ++counts[shape.layer];
    std::vector<LayerUse> uses;
    uses.reserve(counts.size());
    for (const auto& [name, count] : counts)
        uses.push_back({name, count});
    requireMatches(options.layers, uses);

    const bool wallsAreNamed = std::ranges::any_of(uses, namesWalls);
    const bool guesses = std::ranges::all_of(options.layers, drawn::givesMaterial);
    for (LayerUse& use : uses) {
        const std::string words = layerWords(use.name);
        const std::string named = materialNamed(words);
        const bool guessed = !source.isCad || (!isClutter(words) && !(named.empty() && wallsAreNamed));
        const auto matches = [&use](const std::string& pattern) { return matchesLayer(pattern, use.name); };
        const std::optional<std::string> given = givenMaterial(use.name, options);
        use.chosen = given.has_value();
        if (given)
            drawn::requireMaterial(use.material = *given);
        else if (guesses ? guessed : std::ranges::any_of(options.layers, matches))
            use.material = named.empty() || (named == outdoorsMaterial && !source.isCad) ? plainWall : named;
    }
    return uses;
}

} // namespace picket::wsn
