#include "wsn/detail/formats/json_reader.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/model/limits.h"

#include <fmt/format.h>

#include <set>

namespace picket::wsn {
namespace {

using json = nlohmann::ordered_json; // The legend's order is the palette's.

/// A first pass that builds nothing.
class Inspector final : public json::json_sax_t {
public:
    Inspector(std::string_view text, const std::string& file) : m_text(text), m_file(file) {}

    bool null() override { return value(); }
    bool boolean(bool) override { return value(); }
    bool number_integer(number_integer_t) override { return value(); }
    bool number_unsigned(number_unsigned_t) override { return value(); }
    bool number_float(number_float_t, const string_t&) override { return value(); }
    bool string(string_t&) override { return value(); }
    bool binary(binary_t&) override { return value(); }
    bool start_object(std::size_t) override { return open(); }
    bool start_array(std::size_t) override { return open(); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        m_levels.back().key = name;
        if (!m_levels.back().keys.insert(name).second)
            fail("the key appears twice", "Keep one");
        if (m_levels.back().keys.size() > maxKinds) // The legend is the largest object.
            fail("the object is past the limit of 256 keys", "Merge some kinds");
        return true;
    }

    bool parse_error(std::size_t position, const std::string&, const json::exception& error) override {
        std::string_view before = m_text.substr(0, position);
        std::size_t line = 0;
        std::size_t column = 0;
        do {
            column = core::takeLine(before).size();
            ++line;
        } while (!before.empty());
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find(']') + 2);
        cause = cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 100));
        throw core::InputError({m_file,
                                line,
                                column,
                                {},
                                "this is not valid JSON: " + std::string(cause),
                                "Check the commas, quotes and brackets up to here"});
    }

private:
    struct Level {
        std::string key;
        std::set<std::string> keys;
        std::size_t values = 0;
    };

    [[nodiscard]] std::string path() const {
        std::string joined;
        for (const Level& level : m_levels)
            if (!level.key.empty() && joined.size() < 60)
                joined += (joined.empty() ? "" : ".") + level.key.substr(0, 40);
        return joined;
    }

    [[noreturn]] void fail(const std::string& problem, const std::string& remedy) const {
        throw core::InputError({.file = m_file, .field = path(), .problem = problem, .remedy = remedy});
    }

    bool value() {
        if (m_levels.empty())
            return true;
        // A map has at most one row for each cell; walls and zones have limits of their own, and no other
        // list may be longer than the sensors'.
        const bool rows = m_levels.size() == 3 && m_levels[1].key == "rows";
        if (++m_levels.back().values > maxSensors && !rows && m_levels[0].key != "walls" &&
            m_levels[0].key != "zones")
            requireSensorCount(m_levels.back().values, m_file, path());
        if (++m_values > maxCells + 20 * maxSensors)
            fail("the file holds more values than any scenario within the limit of 4,000,000 cells",
                 "Check that it is a scenario");
        return true;
    }

    bool open() {
        value();
        if (m_levels.size() == 32)
            fail("the JSON is past the limit of 32 levels of nesting", "Check that it is a scenario");
        m_levels.emplace_back();
        return true;
    }

    bool close() {
        m_levels.pop_back();
        return true;
    }

    std::string_view m_text;
    const std::string& m_file;
    std::vector<Level> m_levels;
    std::size_t m_values = 0;
};

} // namespace

json parseJson(std::string_view text, const std::string& file) {
    if (text.find_first_not_of(" \t\r\n") == std::string_view::npos)
        throw core::InputError(
            {.file = file,
             .problem = "the file is empty",
             .remedy = "Start from one of the examples, or make a scenario with picket import"});
    Inspector inspector(text, file);
    // Comments are allowed, since people annotate files that they edit by hand.
    json::sax_parse(text, &inspector, json::input_format_t::json, true, true);
    return json::parse(text, nullptr, true, true);
}

void JsonField::fail(const std::string& problem, const std::string& remedy) const {
    throw core::InputError({.file = *m_file, .field = m_path, .problem = problem, .remedy = remedy});
}

void JsonField::require(bool holds, const std::string& wanted, const std::string& remedy) const {
    if (holds)
        return;
    const std::string found = raw().is_string()   ? "the text " + core::inQuotes(raw().get<std::string>())
                              : raw().is_array()  ? "a list"
                              : raw().is_object() ? "an object"
                                                  : raw().dump();
    fail("expected " + wanted + " but found " + found, remedy);
}

std::vector<std::pair<std::string, JsonField>> JsonField::members() const {
    require(raw().is_object(), "an object", "Write it as {\"key\": value}");
    std::vector<std::pair<std::string, JsonField>> list;
    for (const auto& member : raw().items())
        list.emplace_back(member.key(),
                          JsonField(member.value(), *m_file, pathTo(core::inQuotes(member.key()))));
    return list;
}

void JsonField::allowKeys(std::initializer_list<std::string_view> keys) const {
    require(raw().is_object(), "an object", "Write it as {\"key\": value}");
    for (const auto& member : raw().items())
        if (std::ranges::find(keys, member.key()) == keys.end())
            fail(core::inQuotes(member.key()) + " is not a known key",
                 fmt::format("Did you mean {}? The keys here are {}",
                             core::inQuotes(core::nearestWord(member.key(), keys)), fmt::join(keys, ", ")));
}

std::optional<JsonField> JsonField::find(const std::string& key) const {
    const auto found = raw().find(key);
    return found == raw().end() ? std::nullopt : std::optional(JsonField(*found, *m_file, pathTo(key)));
}

std::optional<JsonField> JsonField::findSet(const std::string& key) const {
    std::optional<JsonField> found = find(key);
    return found && found->raw().is_null() ? std::nullopt : found;
}

JsonField JsonField::at(const std::string& key) const {
    const std::optional<JsonField> found = find(key);
    if (!found)
        JsonField(raw(), *m_file, pathTo(key)).fail("this required field is missing", "Add it");
    return *found;
}

std::vector<JsonField> JsonField::items() const {
    require(raw().is_array(), "a list", "Write it in square brackets");
    std::vector<JsonField> list;
    for (const json& item : raw())
        list.emplace_back(item, *m_file, fmt::format("{}[{}]", m_path, list.size()));
    return list;
}

double JsonField::number() const {
    const std::string field =
        m_path.ends_with(']') ? m_path.substr(0, m_path.find('[', m_path.rfind('.') + 1)) : m_path;
    if (!raw().is_number())
        require(false, "a number",
                fmt::format("Give {}, such as {}, without quotes", rangeOf(field).described(),
                            rangeOf(field).example));
    requireInRange(raw().get<double>(), *m_file, field);
    return raw().get<double>();
}

std::string JsonField::text() const {
    require(raw().is_string(), "text", "Put it in double quotes");
    return raw().get<std::string>();
}

void JsonField::read(const std::string& key, double& value) const {
    if (const std::optional<JsonField> field = find(key))
        value = field->number();
}

void JsonField::read(const std::string& key, bool& value) const {
    if (const std::optional<JsonField> field = find(key)) {
        field->require(field->raw().is_boolean(), "true or false", "Write one of them, without quotes");
        value = field->raw().get<bool>();
    }
}

void JsonField::read(const std::string& key, std::string& value) const {
    if (const std::optional<JsonField> field = find(key))
        value = field->text();
}

} // namespace picket::wsn
