#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace picket::wsn::dxf {

/// A tag of code 0, such as an entity's, with those that follow it.
struct Record {
    struct Tag {
        int code = 0;
        std::string_view value{};
    };
    std::string_view type{};
    std::string_view body{}; ///< The text of the tags.
    std::vector<Tag> tags{};

    /// These two give the first with that code.
    [[nodiscard]] std::string_view text(int code, std::string_view otherwise = {}) const;
    [[nodiscard]] double number(int code, double otherwise = 0) const;
    [[nodiscard]] std::vector<double> numbers(int code) const;
    [[nodiscard]] bool hasFlag(unsigned flag) const;
    [[nodiscard]] std::string layer() const { return std::string(text(8, "0")); }
};

class RecordReader {
public:
    explicit RecordReader(std::string_view text) : m_rest(text) {}
    /// False at the end. @throws core::InputError
    bool next(Record& record);

private:
    std::string_view m_rest;
    std::size_t m_line = 1;
};

/// Whether it has the control points and knots that GDAL needs.
[[nodiscard]] bool isWholeSpline(const Record& spline);
/// The tags of a polyline that runs smoothly through a spline's fit points. Empty if it has none.
[[nodiscard]] std::string polylineThroughFitPoints(const Record& spline);

} // namespace picket::wsn::dxf
