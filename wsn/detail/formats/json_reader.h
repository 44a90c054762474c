#pragma once

#include <nlohmann/json.hpp>

#include <optional>

namespace picket::wsn {

/// Parses JSON, refusing duplicate keys and sizes past the limits before memory is taken for them.
[[nodiscard]] nlohmann::ordered_json parseJson(std::string_view text, const std::string& file);

/// A value in a document, which knows its path and reports its own faults.
class JsonField {
public:
    JsonField(const nlohmann::ordered_json& value, const std::string& file, std::string path = {})
        : m_value(&value), m_file(&file), m_path(std::move(path)) {}

    [[nodiscard]] const nlohmann::ordered_json& raw() const { return *m_value; }
    [[noreturn]] void fail(const std::string& problem, const std::string& remedy) const;

    /// Requires an object with none but these keys.
    void allowKeys(std::initializer_list<std::string_view> keys) const;
    [[nodiscard]] std::optional<JsonField> find(const std::string& key) const;
    /// Like `find`, but null counts as absent.
    [[nodiscard]] std::optional<JsonField> findSet(const std::string& key) const;
    [[nodiscard]] JsonField at(const std::string& key) const;
    [[nodiscard]] std::vector<JsonField> items() const;
    [[nodiscard]] std::vector<std::pair<std::string, JsonField>> members() const;

    /// A number within the range that goes with the last key of its path.
    [[nodiscard]] double number() const;
    [[nodiscard]] std::string text() const;

    /// Each leaves `value` alone if the key is absent.
    void read(const std::string& key, double& value) const;
    void read(const std::string& key, bool& value) const;
    void read(const std::string& key, std::string& value) const;

private:
    void require(bool holds, const std::string& wanted, const std::string& remedy) const;
    [[nodiscard]] std::string pathTo(const std::string& key) const {
        return m_path.empty() ? key : m_path + "." + key;
    }

    const nlohmann::ordered_json* m_value;
    const std::string* m_file;
    std::string m_path;
};

} // namespace picket::wsn
